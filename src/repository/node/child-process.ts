import type { ChildProcess, StdioOptions } from 'node:child_process';
import { delimiter } from 'node:path';
import { PlaitError } from '../../errors.js';
import { pathToBytes } from '../../tree/paths.js';
import { systemCode } from '../fs/failures.js';
import type { Environment, RunOptions } from '../host.js';
import { findGitInstallation, pathVariable } from './git-installation.js';

const DEFAULT_PATH = '/usr/local/bin:/usr/bin:/bin';
/** How a write fails when the program has exited without reading its input. Its exit status then decides. */
const UNREAD_INPUT = ['EPIPE', 'ECONNRESET', 'ENOTCONN', 'EOF'];

export interface Command {
  readonly file: string;
  readonly args: readonly string[];
  /** What errors call it. */
  readonly label: string;
}

/** Git puts its helper programs first on PATH, so that a hook can start with `. git-sh-setup`. */
function withExecPath(env: Environment): Environment {
  const execPath = env.GIT_EXEC_PATH || findGitInstallation(env)?.execPath;
  if (!execPath) return env;
  const name = pathVariable(env);
  return { ...env, GIT_EXEC_PATH: execPath, [name]: execPath + delimiter + (env[name] ?? DEFAULT_PATH) };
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
  const { spawn } = await import('node:child_process');
  const { cwd, env = {}, input, signal, stdio, until } = options;
  let child: ChildProcess;
  try {
    signal?.throwIfAborted();
    child = spawn(command.file, command.args, { cwd, env: withExecPath(env), stdio, signal });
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
