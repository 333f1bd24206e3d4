// Runs a command with git in one twin and with the library in the other, and compares all that they leave.
import fs from 'node:fs';
import { join } from 'node:path';
import { abortReplay, continueReplay, type Repository, skipReplay } from 'plait-merge/git';
import { expect } from 'vitest';
import { runGit } from '../../support/run.js';
import {
  build,
  type CommitSpec,
  filesOf,
  inRepository,
  readIfThere,
  type Scenario,
  shell,
  text,
} from '../../support/twins.js';

export type Action = (repository: Repository) => Promise<unknown>;

const COMMITS: CommitSpec[] = [
  { branch: 'main', edits: { f: text(), g: text({}, 'g'), other: 'other\n' } },
  { branch: 'topic', parents: ['main'], edits: { a: 'a\n' }, message: 'Add a\n' },
  { branch: 'topic', edits: { f: text({ 9: 'topic' }) }, message: 'Change f\n\nWith a body.\n' },
  { branch: 'topic', edits: { 'dir/b': 'b\n' }, message: 'Add b, with no final newline' },
  { branch: 'topic', edits: { g: text({ 9: 'topic' }, 'g') }, message: 'Change g\n\nKey: value\n' },
  { branch: 'topic', edits: { a: null, c: 'c\n' }, message: 'Replace a\n' },
];
const withMain = (line: number): Scenario => ({
  commits: [...COMMITS, { branch: 'main', edits: { f: text({ [line]: 'main' }), g: text({ [line]: 'main' }, 'g') } }],
});
/** Five commits on `topic`. In `CLASHING`, the second and the fourth conflict with `main`. */
export const DIVERGED = withMain(1);
export const CLASHING = withMain(9);

/** The scenario, with a script run in it. */
export const after = (scenario: Scenario, script: string): Scenario => ({
  ...scenario,
  prepare(dir) {
    scenario.prepare?.(dir);
    shell(dir, script);
  },
});
export const onTopic = (scenario: Scenario) => after(scenario, 'git checkout -q topic');

export const RESUME = {
  '--continue': continueReplay,
  '--skip': skipReplay,
  '--abort': abortReplay,
  '--quit': (repository: Repository) => abortReplay(repository, { keepChanges: true }),
} satisfies Record<string, Action>;

const STATE_FILES = [
  ...['HEAD', 'CHERRY_PICK_HEAD', 'REVERT_HEAD', 'plait-journal'],
  ...['head', 'todo', 'opts', 'abort-safety'].map((name) => `sequencer/${name}`),
  ...[
    'head-name',
    'onto',
    'orig-head',
    'msgnum',
    'end',
    'author-script',
    'stopped-sha',
    'rewritten-list',
    'autostash',
    'signoff',
    'done',
    'git-rebase-todo',
  ].map((name) => `rebase-merge/${name}`),
];

/** Refs, index, files and git's state. Older gits write no comments in the list of steps. */
export function standingOf(dir: string) {
  const read = (name: string) => readIfThere(join(dir, '.git', name))?.replace(/^(p\w* \w+) .*/gm, '$1');
  return {
    files: filesOf(dir),
    index: runGit(dir, ['ls-files', '--stage']).stdout,
    refs: runGit(dir, ['show-ref', '--head']).stdout,
    directories: ['rebase-merge', 'sequencer'].filter((name) => fs.existsSync(join(dir, '.git', name))),
    ...Object.fromEntries(STATE_FILES.map((name) => [name, read(name)])),
  };
}

export function reflogsOf(dir: string) {
  return ['HEAD', 'refs/heads/main', 'refs/heads/topic'].map((name) => readIfThere(join(dir, '.git/logs', name)));
}

export const gitRuns = (dir: string, command: string) =>
  runGit(dir, command.split(' '), { env: { GIT_EDITOR: 'true' } });

export function twins(scenario: Scenario) {
  const [reference, dir] = [build(scenario), build(scenario)];
  return {
    reference,
    dir,
    /** Runs a script in both. */
    both(script: string) {
      for (const each of [reference, dir]) shell(each, script);
    },
    /** Git runs `command` in the reference. In the other twin `action` runs, or else git does too. */
    async step<Result>(command: string, action?: (repository: Repository) => Promise<Result>) {
      expect(gitRuns(reference, command).stderr).not.toMatch(/^fatal:/m);
      const result = action ? await inRepository(dir, action) : void gitRuns(dir, command);
      expect(standingOf(dir)).toEqual(standingOf(reference));
      return result as Result;
    },
  };
}
