import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileGlob } from '../../../src/repository/attributes/glob.js';
import { emptyRepository, open } from '../../support/repositories.js';
import { git, runGit, writeFiles } from '../../support/run.js';

async function expectAttributesAsGit(dir: string, paths: string[]) {
  const fields = runGit(dir, ['check-attr', '-a', '-z', '--stdin'], { input: paths.join('\0') }).stdout.split('\0');
  const expected = [];
  for (let at = 0; at + 2 < fields.length; at += 3) expected.push(fields.slice(at, at + 3).join(' '));
  const attributes = (await open({ dir })).attributes();
  const actual = [];
  for (const path of paths) {
    for (const [name, value] of await attributes.of(path)) {
      actual.push(`${path} ${name} ${value === true ? 'set' : value === false ? 'unset' : value}`);
    }
  }
  expect(expected.length).toBeGreaterThan(paths.length);
  expect(actual.sort()).toEqual(expected.sort());
}

test('all sources, macros and odd lines give the attributes that git gives', async () => {
  const dir = emptyRepository();
  writeFiles(dir, {
    user: '[attr]mine user-macro\n* from=user user-only\n',
    '.gitattributes': [
      '\ufeff* text=auto from=top',
      '  # comment',
      '[attr]notes merge=union -text mine',
      '[attr]loop loop once',
      '*.png binary\r',
      '*.svg binary diff',
      '*.ico diff binary',
      '*.md notes loop',
      'plain.md -notes',
      '/top.txt anchored',
      'docs/*.txt eol=crlf empty=',
      'docs/ directory-only',
      '"with space\\303\\251" quoted',
      '!negated never',
      '*.txt fine b@d',
    ].join('\n'),
    'docs/.gitattributes': '[attr]local ignored\n*.txt from=docs !text local\ndeep/** deep\n',
    '.git/info/attributes': 'secret.txt from=info\n',
    'linked/target': '* through-link\n',
  });
  fs.symlinkSync('target', `${dir}/linked/.gitattributes`);
  git(dir, 'config', 'core.attributesFile', `${dir}/user`);
  const paths =
    'a.png a.PNG a.svg a.ico a.md plain.md top.txt docs docs/top.txt docs/secret.txt docs/deep/er/a.txt linked/a negated';
  await expectAttributesAsGit(dir, [...paths.split(' '), 'with spaceé']);
  git(dir, 'config', 'core.ignoreCase', 'true');
  await expectAttributesAsGit(dir, paths.split(' '));
});

test('random patterns match the paths that they match for git', async () => {
  const pieces = [
    ...'aab//**?.-]\\é{(+',
    '**',
    '**/',
    '/**',
    '[ab]',
    '[!a]',
    '[^a-b]',
    '[]a]',
    '[a-]',
    '[b-a]',
    '[[:alpha:]]',
    '[[:no:]]',
    '[',
    '[\\]]',
  ];
  const pattern = fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 5 }).map((parts) => parts.join(''));
  // Against its own manual, git 2.39 lets the stars of `a**` cross directories when only plain text comes before them.
  const patterns = fc.sample(pattern, 1500).filter((text) => !/^[^*?[\\]*[^*?[\\/]\*\*/.test(text));
  const name = fc
    .array(fc.constantFrom(...'aaabb-]é*[{(+\\'), { minLength: 1, maxLength: 3 })
    .map((letters) => letters.join(''));
  const paths = fc.sample(fc.array(name, { minLength: 1, maxLength: 3 }), 150).map((names) => names.join('/'));
  const dir = emptyRepository();
  writeFiles(dir, { '.gitattributes': patterns.map((text, index) => `${text} p${index}\n`).join('') });
  await expectAttributesAsGit(dir, [...new Set(paths)]);
});

test('a pattern of many stars does not backtrack', () => {
  expect(compileGlob(`${'*a'.repeat(200)}[b]`)('a'.repeat(1000))).toBe(false);
});

test('a reader can supply the files of a tree, however deep', async () => {
  const { attributes } = await open({ dir: emptyRepository() });
  const fromTree = attributes(async (path) => (path === 'a/.gitattributes' ? Buffer.from('f merge=union') : undefined));
  expect(await fromTree.of(`${'a/'.repeat(2048)}f`)).toEqual(new Map([['merge', 'union']]));
});
