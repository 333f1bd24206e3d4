import type { StdioOptions } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import type { Socket } from 'node:net';
import { concatBytes } from '../../text/bytes.js';
import { ignoreFailure } from '../fs/failures.js';
import type { Conversation, Environment, ProgramOutput, Programs, RunOptions } from '../host.js';
import { type Command, type Started, start } from './child-process.js';
import { lendKeyboardSignals } from './keyboard-signals.js';

const STDERR = 2;

async function isExecutable(path: string): Promise<boolean> {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function stdinFor({ input }: RunOptions): 'ignore' | 'pipe' {
  return input === undefined ? 'ignore' : 'pipe';
}

async function run(command: Command, options: RunOptions): Promise<number> {
  const stdio: StdioOptions = options.interactive ? 'inherit' : [stdinFor(options), STDERR, STDERR];
  const takeBackSignals = options.interactive ? lendKeyboardSignals() : undefined;
  let started: Started | undefined;
  try {
    started = await start(command, { ...options, stdio, until: 'exit' });
    return await started.exit;
  } finally {
    takeBackSignals?.(started?.child.signalCode ?? null);
  }
}

async function capture(command: Command, options: RunOptions): Promise<ProgramOutput> {
  const { child, exit } = await start(command, {
    ...options,
    stdio: [stdinFor(options), 'pipe', 'pipe'],
    until: 'close',
  });
  const [stdout, stderr]: Uint8Array[][] = [[], []];
  child.stdout?.on('data', (piece) => stdout.push(piece));
  child.stderr?.on('data', (piece) => stderr.push(piece));
  return { status: await exit, stdout: concatBytes(stdout), stderr: concatBytes(stderr) };
}

async function converse(command: Command, options: RunOptions): Promise<Conversation> {
  const { child, exit } = await start(command, { ...options, stdio: ['pipe', 'pipe', STDERR], until: 'exit' });
  const [stdin, stdout] = [child.stdin, child.stdout] as Socket[];
  const pieces: AsyncIterator<Uint8Array> = stdout[Symbol.asyncIterator]();
  function holdProcess(isHeld: boolean): void {
    // A closed socket would put the call off until it connects, and so collect listeners.
    const openPipes = [stdin, stdout].filter(({ destroyed }) => !destroyed);
    for (const handle of [child, ...openPipes]) handle[isHeld ? 'ref' : 'unref']();
  }
  let isEnding = false;
  // A child of the shell may outlive it and hold the pipe open.
  exit.catch(() => stdout.destroy());
  holdProcess(false);
  return {
    exit,
    write: (bytes) => void stdin.write(bytes),
    async read() {
      holdProcess(true);
      const next = await pieces.next().catch(ignoreFailure);
      holdProcess(isEnding);
      return next?.done === false ? next.value : undefined;
    },
    endInput() {
      isEnding = true;
      holdProcess(true);
      stdin.end();
    },
    kill() {
      child.kill();
      stdin.destroy();
      stdout.destroy();
    },
  };
}

export function nodePrograms(env: Environment): Programs {
  const shell = (line: string, args: readonly string[], label: string): Command => ({
    file: process.platform === 'win32' ? 'sh' : '/bin/sh',
    args: ['-c', line, 'sh', ...args],
    label,
  });
  const inheriting = (options: RunOptions): RunOptions => ({ ...options, env: { ...env, ...options.env } });
  return {
    isExecutable,
    warn: (message) => void process.stderr.write(`warning: ${message}\n`),
    // Through the shell, which also runs a script that has no `#!` line, as git does.
    run: (path, args, options) => run(shell('exec "$@"', [path, ...args], path), inheriting(options)),
    runShell: (line, args, options) =>
      run(shell(args.length > 0 ? `${line} "$@"` : line, args, line), inheriting(options)),
    capture: (file, args, options) => capture({ file, args, label: file }, inheriting(options)),
    startShell: (line, options) => converse(shell(line, [], line), inheriting(options)),
  };
}
