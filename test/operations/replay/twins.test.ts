import { join } from 'node:path';
import {
  type CherryPickOptions,
  cherryPick,
  type RebaseOptions,
  type RevertOptions,
  readConflicts,
  rebase,
  revert,
} from 'plait-merge/git';
import { describe, expect, test } from 'vitest';
import { git, gitIsAtLeast } from '../../support/run.js';
import { expectSound, inRepository, installHooks, readIfThere, type Scenario, text } from '../../support/twins.js';
import { type Action, after, CLASHING, DIVERGED, onTopic, RESUME, reflogsOf, twins } from './support.js';

const TOPIC = onTopic(DIVERGED);
const MERGED = after(
  TOPIC,
  'git checkout -qb side HEAD~3; echo s >s; git add s; git commit -qm side; git checkout -q topic; git merge -q side',
);
const ODD_MESSAGES = after(
  TOPIC,
  String.raw`for m in '\n\nlead  \n\n\n# kept\nend' '' 'two\nlines'; do echo "$m" >>m; git add m; git reset -q $(printf "$m" | git commit-tree -p HEAD $(git write-tree)); done
  git commit -q --allow-empty -m empty; echo >>m; git -c i18n.commitEncoding=latin1 commit -qam "$(printf 'caf\351')"`,
);
const REWOUND = after(TOPIC, 'git branch up topic~3; git branch -f up main; git branch -qu up');
const UPSTREAMED = onTopic(
  after(
    DIVERGED,
    'git cherry-pick topic~3; echo a >a; echo z >z; git add .; git commit -qm more; echo later >>f; git commit -qam later',
  ),
);
const NOTED = after(
  TOPIC,
  "git notes add -m one HEAD~1; git notes --ref x/y add -m two; git config notes.rewriteRef 'refs/notes/*'",
);
const UNION = onTopic(after(CLASHING, "echo '* merge=union' >.gitattributes; git add .; git commit -qm union"));

describe('a rebase leaves what git leaves, down to the ids and reflogs', () => {
  test.for<[string, Scenario, string, RebaseOptions]>([
    ['of the current branch', TOPIC, 'main', { upstream: 'main' }],
    ['of a named branch', DIVERGED, 'main topic', { upstream: 'main', branch: 'topic' }],
    ['of a detached HEAD', after(TOPIC, 'git checkout -q --detach'), 'main', { upstream: 'main' }],
    ['with --onto', TOPIC, '--onto main HEAD~4', { upstream: 'HEAD~4', onto: 'main' }],
    ['that is up to date', DIVERGED, 'main~1 topic', { upstream: 'main~1', branch: 'topic' }],
    ['that is forced', TOPIC, '-f HEAD~2', { upstream: 'HEAD~2', force: true }],
    ['that only fast-forwards', after(DIVERGED, 'git checkout -qb old main~1'), 'main', { upstream: 'main' }],
    ['that drops merges', MERGED, 'main', { upstream: 'main' }],
    ['that keeps the commits before a merge', MERGED, 'main~1', { upstream: 'main~1' }],
    ['that drops what is upstream or becomes empty', UPSTREAMED, 'main', { upstream: 'main' }],
    ['that keeps what becomes empty', UPSTREAMED, '--empty=keep main', { upstream: 'main', empty: 'keep' }],
    ['from the fork point', REWOUND, '', {}],
    ['without the fork point', REWOUND, '--no-fork-point', { forkPoint: false }],
    ['of odd messages', ODD_MESSAGES, 'main', { upstream: 'main' }],
    ['with --signoff', ODD_MESSAGES, '--signoff main', { upstream: 'main', signoff: true }],
    ['with -X theirs', onTopic(CLASHING), '-Xtheirs main', { upstream: 'main', favor: 'theirs' }],
    ["by the new base's attributes", UNION, 'main', { upstream: 'main' }],
    ['with notes', NOTED, 'main', { upstream: 'main' }],
    ['with --autostash', after(TOPIC, 'echo mine >>other'), '--autostash main', { upstream: 'main', autostash: true }],
  ])('%s', async ([, scenario, args, options]) => {
    const { reference, dir, step } = twins(scenario);
    const result = await step(`rebase ${args}`.trim(), (repository) => rebase(repository, options));
    expect(result).toMatchObject({ clean: true, inProgress: false, commit: git(reference, 'rev-parse', 'HEAD') });
    if (gitIsAtLeast(2, 45)) expect(reflogsOf(dir)).toEqual(reflogsOf(reference));
    expectSound(dir);
  });
});

