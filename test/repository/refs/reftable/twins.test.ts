// Git has had `refs verify` since 2.47, and has carried reflogs through `refs migrate` since 2.48.
import fs from 'node:fs';
import { join } from 'node:path';
import { abortMerge, continueMerge } from 'plait-merge/git';
import { describe, expect, test } from 'vitest';
import { open } from '../../../support/repositories.js';
import { git, gitIsAtLeast, runGit, scratchDirectory, writeFiles } from '../../../support/run.js';
import {
  AHEAD,
  build,
  CLEAN,
  CONFLICTING,
  expectRefusal,
  expectSound,
  inRepository,
  plaitMerge,
  type Scenario,
  stateOf,
} from '../../../support/twins.js';

function withReftable(scenario: Scenario) {
  const dir = build(scenario);
  git(dir, 'refs', 'migrate', '--ref-format=reftable');
  return dir;
}

function linkedWorkTree(dir: string) {
  git(dir, 'worktree', 'add', '-q', '-b', 'linked', '../linked');
  return join(dir, '../linked');
}

function everything(dir: string) {
  expectSound(dir);
  expect(runGit(dir, ['refs', 'verify', '--strict'])).toMatchObject({ status: 0, stderr: '' });
  const reflogs = git(dir, 'log', '-g', '--all', '--date=raw', '--format=%gD %H %gn %ge %gs');
  return {
    ...stateOf(dir),
    refs: git(dir, 'for-each-ref', '--include-root-refs', '--format=%(refname) %(objectname) %(symref)'),
    reflogs: reflogs.replace(/made by .*/g, 'made'),
    strayFiles: fs
      .readdirSync(git(dir, 'rev-parse', '--absolute-git-dir'))
      .filter((name) => /ORIG|AUTO|logs/.test(name)),
  };
}

