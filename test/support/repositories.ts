import fs from 'node:fs';
import { join } from 'node:path';
import { createFsFromVolume, Volume } from 'memfs';
import { type OpenOptions, openRepository } from 'plait-merge/git';
import { expect, onTestFinished } from 'vitest';
import { partsOf } from '../../src/repository/repository.js';
import { git, scratchDirectory, writeFiles } from './run.js';

export function commit(dir: string, files: Record<string, string | Uint8Array>, message = 'change') {
  writeFiles(dir, files);
  git(dir, 'add', '-A');
  git(dir, 'commit', '-q', '--allow-empty', '-m', message);
  return git(dir, 'rev-parse', 'HEAD');
}

export function emptyRepository(...initArguments: string[]) {
  const dir = scratchDirectory();
  git(dir, 'init', '-q', '-b', 'main', '--template=', ...initArguments);
  return dir;
}

/** A repository with one commit on `main`. */
export function smallRepository() {
  const dir = emptyRepository();
  commit(dir, { 'docs/guide.txt': 'guide\n' });
  return dir;
}

/** The parts of a repository that is closed when the test ends. */
export async function open(options: Partial<OpenOptions>, opener = openRepository) {
  const repository = await opener({ fs, ...options });
  onTestFinished(() => repository.close());
  return partsOf(repository);
}

/** A file system in memory that has a copy of `dir` at `/repo`. */
export function copyToMemory(dir: string) {
  const memory = createFsFromVolume(new Volume());
  memory.mkdirSync('/repo');
  for (const name of fs.readdirSync(dir, { recursive: true, encoding: 'utf8' })) {
    if (fs.statSync(join(dir, name)).isDirectory()) memory.mkdirSync(`/repo/${name}`, { recursive: true });
    else memory.writeFileSync(`/repo/${name}`, fs.readFileSync(join(dir, name)));
  }
  return memory;
}

/** What `toThrow` and `rejects` compare a PlaitError with. */
export const failure = (code: string, message = /./) => ({
  name: 'PlaitError',
  code,
  message: expect.stringMatching(message),
});
