import type { ChildProcess, StdioOptions } from 'node:child_process';
import { PlaitError } from '../../errors.js';
import { pathToBytes } from '../../tree/paths.js';
import { systemCode } from '../fs/failures.js';
import type { RunOptions } from '../host.js';
import { findProgram, withGitPrograms } from './launch.js';

const NO_SHELL = "it needs the 'sh' of Git for Windows, and no git was found on PATH";
/** How a write fails when the program has exited without reading its input. Its exit status then decides. */
const UNREAD_INPUT = ['EPIPE', 'ECONNRESET', 'ENOTCONN', 'EOF'];

export interface Command {
  readonly file: string;
  readonly args: readonly string[];
  /** What errors call it. */
  readonly label: string;
}

export interface Started {
  readonly child: ChildProcess;
  /** Resolves once it has ended and, for `until: 'close'`, all its output has come. */
  readonly exit: Promise<number>;
}

function failure({ label }: Command, cause: unknown, signal: AbortSignal | undefined): PlaitError {
  if (signal?.aborted) return new PlaitError('cancelled', `'${label}' was cancelled.`, { cause: signal.reason });
  const reason = systemCode(cause) === 'ENOENT' ? 'it was not found' : (cause as Error).message;
  return new PlaitError('program-failed', `Running '${label}' failed: ${reason}. Check that it runs by itself.`, {
    cause,
  });
}

export async function start(
  command: Command,
  options: RunOptions & { readonly stdio: StdioOptions; readonly until: 'exit' | 'close' },
): Promise<Started> {
  // Most merges run no program, and need not pay for loading this.
  const { spawn } = process.getBuiltinModule('node:child_process');
  const { cwd, env = {}, input, signal, stdio, until } = options;
  let child: ChildProcess;
  try {
    signal?.throwIfAborted();
    const wholeEnv = withGitPrograms(env);
    const file = findProgram(command.file, wholeEnv);
    if (!file) throw new Error(command.file === 'sh' ? NO_SHELL : 'it was not found');
    child = spawn(file, command.args, { cwd, env: wholeEnv, stdio, signal });
  } catch (cause) {
    throw failure(command, cause, signal);
  }
  const exit = new Promise<number>((resolve, reject) => {
    child.on('error', (error) => {
      // A cancelled program that ignores SIGTERM must not keep this process alive.
      child.unref();
      reject(error);
    });
    child.on(until, (status: number | null, killer: string | null) =>
      status === null ? reject(new Error(`it was ended by ${killer}`)) : resolve(status),
    );
    child.stdin?.on('error', (error) => UNREAD_INPUT.includes(systemCode(error) ?? '') || reject(error));
  });
  if (input !== undefined) child.stdin?.end(typeof input === 'string' ? pathToBytes(input) : input);
  return { child, exit: exit.catch((cause) => Promise.reject(failure(command, cause, signal))) };
}
