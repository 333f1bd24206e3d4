import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { merge, suggest } from 'plait-merge';
import { loadSyntax } from 'plait-merge/syntax';
import { expect, it } from 'vitest';
import { LANGUAGES, languageOf } from '../../../src/syntax/languages/index.js';
import { projectRoot } from '../../support/run.js';

const directory = join(projectRoot, 'fixtures/auto');
const cases = readdirSync(directory).map((name) => {
  const read = (file) => readFileSync(join(directory, name, file), 'utf8');
  const expected = existsSync(join(directory, name, 'conflict')) ? undefined : read('auto');
  return { name, path: read('path').trim(), base: read('base'), ours: read('ours'), theirs: read('theirs'), expected };
});
const syntax = await loadSyntax(cases.map(({ path }) => path));
const sortedWords = (text) => text.match(/\w+/g).sort();

it.each(cases.filter(({ expected }) => expected))('auto settles $name', ({ path, base, ours, theirs, expected }) => {
  const auto = (versions) => merge(versions, { path, syntax, auto: true });
  expect(merge({ base, ours, theirs }, { path, syntax }).clean).toBe(false);
  expect(auto({ base, ours, theirs })).toMatchObject({ clean: true, content: expected });
  expect(sortedWords(auto({ base, ours: theirs, theirs: ours }).content)).toEqual(sortedWords(expected));
  const crlf = (text) => text.replaceAll('\n', '\r\n');
  expect(auto({ base: crlf(base), ours: crlf(ours), theirs: crlf(theirs) }).content).toBe(crlf(expected));
});

it.each(cases.filter(({ expected }) => !expected))(
  'auto leaves $name, parser or not',
  ({ path, base, ours, theirs }) => {
    for (const options of [{ syntax }, {}]) {
      expect(merge({ base, ours, theirs }, { path, auto: true, ...options }).clean).toBe(false);
      expect(merge({ base, ours: theirs, theirs: ours }, { path, auto: true, ...options }).clean).toBe(false);
    }
  },
);

it.each([
  ['ts-new-field-among-changed-fields', 'several lines'],
  ['js-edit-beside-many-edits', 'changed many lines'],
  ['js-new-use-of-a-retired-word', 'half the uses of a word'],
  ['js-edit-in-a-reworked-file', 'much of this file'],
  ['python-edit-in-a-requoted-file', 'much of this file'],
  ['js-edit-of-one-of-equal-arguments', 'position has meaning'],
  ['js-operator-and-operand', 'changed an operator'],
  ['python-new-use-of-a-constant-moved-below', 'now comes first'],
  ['java-two-access-modifiers', 'added a keyword'],
  ['python-swapped-branches', 'where that change lands'],
  ['ts-import-made-type-only', 'keyword to an import'],
  ['js-bracket-after-a-removed-semicolon', 'removed a semicolon'],
  ['python-import-above-a-new-shebang', 'top of the file'],
  ['python-one-test-under-two-names', 'nearly the same code'],
])('suggests the merge of %s first, and says why it is in doubt', (name, doubt) => {
  const { path, base, ours, theirs } = cases.find((one) => one.name === name);
  const [conflict] = merge({ base, ours, theirs }, { path, syntax }).conflicts;
  expect(suggest(conflict, { syntax })[0]).toMatchObject({ rule: 'structure', reason: expect.stringContaining(doubt) });
});

it('suggests a new argument for the call that it was written for, not for one chained to it', () => {
  const { path, base, ours, theirs } = cases.find(({ name }) => name === 'python-argument-of-a-chained-call');
  const [conflict] = merge({ base, ours, theirs }, { path, syntax }).conflicts;
  expect(suggest(conflict, { syntax })[0].content).toBe('r = requests.get(url, timeout=5).json()\n');
});

it('has a settled case for every language', () => {
  const covered = new Set(cases.filter(({ expected }) => expected).map(({ path }) => languageOf(path)));
  expect(LANGUAGES.filter((language) => !covered.has(language))).toEqual([]);
});
