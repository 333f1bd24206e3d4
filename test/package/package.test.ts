import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { gzipSync } from 'node:zlib';
import { publint } from 'publint';
import { build } from 'rolldown';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { pages } from '../docs/pages.js';
import { projectRoot, run, writeFiles } from '../support/run.js';
import { install, manifest } from './installed.js';

const EXPORTS = {
  'plait-merge':
    'PlaitError autoResolve diff editDistance lcs lcsLength lcsTable merge mergeSequences parseConflicts resolve suggest',
  'plait-merge/git':
    'PlaitError abortMerge abortReplay cherryPick continueMerge continueReplay mergeBranch mergeCommits openRepository pathToBytes readConflictedFile readConflicts rebase replayCommits revert saveConflictedFile skipReplay',
  'plait-merge/isomorphic-git': 'cherryPick merge mergeDriver',
  'plait-merge/syntax': 'loadSyntax',
};

let directory: string;
let installed: string;
const node = (...args: string[]) => run(process.execPath, directory, args);

beforeAll(() => {
  directory = mkdtempSync(join(tmpdir(), 'plait-package-'));
  installed = install(directory);
  node(join(installed, manifest.bin.plait), 'demo', 'sample');
});
afterAll(() => rmSync(directory, { recursive: true, force: true }));

async function bundle(code: string) {
  writeFiles(directory, { 'entry.mjs': code });
  const output = { format: 'iife', name: 'bundled', minify: true, codeSplitting: false } as const;
  const built = await build({ input: join(directory, 'entry.mjs'), platform: 'browser', output, write: false });
  return built.output[0].code;
}

it.each(Object.entries(EXPORTS))(
  '%s exports what is promised and no more, to import and to require',
  (entry, names) => {
    const script = `import('${entry}').then((imported) => {
    for (const exported of [imported, require('${entry}')]) console.log(Object.keys(exported).join(' '));
  })`;
    expect(node('-e', script).stdout).toBe(`${names}\n${names}\n`);
  },
);

it.each(['index', 'git/index', 'isomorphic-git/index'])('has a doc comment on everything that %s exports', (entry) => {
  const declarations = readdirSync(join(installed, 'dist'), { recursive: true })
    .filter((path) => path.endsWith('.d.ts'))
    .map((path) => readFileSync(join(installed, 'dist', path), 'utf8'))
    .join('\n');
  function exportedFrom(path: string): string[] {
    const text = readFileSync(path.replace(/\.js$/, '.d.ts'), 'utf8');
    const listed = [...text.matchAll(/^export (?:type )?\{(.*?)\}/gms)].flatMap(([, list]) => list.match(/\w+/g) ?? []);
    const declared = [...text.matchAll(/^export (?:declare )?(?:function|const|class|interface|type) (\w+)/gm)];
    const passedOn = [...text.matchAll(/^export \* from '(.*)'/gm)].flatMap(([, from]) =>
      exportedFrom(join(path, '..', from)),
    );
    return [...listed.filter((name) => name !== 'type'), ...declared.map(([, name]) => name), ...passedOn];
  }
  const names = exportedFrom(join(installed, 'dist', `${entry}.js`));
  expect(names).toContain(entry === 'git/index' ? 'mergeBranch' : 'merge');
  expect(names.filter((name) => !new RegExp(`\\*/\\nexport (declare )?\\w+ ${name}\\b`).test(declarations))).toEqual(
    [],
  );
});

it.each([
  ['nodenext', 'nodenext'],
  ['bundler', 'esnext'],
])('has types under %s resolution, without those of Node', (resolution, module) => {
  writeFiles(directory, {
    'uses.mts': `import { merge } from 'plait-merge';
      import { type FileSystem, mergeCommits, openRepository } from 'plait-merge/git';
      import { mergeDriver } from 'plait-merge/isomorphic-git';
      declare const fs: FileSystem;
      export const text: string = merge({ base: '', ours: '', theirs: '' }).content;
      export const tree: string = (await mergeCommits(await openRepository({ fs, dir: '.' }), { ours: 'a', theirs: 'b' })).tree;
      // @ts-expect-error
      mergeDriver(1);
      // @ts-expect-error
      merge({ base: '', ours: '' });`,
  });
  const flags = `--noEmit --strict --target es2022 --module ${module} --moduleResolution ${resolution} uses.mts`;
  expect(run(join(projectRoot, 'node_modules/.bin/tsc'), directory, flags.split(' '))).toMatchObject({
    status: 0,
    stdout: '',
  });
});

