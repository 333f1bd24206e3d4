// The command on Windows' Node. This machine's git makes the repositories, and checks what becomes of them.
import fs from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { git, gitIsAtLeast, plaitPath, runGit, scratchDirectory } from '../support/run.js';
import {
  build,
  CLEAN,
  CONFLICTING,
  expectSound,
  filesOf,
  installHooks,
  type Scenario,
  text,
} from '../support/twins.js';
import { onWindows, startWine } from './wine.js';

/** As `git init` sets them on Windows. */
const config = { 'core.fileMode': 'false', 'core.symlinks': 'false', 'core.ignoreCase': 'true' };
const repository = (scenario: Scenario) => build({ ...scenario, config });
const stateOf = (dir: string) => [filesOf(dir), git(dir, 'ls-files', '--stage'), git(dir, 'rev-parse', 'HEAD')];

let wine: ReturnType<typeof startWine>;

beforeAll(() => {
  wine = startWine();
  return wine.stop;
});

/** The directories of a Git for Windows that one user installed. Its `sh.exe` is Node, which notes how it was called. */
function gitForWindows(systemConfig = '') {
  const local = scratchDirectory({
    'Programs/Git/cmd/git.exe': '',
    'Programs/Git/mingw64/libexec/git-core/git-sh-setup': '',
    'Programs/Git/etc/gitconfig': systemConfig,
    'Programs/Git/usr/bin/sh.cjs': `if (process.execPath.endsWith('sh.exe')) {
      require('fs').writeFileSync(__dirname + '/call', JSON.stringify([process.argv.at(-1), process.env.PATH]));
      process.exit(0);
    }`,
  });
  const root = join(local, 'Programs/Git');
  fs.copyFileSync(wine.nodeExe, join(root, 'usr/bin/sh.exe'));
  const NODE_OPTIONS = `--require Z:${root}/usr/bin/sh.cjs`;
  return { root, env: { WINEPATH: onWindows(`${root}/cmd`), GIT_CONFIG_NOSYSTEM: undefined, NODE_OPTIONS } };
}

test('the Node under test is that of Windows', () => {
  expect(wine.node('/', ['-p', 'process.platform']).stdout).toBe('win32\n');
});

test("a clean merge makes git's commit", () => {
  const [reference, dir] = [repository(CLEAN), repository(CLEAN)];
  git(reference, 'merge', 'topic');
  expect(wine.plait(dir, ['merge', 'topic']).status).toBe(0);
  expect(stateOf(dir)).toEqual(stateOf(reference));
  expectSound(dir);
});

test('a conflict is left as git leaves it, and can be aborted, or resolved and continued', () => {
  const [reference, dir] = [repository(CONFLICTING), repository(CONFLICTING)];
  const before = stateOf(dir);
  runGit(reference, ['merge', 'topic']);
  expect(wine.plait(dir, ['merge', 'topic']).status).toBe(1);
  expect(stateOf(dir)).toEqual(stateOf(reference));

  expect(wine.plait(dir, ['merge', '--abort']).status).toBe(0);
  expect(stateOf(dir)).toEqual(before);

  wine.plait(dir, ['merge', 'topic']);
  expect(wine.plait(dir, ['resolve', '--theirs', '.\\both']).status).toBe(0);
  expect(wine.plait(dir, ['merge', '--continue']).status).toBe(0);
  expect([filesOf(dir).both, git(dir, 'status', '--short')]).toEqual([text({ 9: 'theirs' }), '']);
  expect(git(dir, 'rev-parse', 'HEAD^2')).toBe(git(dir, 'rev-parse', 'topic'));
});

test.skipIf(!gitIsAtLeast(2, 48))('a repository with reftable and SHA-256 is merged', () => {
  const dir = repository({ ...CLEAN, objectFormat: 'sha256' });
  git(dir, 'refs', 'migrate', '--ref-format=reftable');
  expect(wine.plait(dir, ['merge', 'topic']).status).toBe(0);
  expect(git(dir, 'rev-parse', 'main^2', 'main@{1}')).toBe(git(dir, 'rev-parse', 'topic', 'ORIG_HEAD'));
  expect(git(dir, 'refs', 'verify')).toBe('');
});

test('setup writes paths that sh can read, and removes them', () => {
  const dir = repository(CLEAN);
  const read = () => fs.readFileSync(join(dir, '.git/config'), 'utf8');
  const before = read();
  expect(wine.plait(dir, ['setup']).status).toBe(0);
  expect(git(dir, 'config', 'merge.plait.driver')).toContain(`set -- Z:${wine.nodeExe} Z:${plaitPath};`);
  expect(wine.plait(dir, ['setup', '--remove']).status).toBe(0);
  expect(read()).toBe(before);
});

test('a name that Windows cannot hold is called that, and nothing changes', () => {
  const dir = repository({ ...CLEAN, theirs: { 'docs/aux.txt': 'x' } });
  const before = stateOf(dir);
  const { status, stderr } = wine.plait(dir, ['merge', 'topic']);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/Windows cannot hold .*\n {2}docs\/aux\.txt\nRename/)]);
  expect(stateOf(dir)).toEqual(before);
});

test("the system's settings are those of the git on PATH", () => {
  const dir = repository(CLEAN);
  expect(wine.plait(dir, ['merge', 'topic'], gitForWindows('[core]\nautocrlf = true\n').env).status).toBe(0);
  expect(filesOf(dir)['new/file']).toBe('new\r\n');
});

test("a hook is given to that git's sh, and not to one in the work tree", () => {
  const dir = repository({ ...CLEAN, theirs: { 'sh.exe': 'not a program' } });
  installHooks(dir, { 'pre-merge-commit': 'true' });
  const { root, env } = gitForWindows();
  expect(wine.plait(dir, ['merge', 'topic'], env).status).toBe(0);
  expect(JSON.parse(fs.readFileSync(join(root, 'usr/bin/call'), 'utf8'))).toEqual([
    '.git/hooks/pre-merge-commit',
    expect.stringContaining(`${onWindows(`${root}/usr/bin`)};`),
  ]);
});

test('without Git for Windows, a hook fails by naming what it needs', () => {
  const dir = repository(CLEAN);
  installHooks(dir, { 'pre-merge-commit': 'true' });
  expect(wine.plait(dir, ['merge', 'topic']).stderr).toContain("the 'sh' of Git for Windows");
});
