import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { plaitPath, projectRoot, run, runPlait, scratchDirectory } from '../support/run.js';

const plait = (...args: string[]) => runPlait(projectRoot, args);

it.each(['merge', 'resolve', 'merge-file', 'merge-tree', 'diff', 'lcs', 'setup', 'demo'])(
  '%s has help with an example',
  (command) => {
    expect(plait(command, '--help')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(new RegExp(`Examples?:\\n.*plait ${command}`)),
    });
  },
);

it('prints its version', () => {
  expect(plait('--version').stdout).toBe(
    `${JSON.parse(readFileSync(join(projectRoot, 'package.json'), 'utf8')).version}\n`,
  );
});

it('suggests the command that was meant', () => {
  expect(plait('mrege')).toMatchObject({ status: 2, stderr: expect.stringContaining('Did you mean merge?') });
});

it('runs in the directory that -C names, and says when there is none', () => {
  const directory = scratchDirectory({ 'inner/a': 'same' });
  expect(plait('-C', directory, '-C', 'inner', 'diff', 'a', 'a').status).toBe(0);
  expect(plait('-C', join(directory, 'absent'), 'diff', 'a', 'a')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^plait: Cannot change to .*\n$/),
  });
});

it('is silent when the reader closes the pipe', () => {
  const directory = scratchDirectory({ a: '', b: 'line\n'.repeat(200_000) });
  const script = '"$0" "$1" diff a b | head -c 4';
  expect(run('sh', directory, ['-c', script, process.execPath, plaitPath])).toMatchObject({
    stdout: 'diff',
    stderr: '',
  });
});

it('shows control characters in errors, and obeys none', () => {
  expect(plait('diff', '\x1b[2J', 'b').stderr).toContain("'^[[2J'");
});

it('draws the LCS table with its traceback', () => {
  expect(plait('lcs', 'BDCAB', 'ABCB', '--table').stdout).toBe(
    [
      '         A   B   C   B',
      '     0  (0)  0   0   0',
      ' B   0   0  [1]  1   1',
      ' D   0   0  (1)  1   1',
      ' C   0   0   1  [2]  2',
      ' A   0   1   1  (2)  2',
      ' B   0   1   2   2  [3]',
      '',
      '( ) the traceback   [ ] a match on it',
      '',
      'LCS: BCB',
      'Length: 3',
      'Edit distance: 3 (3 without substitutions)\n',
    ].join('\n'),
  );
});

it('refuses to draw a table too large, and still finds the LCS without one', () => {
  const strings = ['ab'.repeat(2000), 'ba'.repeat(2000)];
  expect(plait('lcs', ...strings, '--table').stderr).toMatch(/too large to draw. Leave out --table/);
  expect(plait('lcs', ...strings).stdout).toContain('Length: 3999');
});
