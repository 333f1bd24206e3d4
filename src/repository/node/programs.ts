import { accessSync, constants, statSync } from 'node:fs';
import { delimiter } from 'node:path';
import { PlaitError } from '../../errors.js';
import { pathToBytes } from '../../tree/paths.js';
import { systemCode } from '../fs/failures.js';
import type { Environment, Programs, RunOptions } from '../host.js';
import { findGitInstallation, pathVariable } from './git-installation.js';
import { lendKeyboardSignals } from './keyboard-signals.js';

const STDERR = 2;
const DEFAULT_PATH = '/usr/local/bin:/usr/bin:/bin';
/** How a write fails when the program has exited without reading its input. Its exit status then decides. */
const UNREAD_INPUT = ['EPIPE', 'ECONNRESET', 'ENOTCONN', 'EOF'];

interface Command {
  readonly file: string;
  readonly args: readonly string[];
  /** What errors call it. */
  readonly label: string;
}

async function isExecutable(path: string): Promise<boolean> {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Git puts its helper programs first on PATH, so that a hook can start with `. git-sh-setup`. */
function withExecPath(env: Environment): Environment {
  const execPath = env.GIT_EXEC_PATH || findGitInstallation(env)?.execPath;
  if (!execPath) return env;
  const name = pathVariable(env);
  return { ...env, GIT_EXEC_PATH: execPath, [name]: execPath + delimiter + (env[name] ?? DEFAULT_PATH) };
}

async function run({ file, args, label }: Command, inherited: Environment, options: RunOptions): Promise<number> {
  // Most merges run no program, and need not pay for loading this.
  const { spawn } = await import('node:child_process');
  const { cwd, env, interactive, input, signal } = options;
  const stdin = input === undefined ? ('ignore' as const) : ('pipe' as const);
  const stdio = interactive ? 'inherit' : [stdin, STDERR, STDERR];
  const takeBackSignals = interactive ? lendKeyboardSignals() : undefined;
  let endedBy: NodeJS.Signals | null = null;
  try {
    signal?.throwIfAborted();
    return await new Promise((resolve, reject) => {
      const child = spawn(file, args, { cwd, env: withExecPath({ ...inherited, ...env }), stdio, signal });
      child.on('error', (error) => {
        // A cancelled program that ignores SIGTERM must not keep this process alive.
        child.unref();
        reject(error);
      });
      child.on('exit', (status, killer) => {
        endedBy = killer;
        if (status === null) reject(new Error(`it was ended by ${killer}`));
        else resolve(status);
      });
      child.stdin?.on('error', (error) => UNREAD_INPUT.includes(systemCode(error) ?? '') || reject(error));
      child.stdin?.end(typeof input === 'string' ? pathToBytes(input) : input);
    });
  } catch (cause) {
    if (signal?.aborted) throw new PlaitError('cancelled', `'${label}' was cancelled.`, { cause: signal.reason });
    const message = `Running '${label}' failed: ${(cause as Error).message}. Check that it runs by itself.`;
    throw new PlaitError('program-failed', message, { cause });
  } finally {
    takeBackSignals?.(endedBy);
  }
}

export function nodePrograms(env: Environment): Programs {
  const shell = (line: string, args: readonly string[], label: string): Command => ({
    file: process.platform === 'win32' ? 'sh' : '/bin/sh',
    args: ['-c', line, 'sh', ...args],
    label,
  });
  return {
    isExecutable,
    // Through the shell, which also runs a script that has no `#!` line, as git does.
    run: (path, args, options) => run(shell('exec "$@"', [path, ...args], path), env, options),
    runShell: (line, args, options) => run(shell(args.length > 0 ? `${line} "$@"` : line, args, line), env, options),
  };
}
