// A repository in memory whose writes can be made to fail.
import fs from 'node:fs';
import { createFsFromVolume, Volume } from 'memfs';
import type { Repository } from 'plait-merge/git';
import { expect } from 'vitest';
import { filesOf, inRepository } from './twins.js';

const WRITES = ['writeFile', 'appendFile', 'rename', 'unlink', 'mkdir', 'rmdir', 'symlink'];
export const DIR = '/repository';

export function volumeOf(files: Record<string, string | Buffer | null>) {
  const volume = Volume.fromJSON(files, DIR);
  return { volume, promises: createFsFromVolume(volume).promises };
}
export type Disk = ReturnType<typeof volumeOf>;

export function inMemory(dir: string) {
  const paths = [...Object.keys(filesOf(dir)), ...Object.keys(filesOf(`${dir}/.git`)).map((path) => `.git/${path}`)];
  return Object.fromEntries(
    paths.filter((path) => !path.endsWith('/')).map((path) => [path, fs.readFileSync(`${dir}/${path}`)]),
  );
}

/** Write number `failAt` fails. If `forGood`, so do all after it, which leaves the disk as a killed process would. */
export function failing({ promises }: Disk, failAt: number, forGood: boolean) {
  const counter = { writes: 0 };
  const wrapped = new Proxy(promises, {
    get(target, name: string) {
      const call = Reflect.get(target, name);
      if (!WRITES.includes(name)) return typeof call === 'function' ? call.bind(target) : call;
      return async (...args: unknown[]) => {
        if (++counter.writes < failAt || (counter.writes > failAt && !forGood)) return call.apply(target, args);
        // A full disk leaves the start of a file.
        if (name === 'writeFile' && counter.writes === failAt)
          await target.writeFile(args[0] as string, 'ha').catch(() => {});
        throw Object.assign(new Error('no space left on device'), { code: 'ENOSPC' });
      };
    },
  });
  return { counter, fileSystem: { promises: wrapped } };
}

/** The work tree, the branch and the merge's state. */
export function snapshot({ volume }: Disk) {
  const isTelling = (path: string) =>
    !path.includes('/.git/') || /MERGE_[HMA]|SQUASH|\.git\/refs\/(?:heads\/main|stash)$/.test(path);
  return Object.fromEntries(Object.entries(volume.toJSON()).filter(([path]) => isTelling(path)));
}

export type Work = (repository: Repository) => Promise<unknown>;
export const on = (disk: Disk, work: Work) => inRepository(DIR, work, { promises: disk.promises });

/** Does as a refusal says, and removes the locks that it names. */
export async function pastLocks(disk: Disk, work: Work): Promise<unknown> {
  return on(disk, work).catch((error) => {
    if (error.code !== 'locked') throw error;
    disk.volume.unlinkSync(error.paths[0]);
    return pastLocks(disk, work);
  });
}

export const tolerating = (code: string) => (error: { code: string }) => expect(error.code).toBe(code);
