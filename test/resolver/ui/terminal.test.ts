// The built command in a real pseudo-terminal.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { git, plaitPath, runPlait, scratchDirectory } from '../../support/run.js';
import { startInTerminal } from '../../support/terminal.js';
import { branchesOf, conflicted, lines, marked, TWO_CONFLICTS } from '../support.js';

const SETTLED = lines('a ONE b c d E f g h dos i');

function start(cwd, [program, ...args], env = {}) {
  const terminal = startInTerminal(program, args, { cwd, env: { ...process.env, CI: 'true', ...env } });
  onTestFinished(() => terminal.kill('SIGKILL'));
  return terminal;
}

const plait = (...args) => [process.execPath, plaitPath, ...args];

function expectRestored({ screen, output }) {
  expect(screen.buffer.active.type).toBe('normal');
  expect(screen.modes).toMatchObject({ wraparoundMode: true, bracketedPasteMode: false });
  expect(output().lastIndexOf('[?25h')).toBeGreaterThan(output().lastIndexOf('[?25l'));
}

test('a merge that git left is settled, in the editor too, and committed, following a resize', async () => {
  const dir = conflicted(branchesOf(TWO_CONFLICTS));
  git(dir, 'config', 'core.editor', 'f() { printf "New line: "; read -r line; echo "$line$NODE_ENV" >"$1"; }; f');
  const terminal = start(dir, plait('resolve'), { NODE_ENV: '' });
  await terminal.waitFor(/ours: main [^┬]*ONE[^┬]*\n─ base [^┬]*one[^┬]*\n─ theirs: topic/);
  terminal.resize(140, 30);
  // The authors join the titles once they are read, which may be before this.
  await terminal.waitFor(/ours: main (?:· Test, [\d-]+ )?─+┬─ base ─+┬─ theirs: topic/);
  terminal.type('e');
  await terminal.waitFor('New line:');
  terminal.type('typed\r');
  await terminal.waitFor('conflict 2 of 2');
  terminal.type('twc');
  expect(await terminal.exited).toBe(0);
  expectRestored(terminal);
  expect(git(dir, 'log', '-1', '--format=%s%n%P')).toMatch(/^Merge branch 'topic'\n\w+ \w+$/);
  expect(git(dir, 'show', 'HEAD:file.txt')).toBe(SETTLED.replace('ONE', 'typed').trim());
});

test('git mergetool opens it after setup, and stages only what was settled', async () => {
  const dir = conflicted(branchesOf(TWO_CONFLICTS, 'a dir/my file.txt'));
  runPlait(dir, ['setup']);
  for (const [keys, status, unmerged] of [
    ['owq', 1, 'a dir/my file.txt'],
    ['twq', 0, ''],
  ]) {
    const terminal = start(dir, ['git', 'mergetool']);
    await terminal.waitFor(/a dir\/my file.txt[\s\S]*theirs: topic/);
    terminal.type(keys);
    expect([await terminal.exited, git(dir, 'diff', '--name-only', '--diff-filter=U')]).toEqual([status, unmerged]);
  }
  expect(git(dir, 'show', ':a dir/my file.txt')).toBe(SETTLED.trim());
});

test('what was saved in the editor outlives a signal, and pasted text gives no commands', async () => {
  const dir = scratchDirectory({ f: marked(TWO_CONFLICTS) });
  const terminal = start(dir, plait('resolve', 'f'), { GIT_EDITOR: 'echo mine >', TMPDIR: dir });
  await terminal.waitFor('0/2 settled');
  terminal.type('\x1b[200~otw\x1b[201~');
  await terminal.waitFor(/0\/2 settled[\s\S]*Pasted text is ignored/);
  terminal.type('e');
  await terminal.waitFor('1/2 settled');
  terminal.kill('SIGHUP');
  expect(await terminal.exited).toBe(129);
  const copy = join(
    dir,
    readdirSync(dir).find((name) => name.startsWith('plait-edit-')),
    'f',
  );
  expect(readFileSync(copy, 'utf8')).toBe('mine\n');
  expect(terminal.output()).toContain(`kept in ${copy}`);
});

/** Throws outside the resolver's own code, on a signal that the test sends. */
const CRASH = "--import=data:text/javascript,process.on('SIGUSR2',()=>{throw(Error('crash'))})";

test.each([
  ['Ctrl-C', (terminal) => terminal.type('\x03'), 1],
  ['SIGTERM', (terminal) => terminal.kill('SIGTERM'), 143],
  ['a crash', (terminal) => terminal.kill('SIGUSR2'), 1],
])('%s gives the terminal back, and leaves the file as it was', async (_, stop, status) => {
  const dir = scratchDirectory({ f: marked(TWO_CONFLICTS) });
  const terminal = start(dir, [process.execPath, CRASH, plaitPath, 'resolve', 'f'], { NO_COLOR: '1' });
  await terminal.waitFor('0/2 settled');
  terminal.type('o');
  await terminal.waitFor('1/2 settled');
  expect(terminal.output()).not.toMatch(/\[3\dm/);
  stop(terminal);
  expect(await terminal.exited).toBe(status);
  expectRestored(terminal);
  expect(readFileSync(join(dir, 'f'))).toEqual(marked(TWO_CONFLICTS));
});
