import fs from 'node:fs';
import { openRepository, readConflictedFile, readConflicts } from 'plait-merge/git';
import { expect, onTestFinished, test } from 'vitest';
import { ConflictHistory, SIDES } from '#internal';
import { commit, emptyRepository } from '../../support/repositories.js';
import { git, runGit } from '../../support/run.js';

const FILLER = 'b\nc\nd\ne\nf\ng\nh\n';
/** The conflict is always about `middle`. */
const file = (middle, top = 'top\n') => `${top}${FILLER}${middle}end\n`;

function started() {
  const dir = emptyRepository();
  commit(dir, { f: file('one\ntwo\n') }, 'Start');
  git(dir, 'branch', 'topic');
  return dir;
}

/** Each side's commit for the first unmerged path, after a command of git's that stops. */
async function commitsAfter(dir, args, { wholeFile = false, signal = new AbortController().signal } = {}) {
  runGit(dir, args.split(' '));
  const repository = await openRepository({ fs, dir });
  onTestFinished(() => repository.close());
  const { path, stages, contents } = await readConflictedFile(
    repository,
    (await readConflicts(repository)).unmerged[0],
  );
  const middleOf = (text) => {
    const start = Buffer.from(text).indexOf(FILLER) + FILLER.length;
    return { text, range: { start, end: text.length - 'end\n'.length } };
  };
  const history = await ConflictHistory.open(repository, signal);
  const found = [];
  for (const side of SIDES) {
    const lines = wholeFile ? {} : { lines: middleOf(contents[side]), baseLines: middleOf(contents.base) };
    const commit = await history.commitBehind({ side, path, stages, ...lines });
    found.push(commit && `${commit.relation} ${commit.subject}`);
  }
  return found;
}

function diverged() {
  const dir = started();
  git(dir, 'checkout', '-q', 'topic');
  commit(dir, { f: file('uno\ntwo\n') }, 'Theirs first');
  commit(dir, { f: file('uno\n') }, 'Theirs deletes');
  commit(dir, { f: file('uno\n', 'new\nlines\ntop\n') }, 'Theirs elsewhere');
  git(dir, 'checkout', '-q', 'main');
  commit(dir, { f: file('ONE\ntwo\n') }, 'Ours');
  git(dir, 'mv', 'f', 'g');
  commit(dir, { g: `${file('ONE\ntwo\n')}`.replace('top', 'TOP') }, 'Ours renames');
  return dir;
}

test.each([
  ['merge topic', ['has Ours', 'has Theirs deletes']],
  ['merge --squash topic', ['has Ours', 'has Theirs deletes']],
  ['rebase topic', ['has Theirs deletes', 'has Ours']],
  ['cherry-pick topic~2', ['has Ours', 'has Theirs first']],
])('after git %s, later changes elsewhere and renames are passed over', async (args, expected) => {
  expect(await commitsAfter(diverged(), args)).toEqual(expected);
});

test('a pick onto a branch that never changed the lines names the commit that it lacks', async () => {
  const dir = started();
  git(dir, 'checkout', '-q', 'topic');
  commit(dir, { f: file('uno\ntwo\n') }, 'Earlier');
  commit(dir, { f: file('eins\ntwo\n') }, 'Picked');
  git(dir, 'checkout', '-q', 'main');
  expect(await commitsAfter(dir, 'cherry-pick topic')).toEqual(['lacks Earlier', 'has Picked']);
});

test('a revert names the reverted commit, and the one that changed its lines since', async () => {
  const dir = started();
  commit(dir, { f: file('uno\ntwo\n') }, 'Mistake');
  commit(dir, { f: file('eins\ntwo\n') }, 'Later');
  expect(await commitsAfter(dir, 'revert HEAD^')).toEqual(['has Later', 'reverts Mistake']);
});

test('a merge within a side is not blamed for what it brought in', async () => {
  const dir = started();
  git(dir, 'checkout', '-qb', 'feature');
  commit(dir, { f: file('ONE\ntwo\n') }, 'Feature');
  git(dir, 'checkout', '-q', 'topic');
  commit(dir, { f: file('uno\ntwo\n') }, 'Theirs');
  git(dir, 'checkout', '-q', 'main');
  commit(dir, { f: file('one\ntwo\n', 'more\ntop\n') }, 'Elsewhere');
  git(dir, 'merge', '-q', '--no-edit', 'feature');
  expect(await commitsAfter(dir, 'merge topic')).toEqual(['has Feature', 'has Theirs']);
});

test('a merge that dropped the lines of a parent is the commit behind their absence', async () => {
  const dir = started();
  commit(dir, { other: 'x\n' }, 'Elsewhere');
  git(dir, 'checkout', '-q', 'topic');
  commit(dir, { f: file('one\ntwo\nthree\n') }, 'Adds');
  commit(dir, { f: file('one\ntwo\ndrei\n') }, 'Changes');
  git(dir, 'checkout', '-q', 'main');
  git(dir, 'merge', '-q', '-s', 'ours', '-m', 'Drops', 'topic^');
  expect(await commitsAfter(dir, 'merge topic')).toEqual(['has Drops', 'has Changes']);
});

test('for a whole file, the commit that deleted it counts, under the name that it had', async () => {
  const dir = started();
  git(dir, 'mv', 'f', 'g');
  commit(dir, {}, 'Renames');
  git(dir, 'checkout', '-q', 'topic');
  git(dir, 'rm', '-q', 'f');
  commit(dir, {}, 'Deletes');
  commit(dir, { other: 'x\n' }, 'Elsewhere');
  expect(await commitsAfter(dir, 'merge main', { wholeFile: true })).toEqual(['has Deletes', 'has Renames']);
});

test('a search that is aborted rejects', async () => {
  await expect(commitsAfter(diverged(), 'merge topic', { signal: AbortSignal.abort() })).rejects.toThrow('cancelled');
});