describe.skipIf(!gitIsAtLeast(2, 48))('with reftable, beside git 2.48 or newer', () => {
  const scenarios = { clean: CLEAN, conflicted: CONFLICTING, 'fast-forward': AHEAD };
  const places: Record<string, (scenario: Scenario) => string> = {
    'on a branch': withReftable,
    'with SHA-256': (scenario) => withReftable({ ...scenario, objectFormat: 'sha256' }),
    'in a linked work tree': (scenario) => linkedWorkTree(withReftable(scenario)),
  };

  describe.each(Object.entries(places))('%s', (_, make) => {
    test.each(Object.entries(scenarios))('a %s merge leaves what git leaves', async (_, scenario) => {
      const [reference, dir] = [make(scenario), make(scenario)];
      runGit(reference, ['merge', 'topic']);
      await plaitMerge(dir);
      expect(everything(dir)).toEqual(everything(reference));
    });
  });

  test('a detached HEAD moves itself', async () => {
    const [reference, dir] = [withReftable(CLEAN), withReftable(CLEAN)];
    for (const twin of [reference, dir]) git(twin, 'checkout', '-q', '--detach');
    git(reference, 'merge', 'topic');
    await plaitMerge(dir);
    expect(everything(dir)).toEqual(everything(reference));
  });

  test('either tool finishes what the other began', async () => {
    const [byGit, byPlait] = [withReftable(CONFLICTING), withReftable(CONFLICTING)];
    await plaitMerge(byGit);
    runGit(byPlait, ['merge', 'topic']);
    for (const dir of [byGit, byPlait]) {
      writeFiles(dir, { both: 'settled\n' });
      git(dir, 'add', 'both');
    }
    git(byGit, '-c', 'core.editor=true', 'merge', '--continue');
    await inRepository(byPlait, (repository) => continueMerge(repository));
    expect(everything(byPlait)).toEqual(everything(byGit));
  });

  test('either tool aborts what the other began', async () => {
    const [byGit, byPlait] = [withReftable(CONFLICTING), withReftable(CONFLICTING)];
    await plaitMerge(byGit);
    runGit(byPlait, ['merge', 'topic']);
    git(byGit, 'merge', '--abort');
    await inRepository(byPlait, (repository) => abortMerge(repository));
    // Only git logs that HEAD stayed where it was.
    expect({ ...everything(byPlait), reflogs: '' }).toEqual({ ...everything(byGit), reflogs: '' });
  });

  test("git's cherry-pick is seen to be under way", async () => {
    const dir = withReftable(CONFLICTING);
    runGit(dir, ['cherry-pick', 'topic']);
    git(dir, 'add', '-A');
    expect((await expectRefusal(dir, 'operation-in-progress')).message).toMatch(/cherry-pick/);
  });

  test('a held lock refuses the merge before anything changes', async () => {
    const dir = withReftable({ ...CLEAN, config: { 'reftable.lockTimeout': '0' } });
    writeFiles(dir, { '.git/reftable/tables.list.lock': '' });
    expect((await expectRefusal(dir, 'locked')).message).toMatch(/tables\.list\.lock/);
  });

  test('each work tree has its own HEAD, also for includeIf', async () => {
    const dir = withReftable(CLEAN);
    const linked = linkedWorkTree(dir);
    writeFiles(dir, { '.git/extra': '[merge]\nff = only\n' });
    git(dir, 'config', 'includeIf.onbranch:linked.path', 'extra');
    const [main, other] = [await open({ dir }), await open({ dir: linked })];
    expect([main.config.get('merge.ff'), other.config.get('merge.ff')]).toEqual([undefined, 'only']);
    expect(await main.refs.branchOfWorkTree(other.gitdir)).toBe('refs/heads/linked');
    expect(await other.refs.branchOfWorkTree(main.gitdir)).toBe('refs/heads/main');
  });

  test('git reads a compacted table of many blocks, with the zones and long messages of its reflogs', async () => {
    const dir = withReftable({ ...CLEAN, config: { 'reftable.blockSize': '256' } });
    const { refs } = await open({ dir });
    const id = git(dir, 'rev-parse', 'HEAD');
    const committer = { name: 'Zoë', email: 'z@example.com', timestamp: 1700000000, timezoneOffset: 210 };
    const names = Array.from({ length: 120 }, (_, index) => `refs/heads/many/é${1000 + index}`);
    for (const name of names) await refs.update(name, { id, expected: undefined, message: 'm'.repeat(500), committer });
    expect(git(dir, 'for-each-ref', '--format=%(refname)', 'refs/heads/many').split('\n')).toEqual(names);
    const asked = runGit(dir, ['cat-file', '--batch-check=%(objectname)'], {
      input: names.map((name) => `${name}\n${name}@{0}\n`).join(''),
    });
    expect(asked.stdout).toBe(`${id}\n`.repeat(2 * names.length));
    expect(git(dir, 'log', '-g', '--date=raw', '--format=%gd %gn %gs', names[77])).toBe(
      `many/é1077@{1700000000 -0330} Zoë ${'m'.repeat(128)}`,
    );
    const before = everything(dir);
    git(dir, 'pack-refs');
    expect(everything(dir)).toEqual(before);
  });
});

test.skipIf(!gitIsAtLeast(2, 54)).each(['files', 'reftable'])(
  'refs that git 2.54 or newer keeps as %s in another directory are used there',
  async (kind) => {
    function make() {
      const [source, dir] = [build(CLEAN), join(scratchDirectory(), 'clone')];
      const env = { GIT_REFERENCE_BACKEND: `${kind}://${scratchDirectory()}` };
      runGit(source, ['init', '-q', '-b', 'main', '--template=', dir], { env });
      git(dir, 'fetch', '-q', '--update-head-ok', '--no-write-fetch-head', source, 'refs/heads/*:refs/heads/*');
      return linkedWorkTree(dir);
    }
    const [reference, dir] = [make(), make()];
    git(reference, 'merge', 'topic');
    await plaitMerge(dir);
    const view = (twin: string) => git(twin, 'rev-parse', 'HEAD', 'HEAD@{1}', 'linked@{1}', 'ORIG_HEAD', 'main');
    expect(view(dir)).toEqual(view(reference));
  },
);
