import fs from 'node:fs';
import { expect, test, vi } from 'vitest';
import { quoteForShell } from '../../../src/repository/host.js';
import { nodePrograms } from '../../../src/repository/node/programs.js';
import { failure } from '../../support/repositories.js';
import { scratchDirectory } from '../../support/run.js';

const programs = nodePrograms({ PATH: process.env.PATH, INHERITED: 'one' });
const awkward = `it's "$HOME" \`id\`; *`;

test('a hook gets its arguments and environment, even with no #! line', async () => {
  const cwd = scratchDirectory({ 'my hook': 'echo "$1 $INHERITED $ADDED" > out; exit 3' });
  expect(await programs.isExecutable(`${cwd}/my hook`)).toBe(false);
  fs.chmodSync(`${cwd}/my hook`, 0o755);
  expect([await programs.isExecutable(`${cwd}/my hook`), await programs.isExecutable(cwd)]).toEqual([true, false]);
  expect(await programs.run(`${cwd}/my hook`, [awkward], { cwd, env: { ADDED: 'two' } })).toBe(3);
  expect(fs.readFileSync(`${cwd}/out`, 'utf8')).toBe(`${awkward} one two\n`);
});

test('words given to a command line stay words', async () => {
  const cwd = scratchDirectory();
  expect(await programs.runShell(`> out printf '%s\\n' ${quoteForShell(awkward)}`, [awkward], { cwd })).toBe(0);
  expect(fs.readFileSync(`${cwd}/out`, 'utf8')).toBe(`${awkward}\n${awkward}\n`);
});

test('a program that cannot start, is killed or is cancelled is an error', async () => {
  const cwd = scratchDirectory();
  await expect(programs.runShell('true', [], { cwd: `${cwd}/gone` })).rejects.toMatchObject(failure('program-failed'));
  await expect(programs.runShell('kill $$', [], { cwd })).rejects.toMatchObject(failure('program-failed', /SIGTERM/));
  const cancelled = programs.runShell('exec sleep 30', [], { cwd, signal: AbortSignal.timeout(20) });
  await expect(cancelled).rejects.toMatchObject(failure('cancelled'));
});

test('a program that has ended can be read again and again, with no warning from Node', async () => {
  const warn = vi.spyOn(process, 'emitWarning');
  const conversation = await programs.startShell('exit 0', { cwd: scratchDirectory() });
  for (let read = 0; read < 20; read++) expect(await conversation.read()).toBeUndefined();
  expect(warn).not.toHaveBeenCalled();
});

test("a program's two outputs are captured whole", async () => {
  const input = new Uint8Array(1 << 20).fill(97);
  const options = { cwd: scratchDirectory(), input };
  const { status, stdout, stderr } = await nodePrograms(process.env).capture(
    'sh',
    ['-c', 'cat; echo why >&2; exit 3'],
    options,
  );
  expect([status, Buffer.compare(stdout, input), Buffer.from(stderr).toString()]).toEqual([3, 0, 'why\n']);
  await expect(nodePrograms(process.env).capture('no-such-program', [], options)).rejects.toThrow(/not found/);
});
