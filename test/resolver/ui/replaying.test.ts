// A rebase, cherry-pick or revert from start to end: the built command in a real pseudo-terminal.
import { chmodSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { commit } from '../../support/repositories.js';
import { git, runPlait, writeFiles } from '../../support/run.js';
import { branches, branchesOf, conflicted, TWO_CONFLICTS } from '../support.js';
import { plaitInTerminal } from './in-terminal.js';

/** `topic` is checked out, and the first and last of its three commits conflict with `main`. */
function threeCommits() {
  const dir = branches({ a: 'a\n', b: 'b\n' }, { a: 'main a\n', b: 'main b\n' }, { a: 'topic a\n' });
  git(dir, 'checkout', '-q', 'topic');
  commit(dir, { c: 'c\n' }, 'Add c');
  commit(dir, { b: 'topic b\n' }, 'Change \x1b[5mb');
  return dir;
}

const subjects = (dir, range) => git(dir, 'log', '--reverse', '--format=%s', range).split('\n');

test('a rebase with two conflicts is carried through in one screen, and summed up', async () => {
  const dir = threeCommits();
  const terminal = plaitInTerminal(dir, ['rebase', 'main']);
  await terminal.waitFor(
    /a · commit 1 of 3.*\n─ ours: main .*Change on main.*\n.*main a[\s\S]*theirs: topic .*Change on topic/,
  );
  await terminal.press('t', 'c continue');
  await terminal.press('c', /b · commit 3 of 3[\s\S]*Change \^\[\[5mb/);
  await terminal.press('bc', /^ The rebase is done, and HEAD is at \w{7}\.\n.*What was done[\s\S]*Enter leave/);
  expect(terminal.text()).toMatch(/Settled 1 conflict in 1 file for commit 1 of 3[\s\S]*commit 3 of 3[\s\S]*\^\[\[5mb/);
  terminal.type('\r');
  expect(await terminal.exited).toBe(0);
  expect(terminal.output().split('\x1b[?1049l')).toHaveLength(2);
  expect(terminal.output()).not.toContain('\x1b[5m');
  expect(terminal.text()).toMatch(
    /Settled 1 conflict in 1 file for commit 1 of 3[\s\S]*commit 3 of 3[\s\S]*The rebase is done/,
  );
  expect(subjects(dir, 'main..topic')).toEqual(['Change on topic', 'Add c', 'Change \x1b[5mb']);
  expect([git(dir, 'show', 'topic:a', 'topic:b'), git(dir, 'status', '-sb')]).toEqual([
    'topic a\nmain b\ntopic b',
    '## topic',
  ]);
});

test("in git's rebase, skip and abort ask first", async () => {
  const dir = threeCommits();
  const before = git(dir, 'rev-parse', 'HEAD');
  const terminal = plaitInTerminal(conflicted(dir, 'rebase', 'main'));
  await terminal.waitFor('commit 1 of 3');
  await terminal.press('S', 'Skip this commit?');
  await terminal.press('n', /commit 1 of 3[\s\S]*\? help/);
  await terminal.press('Sy', /commit 3 of 3[\s\S]*Skipped/);
  expect(subjects(dir, 'main..HEAD')).toEqual(['Add c']);
  await terminal.press('X', 'Abort the rebase?');
  terminal.type('y');
  expect(await terminal.exited).toBe(1);
  expect([git(dir, 'rev-parse', 'HEAD'), git(dir, 'status', '-sb')]).toEqual([before, '## topic']);
});

test('what a hook prints during a cherry-pick stays on the terminal, and quitting keeps the commits so far', async () => {
  const dir = threeCommits();
  git(dir, 'checkout', '-q', 'main');
  conflicted(dir, 'cherry-pick', 'main..topic');
  writeFiles(dir, { '.git/hooks/post-commit': '#!/bin/sh\necho "from the hook"\n' });
  chmodSync(join(dir, '.git/hooks/post-commit'), 0o755);
  const terminal = plaitInTerminal(dir);
  await terminal.waitFor('? help');
  await terminal.press('tc', 'b · commit 3 of 3');
  terminal.type('q');
  expect(await terminal.exited).toBe(1);
  expect(terminal.text()).toMatch(/from the hook[\s\S]*Settled 1 conflict[\s\S]*1 file still to settle/);
  expect(subjects(dir, 'HEAD~2..')).toEqual(['Change on topic', 'Add c']);
});

test('a cherry-pick that is left with nothing to commit offers to skip it, and goes on', async () => {
  const dir = threeCommits();
  git(dir, 'checkout', '-q', 'main');
  const terminal = plaitInTerminal(conflicted(dir, 'cherry-pick', 'main..topic'));
  await terminal.waitFor('? help');
  await terminal.press('oc', /Nothing is left to commit for commit 1 of 3[\s\S]*S skip/);
  await terminal.press('S', /b · commit [\s\S]*Skipped the empty commit/);
  await terminal.press('oc', /Nothing is left to commit for .* Change \^/);
  terminal.type('q');
  expect(await terminal.exited).toBe(1);
  expect(terminal.text().replaceAll('\n', '')).toContain('--allow-empty');
  expect(subjects(dir, 'HEAD~2..')).toEqual(['Change on main', 'Add c']);
});

test.each([
  ['merge', 'reference-transaction', 'test $1 = prepared'],
  ['cherry-pick', 'reference-transaction', 'test $1 = prepared'],
  ['merge', 'smudge', 'cat; test -e .git/index.lock'],
])('a hang-up during the %s, in its %s, leaves no lock', async (command, script, isLocked) => {
  const dir = conflicted(branchesOf(TWO_CONFLICTS), command, 'topic');
  writeFiles(dir, {
    [`.git/hooks/${script}`]: `#!/bin/sh\n${isLocked} && kill -HUP $PPID && touch .git/hung-up\nexit 0\n`,
    '.git/info/attributes': script === 'smudge' ? '* filter=slow\n' : '',
  });
  chmodSync(join(dir, '.git/hooks', script), 0o755);
  git(dir, 'config', 'filter.slow.smudge', 'exec .git/hooks/smudge');
  const terminal = plaitInTerminal(dir);
  await terminal.waitFor('? help');
  terminal.type('Tc');
  await terminal.exited;
  expect(existsSync(join(dir, '.git/hung-up'))).toBe(true);
  expect(readdirSync(join(dir, '.git'), { recursive: true }).filter((name) => name.endsWith('.lock'))).toEqual([]);
});

test('a revert names the commit that it undoes, and c finishes it', async () => {
  const dir = branches({ a: 'a\n' }, { a: 'b\n' }, {});
  commit(dir, { a: 'c\n' }, 'Later');
  const terminal = plaitInTerminal(conflicted(dir, 'revert', 'HEAD^'), ['resolve'], { rows: 30 });
  await terminal.waitFor(/\n Later · Test[\s\S]*\n reverts Change on main · Test/);
  await terminal.press('tc', /The revert is done[\s\S]*Reverted \w{7} \(Change on main\) as/);
  terminal.type('q');
  expect(await terminal.exited).toBe(0);
  expect([subjects(dir, 'HEAD^..'), git(dir, 'show', 'HEAD:a')]).toEqual([['Revert "Change on main"'], 'a']);
});

test('a merge whose every conflict rerere has staged still shows them, and offers the commit', async () => {
  const dir = branchesOf(TWO_CONFLICTS);
  for (const setting of ['rerere.enabled', 'rerere.autoUpdate']) git(dir, 'config', setting, 'true');
  runPlait(conflicted(dir), ['resolve', '--theirs', '.']);
  git(dir, 'commit', '-qm', 'Merge');
  git(dir, 'reset', '-q', '--hard', 'HEAD^');
  const terminal = plaitInTerminal(dir, ['merge', 'topic']);
  await terminal.waitFor(/As you settled it before[\s\S]*Everything is staged. Press c/);
  terminal.type('c');
  expect(await terminal.exited).toBe(0);
  expect(existsSync(join(dir, '.git/MERGE_HEAD'))).toBe(false);
});
