import { accessSync, constants, statSync } from 'node:fs';
import { PlaitError } from '../../errors.js';
import type { Environment, Programs, RunOptions } from '../host.js';

const STDERR = 2;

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

async function run({ file, args, label }: Command, inherited: Environment, options: RunOptions): Promise<number> {
  // Most merges run no program, and need not pay for loading this.
  const { spawn } = await import('node:child_process');
  const { cwd, env, interactive, signal } = options;
  const stdio = interactive ? 'inherit' : ['ignore' as const, STDERR, STDERR];
  try {
    return await new Promise((resolve, reject) => {
      spawn(file, args, { cwd, env: { ...inherited, ...env }, stdio, signal })
        .on('error', reject)
        .on('exit', (status, killer) =>
          status === null ? reject(new Error(`it was ended by ${killer}`)) : resolve(status),
        );
    });
  } catch (cause) {
    if (signal?.aborted) throw new PlaitError('cancelled', `'${label}' was cancelled.`, { cause: signal.reason });
    const message = `Running '${label}' failed: ${(cause as Error).message}. Check that it runs by itself.`;
    throw new PlaitError('program-failed', message, { cause });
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