it('satisfies publint, and ships only what it needs', async () => {
  expect((await publint({ pkgDir: installed, pack: false, strict: true })).messages).toEqual([]);
  expect(readdirSync(installed).sort()).toEqual(['LICENSE', 'README.md', 'dist', 'fixtures', 'package.json']);
  expect(readdirSync(join(installed, 'fixtures'))).toEqual(['demo']);
});

it.each(['#internal', 'plait-merge/internal', 'plait-merge/dist/cli/plait.js'])('does not export %s', (name) => {
  expect(node('-e', `require.resolve('${name}')`).stderr).toMatch(/MODULE_NOT_FOUND|ERR_PACKAGE_PATH_NOT_EXPORTED/);
});

describe('the command', () => {
  const textOf = (paths: string[]) => paths.map((path) => readFileSync(path, 'utf8')).join('\n');

  it('has one copy of the library, so that its errors are recognised everywhere', () => {
    // The resolver's second thread shares no objects with the first, and is bundled apart.
    const names = readdirSync(join(installed, 'dist/cli')).filter((name) => !name.startsWith('parser-thread'));
    const chunks = names.map((name) => join(installed, 'dist/cli', name));
    expect(textOf(chunks).match(/\bname ?= ?[`'"]PlaitError[`'"]/g)).toHaveLength(1);
    expect(textOf(chunks)).not.toMatch(/(require|import)\(.(plait-merge|#)/);
  });

  it.each(['commander', 'ink', 'react', 'react-reconciler', 'yoga-layout'])('holds %s, with its licence', (name) => {
    expect(existsSync(join(installed, '..', name))).toBe(false);
    expect(textOf([join(installed, `dist/cli/LICENSE-${name}`)])).toContain('Copyright');
  });

  it('merges a file without loading the repository layer or the resolver', () => {
    writeFiles(directory, {
      'list-loaded.cjs': "process.on('exit', () => console.log(JSON.stringify(Object.keys(require.cache))));",
      empty: '',
    });
    const command = [join(installed, manifest.bin.plait), 'merge-file', 'empty', 'empty', 'empty'];
    const loaded = textOf(JSON.parse(node('--require', './list-loaded.cjs', ...command).stdout));
    const signs = ['--zdiff3', 'packed-refs', 'MERGE_HEAD', 'useInput'];
    expect(signs.filter((sign) => loaded.includes(sign))).toEqual(['--zdiff3']);
  });
});

describe('the root entry, bundled for a browser', () => {
  it('is within 30 KB, and merges with nothing of Node', async () => {
    const code = await bundle("export * from 'plait-merge';");
    expect(gzipSync(code).length).toBeLessThanOrEqual(30_000);
    const call = String.raw`bundled.merge({ base: 'a\nb\nc', ours: 'A\nb\nc', theirs: 'a\nb\nC' }).content`;
    expect(runInNewContext(`${code};${call}`, { TextEncoder, TextDecoder })).toBe('A\nb\nC');
  });

  it('leaves out what is not imported', async () => {
    expect(gzipSync(await bundle("export { diff } from 'plait-merge';")).length).toBeLessThan(6000);
  });
});

describe('the examples', () => {
  const examples = pages.flatMap(({ path, text }) =>
    [...text.matchAll(/```js\n(.*?)```\n(?:\n```text\n(.*?)```)?/gs)]
      .filter(([, , output]) => output)
      .map(([, code, output], index) => ({ page: path, number: index + 1, code, output })),
  );

  /** The examples of one page share a copy of the sample repository, so that a later one may build on an earlier. */
  function sampleFor(page: string) {
    const sample = join(directory, `sample-for-${basename(page)}`);
    if (!existsSync(sample)) cpSync(join(directory, 'sample'), sample, { recursive: true });
    return sample;
  }

  it('include a merge of notes, a bot and a custom rule', () => {
    for (const sign of ['syncNote', 'mergeCommits', 'propose'])
      expect(examples.some(({ code }) => code.includes(sign))).toBe(true);
  });

  it.each(examples)('number $number of $page prints what it says', ({ page, code, output }) => {
    writeFiles(directory, { 'example.mjs': code });
    const { stdout, stderr } = run(process.execPath, sampleFor(page), ['../example.mjs']);
    expect([stdout.trimEnd(), stderr]).toEqual([output.trimEnd(), '']);
  });
});
