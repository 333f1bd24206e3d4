// Conflicts that the installed git left, settled by keys.
import fs from 'node:fs';
import { join } from 'node:path';
import { openRepository } from 'plait-merge/git';
import { expect, onTestFinished, test } from 'vitest';
import { everyConflict } from '../../cli/resolver/run/find-files.js';
import { loadFiles } from '../../cli/resolver/run/workspace.js';
import { git, writeFiles } from '../support/run.js';
import { branches, branchesOf, conflicted, lines, startSession, TWO_CONFLICTS } from './support.js';

const LONG = lines('1 2 3 4 5 6 7 8 9 10 11 12');

async function open(dir) {
  const repository = await openRepository({ fs, dir });
  onTestFinished(() => repository.close());
  const workspace = await everyConflict(repository);
  const started = startSession(await loadFiles(workspace), workspace.stores);
  const questions = started.session.state.files.map(({ draft }) => draft.question);
  return { ...started, questions, labels: questions[0]?.answers.map(({ label }) => label) };
}

/** Each path of the index, as its mode and content. Fails if one is unmerged or differs from the work tree. */
function staged(dir) {
  expect(git(dir, 'diff', '--name-only')).toBe('');
  const entries = git(dir, 'ls-files', '-s').match(/.+/g) ?? [];
  return Object.fromEntries(
    entries.map((entry) => {
      const [mode, id, , path] = entry.split(/\s/);
      return [path, `${mode.slice(3)} ${git(dir, 'cat-file', 'blob', id).replaceAll('\n', ' ')}`];
    }),
  );
}

const remove = (dir) => fs.rmSync(join(dir, 'f'));
const link = (target) => (dir) => {
  fs.rmSync(join(dir, 'f'), { force: true });
  fs.symlinkSync(target, join(dir, 'f'));
};
const rename = (to) => (dir) => fs.renameSync(join(dir, 'f'), join(dir, to));
const script = (content) => (dir) => fs.writeFileSync(join(dir, 'f'), content, { mode: 0o755 });

test('an underline inside a conflict is not taken for a marker', async () => {
  const dir = conflicted(
    branchesOf({ base: lines('x'), ours: lines('Changes ======= x1'), theirs: lines('x2 History =======') }),
  );
  await (await open(dir)).press('b w');
  expect(staged(dir)).toEqual({ 'file.txt': '644 Changes ======= x1 x2 History =======' });
});

test('the mode and the line endings of the work tree are kept', async () => {
  const { base, ours, theirs } = TWO_CONFLICTS;
  const dir = branches(script(base), { f: ours }, { f: theirs });
  git(dir, 'config', 'core.autocrlf', 'true');
  await (await open(conflicted(dir))).press('o t w');
  expect(staged(dir)).toEqual({ f: '755 a ONE b c d E f g h dos i' });
  expect(fs.readFileSync(join(dir, 'f'), 'utf8')).toMatch(/^a\r\nONE\r\n/);
});

test('a file that was changed and deleted can be deleted, and then kept with its edits by hand', async () => {
  const dir = conflicted(branches({ f: 'old' }, remove, { f: 'new' }));
  writeFiles(dir, { f: 'newer' });
  const { press, questions } = await open(dir);
  expect(questions[0].explanation).toBe('Changed in topic, but deleted in main.');
  await press('o w');
  expect(staged(dir)).toEqual({});
  expect(fs.existsSync(join(dir, 'f'))).toBe(false);
  await press('u t w');
  expect(staged(dir)).toEqual({ f: '644 newer' });
});

test('a binary file is taken from one side, or kept as someone has made it', async () => {
  const dir = conflicted(branches({ f: '\0a' }, { f: '\0bb' }, { f: '\0ccc' }));
  writeFiles(dir, { f: '\0mine' });
  const { press, labels } = await open(dir);
  expect(labels).toEqual([
    'Take the file of 3 bytes from main',
    'Take the file of 4 bytes from topic',
    'Keep it as it is on disk',
  ]);
  await press('t w');
  expect(staged(dir)).toEqual({ f: '644 \0ccc' });
  await press('i w');
  expect(staged(dir)).toEqual({ f: '644 \0mine' });
});

test('a link is offered by its target', async () => {
  const dir = conflicted(branches(link('a'), link('b'), link('c')));
  const { press, labels } = await open(dir);
  expect(labels).toEqual(['Take the link to b from main', 'Take the link to c from topic']);
  await press('t w');
  expect(fs.readlinkSync(join(dir, 'f'))).toBe('c');
  expect(staged(dir)).toEqual({ f: '000 c' });
});

test('the mode and the lines of a file that both added are chosen apart', async () => {
  const dir = conflicted(branches({}, { f: 'ours\n' }, script('theirs\n')));
  await (await open(dir)).press('t o w');
  expect(staged(dir)).toEqual({ f: '755 ours' });
});

test('a file renamed two ways keeps the name of the side chosen', async () => {
  const dir = conflicted(branches({ f: LONG }, rename('a'), rename('b')));
  const { press, questions } = await open(dir);
  expect(questions[0].explanation).toContain("see 'b'");
  await press('t w t w t w');
  expect(Object.keys(staged(dir))).toEqual(['b']);
});

test('a file renamed two ways with clashing edits has its lines settled too', async () => {
  const change = (name) => (dir) => {
    remove(dir);
    writeFiles(dir, { [name]: LONG.replace('1', name) });
  };
  const dir = conflicted(branches({ f: LONG }, change('a'), change('b')));
  await (await open(dir)).press('o t w o w o w');
  expect(staged(dir)).toEqual({ a: '644 b 2 3 4 5 6 7 8 9 10 11 12' });
});

test('a file in the way of a directory is kept aside', async () => {
  const dir = conflicted(branches({}, { f: 'file' }, { 'f/inner': 'inner' }));
  const { press, questions } = await open(dir);
  expect(questions[0].explanation).toContain("'f' is a directory");
  await press('o w');
  expect(staged(dir)).toEqual({ 'f/inner': '644 inner', 'f~HEAD': '644 file' });
});

test('a file that git was told not to merge is not passed off as settled', async () => {
  const dir = branchesOf(TWO_CONFLICTS);
  writeFiles(dir, { '.git/info/attributes': '* -merge\n' });
  const { press, questions } = await open(conflicted(dir));
  expect(questions[0].title).toBe('Not merged');
  await press('F m o t w');
  expect(staged(dir)).toEqual({ 'file.txt': '644 a ONE b c d E f g h dos i' });
});
