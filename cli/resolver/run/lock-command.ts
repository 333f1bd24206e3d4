import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PlaitError } from 'plait-merge';
import { DEFAULT_MARKER_SIZE, findMarkers } from '#internal';
import { readInput } from '../../files.js';
import { tell } from '../../output.js';
import { sameBytes } from '../file/byte-lines.js';
import type { LockFile } from '../file/lock-file.js';

const REPORTED_LINES = 12;

/** Runs the command beside the lock file at `location`, and blocks until it ends. True if it changed the manifest too. */
export function runLockCommand({ command, manifest }: LockFile, location: string): boolean {
  const cwd = dirname(location);
  const readManifest = (): Uint8Array | undefined =>
    existsSync(join(cwd, manifest)) ? readInput(join(cwd, manifest)) : undefined;
  const before = readManifest();
  if (before && findMarkers(before, DEFAULT_MARKER_SIZE).length > 0) {
    throw new PlaitError(
      'unresolved-conflicts',
      `${manifest} still has conflict markers, so '${command}' was not run.`,
    );
  }
  tell(`$ ${command}`);
  // The command is one of a fixed list. Windows needs a shell to find `npm.cmd`, and must not look in the work tree.
  const env = { ...process.env, NoDefaultCurrentDirectoryInExePath: '1' };
  const options = { cwd, env, shell: true, encoding: 'utf8', maxBuffer: 1 << 28 } as const;
  const { status, signal, error, stderr } = spawnSync(command, { ...options, stdio: ['inherit', 'inherit', 'pipe'] });
  const said = stderr?.trimEnd() ?? '';
  if (said) tell(said);
  if (status === 0) return !sameBytes(before, readManifest());
  const cause = error?.message ?? (signal ? `it was ended by ${signal}` : `its exit status was ${status}`);
  const lines = [
    `'${command}' failed: ${cause}. The lock file is not up to date. R tries again.`,
    ...said.split('\n').slice(-REPORTED_LINES),
  ];
  throw new PlaitError('program-failed', lines.filter(Boolean).join('\n'));
}
