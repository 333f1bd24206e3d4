import { type SpawnSyncOptions, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const projectRoot = fileURLToPath(new URL('../..', import.meta.url));
export const plaitPath = join(projectRoot, 'dist/cli/plait.js');

/** A new directory holding `files`, removed when the test ends. */
export function scratchDirectory(files: Record<string, string | Uint8Array> = {}) {
  const directory = realpathSync(mkdtempSync(join(tmpdir(), 'plait-test-')));
  onTestFinished(() => rmSync(directory, { recursive: true, force: true }));
  writeFiles(directory, files);
  return directory;
}

export function writeFiles(directory: string, files: Record<string, string | Uint8Array>) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(directory, path)), { recursive: true });
    writeFileSync(join(directory, path), content);
  }
}

export function run(command: string, cwd: string, args: string[], options: SpawnSyncOptions = {}) {
  const env = { ...process.env, ...options.env };
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, maxBuffer: 1 << 30, ...options, env });
  if (error) throw error;
  return { status, stdout: String(stdout), stderr: String(stderr), bytes: stdout as Buffer };
}

/** Runs the built command. */
export const runPlait = (cwd: string, args: string[], options?: SpawnSyncOptions) =>
  run(process.execPath, cwd, [plaitPath, ...args], options);

export const runGit = (cwd: string, args: string[], options?: SpawnSyncOptions) => run('git', cwd, args, options);

/** Runs a git command that must succeed, and returns its trimmed output. */
export function git(cwd: string, ...args: string[]) {
  const { status, stdout, stderr } = runGit(cwd, args);
  if (status !== 0) throw new Error(`git ${args.join(' ')} failed: ${stderr}`);
  return stdout.trimEnd();
}

/** For `test.skipIf`, where a comparison needs a newer git than the oldest that the tests support. */
export function gitIsAtLeast(major: number, minor: number) {
  const [hasMajor, hasMinor] = (git(projectRoot, '--version').match(/\d+/g) ?? []).map(Number);
  return hasMajor > major || (hasMajor === major && hasMinor >= minor);
}
