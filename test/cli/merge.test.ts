import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { git, plaitPath, runGit, runPlait, scratchDirectory, writeFiles } from '../support/run.js';
import { AHEAD, build, CLEAN, CONFLICTING, expectSound, filesOf, stateOf, text } from '../support/twins.js';

describe('plait merge', () => {
  test("summarizes a merge in git's words, from any subdirectory", () => {
    const scenario = {
      base: { ...CLEAN.base, 'in/old': text({}, 'moved'), tool: 'tool\n' },
      ours: CLEAN.ours,
      theirs: { ...CLEAN.theirs, 'in/old': null, 'in/new': text({}, 'moved'), tool: { executable: 'tool\n' } },
    };
    const [reference, dir] = [build(scenario), build(scenario)];
    const expected = git(reference, 'merge', '-m', 'One', '-m', 'Two', 'topic').replace(' (100%)', '');
    const { status, stdout } = runPlait(join(dir, 'in'), ['merge', '-m', 'One', '-m', 'Two', 'topic']);
    const commit = git(reference, 'rev-parse', '--short', 'HEAD');
    expect([status, stdout]).toEqual([0, `${expected.replace(/made by .*/, `made as commit ${commit}.`)}\n`]);
  });

  test('exits 1 on conflicts, says how to go on, and goes on', () => {
    const dir = build(CONFLICTING);
    const { status, stdout, stderr } = runPlait(dir, ['merge', 'topic']);
    expect([status, stdout]).toEqual([1, expect.stringContaining('CONFLICT (content): Merge conflict in both')]);
    expect(stderr).toContain("'plait merge --continue'");
    git(dir, 'checkout', 'topic', '--', 'both');
    expect(runPlait(dir, ['merge', '--continue']).status).toBe(0);
    expect(git(dir, 'log', '-1', '--format=%B')).toBe("Merge branch 'topic'");
  });

  test('prints results and refusals as JSON', () => {
    const dir = build(CONFLICTING);
    const dry = runPlait(dir, ['merge', '--json', '--dry-run', 'topic']);
    expect([dry.status, JSON.parse(dry.stdout)]).toMatchObject([1, { clean: false, conflicts: [{ path: 'both' }] }]);
    const refused = runPlait(dir, ['merge', '--json', '--ff-only', 'topic']);
    expect([refused.status, JSON.parse(refused.stdout).error.code]).toEqual([2, 'not-fast-forward']);
    expect(git(dir, 'status', '-s')).toBe('');
  });

  test.each([
    ['merge --json --bogus', "unknown option '--bogus'"],
    ['merge --cleanup bogus --json', "option '--cleanup"],
    ['rebase --json --skip main', '--skip takes no revision'],
    ['resolve --json --whole', '--whole needs'],
    ['-C missing revert --json HEAD', "Cannot change to 'missing'"],
  ])('prints the wrong usage of %s as JSON', (args, message) => {
    const { status, stdout, stderr } = runPlait(scratchDirectory(), args.split(' '));
    const error = { code: 'invalid-argument', message: expect.stringMatching(`^${message}`) };
    expect([status, JSON.parse(stdout), stderr]).toMatchObject([2, { error }, expect.stringContaining(message)]);
  });

  test('does not take a message or a revision for --json', () => {
    const { status, stdout } = runPlait(scratchDirectory(), ['merge', '-m', '--json', '--', '--json']);
    expect([status, stdout]).toEqual([2, '']);
  });

  test('takes the last of --ff, --no-ff and --ff-only', () => {
    expect(runPlait(build(CLEAN), ['merge', '--no-ff', '--ff-only', 'topic']).stderr).toContain('Cannot fast-forward');
    expect(runPlait(build(AHEAD), ['merge', '--ff-only', '--no-ff', 'topic']).stdout).toContain('Merge made');
  });

  test('reports what --auto settled, and shows control characters in names', () => {
    const version = (number: string) => ({ 'a\x1b[2J.json': `{\n  "version": "${number}"\n}\n` });
    const dir = build({ base: version('1.0.0'), ours: version('1.0.1'), theirs: version('1.1.0') });
    const { status, stdout, stderr } = runPlait(dir, ['merge', '--auto', 'topic']);
    expect([status, stderr]).toEqual([0, expect.stringContaining('auto: a^[[2J.json:2')]);
    expect(stdout).not.toContain('\x1b');
  });
});