describe('a cherry-pick or a revert leaves what git leaves', () => {
  const pick =
    (options: CherryPickOptions): Action =>
    (repository) =>
      cherryPick(repository, options);
  const undo =
    (options: RevertOptions): Action =>
    (repository) =>
      revert(repository, options);
  const onMain = (scenario: Scenario) => after(scenario, 'git checkout -q main');
  test.for<[string, Scenario, Action]>([
    ['cherry-pick topic~1 topic~4', DIVERGED, pick({ commits: ['topic~1', 'topic~4'] })],
    ['cherry-pick -x -s ..topic', DIVERGED, pick({ commits: ['..topic'], recordOrigin: true, signoff: true })],
    [
      'cherry-pick --allow-empty topic ^main',
      onMain(ODD_MESSAGES),
      pick({ commits: ['topic', '^main'], allowEmpty: true }),
    ],
    ['cherry-pick -m 1 topic', onMain(MERGED), pick({ commits: ['topic'], mainline: 1 })],
    ['cherry-pick -n ..topic', after(DIVERGED, 'echo x >x; git add x'), pick({ commits: ['..topic'], commit: false })],
    ['cherry-pick -n topic~3', CLASHING, pick({ commits: ['topic~3'], commit: false })],
    [
      'cherry-pick --ff ..topic',
      after(DIVERGED, 'git reset -q --hard HEAD~'),
      pick({ commits: ['..topic'], fastForward: true }),
    ],
    ['cherry-pick main', DIVERGED, pick({ commits: ['main'] })],
    ['cherry-pick topic~4', after(DIVERGED, 'git switch -q --orphan new'), pick({ commits: ['topic~4'] })],
    ['revert HEAD~3..', TOPIC, undo({ commits: ['HEAD~3..'] })],
    ['revert -m 1 HEAD', MERGED, undo({ commits: ['HEAD'], mainline: 1 })],
    ['revert -n HEAD HEAD~1', TOPIC, undo({ commits: ['HEAD', 'HEAD~1'], commit: false })],
    ['revert -s HEAD', TOPIC, undo({ commits: ['HEAD'], signoff: true })],
  ])('%s', async ([command, scenario, action]) => {
    const { reference, dir, step } = twins(scenario);
    await step(command, action);
    expect(readIfThere(join(dir, '.git/MERGE_MSG'))).toBe(readIfThere(join(reference, '.git/MERGE_MSG')));
    expect(reflogsOf(dir)).toEqual(reflogsOf(reference));
  });
});

const SETTLE = 'for f in $(git diff --name-only --diff-filter=U); do echo settled >$f; git add $f; done';
const REVERTIBLE = after(TOPIC, `printf '${text({ 9: 'later' })}' >f; cp f g; git commit -qam later`);
/** Before 2.46, git forgot to sign off a commit that had conflicted. */
const SIGNS_OFF = gitIsAtLeast(2, 46);
const STARTS: [string, Scenario, Action][] = [
  [
    `rebase --autostash ${SIGNS_OFF ? '--signoff ' : ''}main`,
    after(onTopic(CLASHING), 'echo mine >>other'),
    (r) => rebase(r, { upstream: 'main', autostash: true, signoff: SIGNS_OFF }),
  ],
  [
    'cherry-pick -x -Xno-renames ..topic',
    CLASHING,
    (r) => cherryPick(r, { commits: ['..topic'], recordOrigin: true, renames: false }),
  ],
  ['revert HEAD~6..HEAD~1', REVERTIBLE, (r) => revert(r, { commits: ['HEAD~6..HEAD~1'] })],
];

describe.for(STARTS)('%s', ([command, scenario, start]) => {
  const [operation] = command.split(' ');
  const flags = ['--continue', '--skip', '--abort', '--quit'] as const;
  test.for(flags.flatMap((flag) => [['Plait', 'git', flag] as const, ['git', 'Plait', flag] as const]))(
    'begun by %s is taken over by %s with %s',
    async ([first, , flag]) => {
      const { step, both } = twins(scenario);
      await step(command, first === 'Plait' ? start : undefined);
      if (flag === '--continue') both(SETTLE);
      await step(`${operation} ${flag}`, first === 'git' ? (RESUME[flag] as Action) : undefined);
      if (flag === '--abort' || flag === '--quit') return;
      // The second conflict goes back to the tool that began.
      both(SETTLE);
      await step(`${operation} --continue`, first === 'Plait' ? RESUME['--continue'] : undefined);
    },
  );

  test('says which step has stopped', async () => {
    const { dir, step } = twins(scenario);
    const position = { step: 2, total: 5 };
    expect(await step(command, start)).toMatchObject({ outcome: 'conflicts', inProgress: true, stop: position });
    const status = await inRepository(dir, readConflicts);
    expect(status.operation).toMatchObject({ ...position, continueCommand: `plait ${operation} --continue` });
  });

  test("runs git's hooks, with each commit checked out", async () => {
    const names = ['pre-rebase', 'pre-commit', 'prepare-commit-msg', 'commit-msg', 'post-commit', 'post-rewrite'];
    const log = (name: string) => `echo ${name} $1 $(git rev-parse HEAD) $(ls) $(cat) >>.git/hooks.log`;
    const { reference, dir, step, both } = twins(scenario);
    for (const each of [reference, dir]) installHooks(each, Object.fromEntries(names.map((name) => [name, log(name)])));
    await step(command, start);
    both(SETTLE);
    await step(`${operation} --continue`, RESUME['--continue']);
    await step(`${operation} --skip`, RESUME['--skip']);
    expect(readIfThere(join(dir, '.git/hooks.log'))).toContain('post-commit');
    expect(readIfThere(join(dir, '.git/hooks.log'))).toBe(readIfThere(join(reference, '.git/hooks.log')));
  });
});

test.for(['Plait', 'git'])('a resolution that %s records in a rebase is reused by the other', async (recorder) => {
  const { dir, step, both } = twins(
    onTopic({ ...CLASHING, config: { 'rerere.enabled': 'true', 'rerere.autoUpdate': 'true' } }),
  );
  const start: Action = (repository) => rebase(repository, { upstream: 'main' });
  await step('rebase main', recorder === 'Plait' ? start : undefined);
  both(SETTLE);
  await step('rebase --continue', recorder === 'Plait' ? RESUME['--continue'] : undefined);
  await step('rebase --abort', RESUME['--abort']);
  await step('rebase main', recorder === 'git' ? start : undefined);
  expect(git(dir, 'show', ':f')).toBe('settled');
});
