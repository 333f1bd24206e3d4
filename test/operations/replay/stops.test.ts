import { abortReplay, cherryPick, continueReplay, rebase, skipReplay } from 'plait-merge/git';
import { expect, test } from 'vitest';
import { git } from '../../support/run.js';
import { build, everythingIn, inRepository, installHooks, shell } from '../../support/twins.js';
import { after, CLASHING, DIVERGED, onTopic, twins } from './support.js';

const SETTLE = 'echo settled >f; git add f';
const WITH_SIDE = after(
  CLASHING,
  'git checkout -qb side main~; echo s >s; git add s; git commit -qm s; git checkout -q main',
);
const committedIn = (command: string) => after(WITH_SIDE, `git ${command}; ${SETTLE}; git commit -qm settled`);

test.for([
  ['rebase main topic', [continueReplay, skipReplay]],
  ['cherry-pick main..topic', [continueReplay, skipReplay, abortReplay]],
] as const)('a merge that was begun during a stop of %s is left whole', async ([command, actions]) => {
  const dir = build(after(committedIn(command), 'git merge --no-commit side'));
  const before = everythingIn(dir);
  for (const action of actions) {
    await expect(inRepository<unknown>(dir, action)).rejects.toThrow('A merge is already under way');
  }
  expect(everythingIn(dir)).toEqual(before);
});

test('aborting a rebase keeps the autostash of a merge within it as a stash', async () => {
  const dir = build(
    after(committedIn('rebase main topic'), 'echo mine >other; git merge --autostash --no-commit side'),
  );
  const { notices } = await inRepository(dir, abortReplay);
  expect(notices?.join()).toContain('git stash pop');
  expect(git(dir, 'show', 'stash:other')).toContain('mine');
});

test('a revert that was staged during a rebase ends with the step', async () => {
  const dir = build(after(committedIn('rebase main topic'), 'git revert -n HEAD~'));
  await inRepository(dir, continueReplay);
  expect(shell(dir, 'ls .git').stdout).not.toContain('REVERT_HEAD');
});

test('an empty commit that a hook declined is made on --continue', async () => {
  const dir = build(after(onTopic(DIVERGED), 'git commit -q --allow-empty -m marker'));
  installHooks(dir, { 'prepare-commit-msg': 'exit 1' });
  await inRepository(dir, (repository) => rebase(repository, { upstream: 'topic~', onto: 'main' }));
  shell(dir, 'rm .git/hooks/prepare-commit-msg');
  await inRepository(dir, continueReplay);
  expect(git(dir, 'log', '--format=%s', 'main..topic').trim()).toBe('marker');
});

test('a skip under --no-commit takes back the files of the step that merged cleanly', async () => {
  const both = 'git checkout -qb both main~; echo x >f; echo x >other; git commit -qam both; git checkout -q main';
  const dir = build(after(CLASHING, `${both}; git cherry-pick -n both topic~4`));
  await inRepository(dir, skipReplay);
  expect(git(dir, 'status', '--short').trim()).toBe('A  a');
});

test('commit.cleanup keeps no list of conflicts in the message of a cherry-pick', async () => {
  const dir = build(after(CLASHING, `git config commit.cleanup whitespace; git cherry-pick topic~3; ${SETTLE}`));
  await inRepository(dir, continueReplay);
  expect(git(dir, 'log', '-1', '--format=%B').trim()).toBe('Change f\n\nWith a body.');
});

test('an author that another program wrote is copied byte for byte', async () => {
  const odd = `git cat-file commit topic~4 | sed 's/^author .*/author "Doe, J" <j@example.com> 1700000000 -0000/'`;
  const { dir, step } = twins(after(DIVERGED, `git branch odd $(${odd} | git hash-object -t commit -w --stdin)`));
  await step('cherry-pick odd', (repository) => cherryPick(repository, { commits: ['odd'] }));
  expect(git(dir, 'cat-file', 'commit', 'HEAD')).toContain('author "Doe, J" <j@example.com> 1700000000 -0000\n');
});