describe('a run that is stopped while it writes files', () => {
  const many = (content: string) =>
    Object.fromEntries(Array.from({ length: 20 }, (_, n) => [`in/${1000 + n}`, content]));

  /** The command signals itself as it replaces a file, so the moment is always the same. */
  function mergeUntil(dir: string, path: string, signal: string) {
    const trap = `import fs from 'node:fs';
      const { renameSync } = fs;
      fs.renameSync = (from, to) => {
        if (to.endsWith('/${path}')) {
          process.kill(process.pid, '${signal}');
          Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
        }
        renameSync(from, to);
      };`;
    const args = ['--import', `data:text/javascript,${encodeURIComponent(trap)}`, plaitPath, 'merge', 'topic'];
    return once(spawn(process.execPath, args, { cwd: dir, stdio: 'ignore' }), 'exit');
  }

  async function stopMidway(signal: string) {
    const dir = build({
      base: { ...many('old\n'), other: 'other\n' },
      ours: { ours: 'ours\n' },
      theirs: many('new\n'),
    });
    writeFiles(dir, { other: 'my edit\n' });
    const before = stateOf(dir);
    return { dir, before, exit: await mergeUntil(dir, 'in/1010', signal) };
  }

  test('by Ctrl-C while it undoes an earlier one finishes the undoing, and leaves no lock', async () => {
    const { dir, before } = await stopMidway('SIGKILL');
    fs.rmSync(join(dir, '.git/index.lock'));
    expect(await mergeUntil(dir, 'in/1005', 'SIGINT')).toEqual([2, null]);
    expect([fs.existsSync(join(dir, '.git/index.lock')), stateOf(dir)]).toEqual([false, before]);
  });

  test('by Ctrl-C undoes its changes', async () => {
    const { dir, before, exit } = await stopMidway('SIGINT');
    expect([exit, stateOf(dir)]).toEqual([[2, null], before]);
  });

  test.each(['--abort', 'topic'])('by a kill is explained by the next, and put right by merge %s', async (argument) => {
    const { dir, before, exit } = await stopMidway('SIGKILL');
    expect(exit).toEqual([null, 'SIGKILL']);
    expect(filesOf(dir)).toMatchObject({ 'in/1009': 'new\n', 'in/1010': 'old\n', other: 'my edit\n' });
    expectSound(dir);
    expect(runPlait(dir, ['merge', 'topic']).stderr).toMatch(/index\.lock.*remove.*again.*--abort/s);
    fs.rmSync(join(dir, '.git/index.lock'));
    expect(runGit(dir, ['commit', '-m', 'Half a merge']).status).toBe(1);
    expect(runPlait(dir, ['merge', argument]).status).toBe(0);
    if (argument === '--abort') expect(stateOf(dir)).toEqual(before);
    else expect([git(dir, 'status', '-s'), git(dir, 'diff', 'HEAD', 'topic', '--', 'in')]).toEqual([' M other', '']);
  });
});

test.skipIf(process.platform === 'win32')('a signal while --continue commits a stopped pick leaves no lock', () => {
  const dir = build(CONFLICTING);
  expect(runPlait(dir, ['cherry-pick', 'topic']).status).toBe(1);
  git(dir, 'checkout', 'topic', '--', 'both');
  const hook = '#!/bin/sh\n[ "$1" != prepared ] || kill -HUP $PPID\n';
  fs.mkdirSync(join(dir, '.git/hooks'), { recursive: true });
  fs.writeFileSync(join(dir, '.git/hooks/reference-transaction'), hook, { mode: 0o755 });
  expect(runPlait(dir, ['cherry-pick', '--continue']).status).not.toBe(0);
  const files = fs.readdirSync(join(dir, '.git'), { recursive: true, encoding: 'utf8' });
  expect(files.filter((name) => name.endsWith('.lock'))).toEqual([]);
});

describe('plait demo', () => {
  test('needs no git and no identity, and leaves conflicts that git understands', () => {
    const directory = scratchDirectory();
    const noIdentity = Object.keys(process.env).filter((name) => /^GIT_(AUTHOR|COMMITTER)/.test(name));
    const env = { PATH: '', TMPDIR: directory, ...Object.fromEntries(noIdentity.map((name) => [name, undefined])) };
    const { status, stdout } = runPlait(directory, ['demo'], { env });
    const dir = join(directory, fs.readdirSync(directory)[0]);
    expect([status, stdout]).toEqual([0, expect.stringContaining(`-C ${dir} resolve`)]);
    expect(stdout).toMatch(/rename lib\/\{money.js => currency.js\}.*<<<<<<< HEAD/s);
    expectSound(dir);
    const left = git(dir, 'ls-files', '--stage');
    git(dir, 'merge', '--abort');
    runGit(dir, ['merge', 'holiday-sale']);
    expect(git(dir, 'ls-files', '--stage')).toBe(left);
  });

  test('never uses a directory that has content', () => {
    const directory = scratchDirectory({ mine: 'mine' });
    for (const name of ['.', 'mine'])
      expect(runPlait(directory, ['demo', name]).stderr).toContain('not an empty directory');
    expect(filesOf(directory)).toEqual({ mine: 'mine' });
  });
});
