import { accessSync, chmodSync, constants, readFileSync, realpathSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PlaitError } from 'plait-merge';
import { renamePatiently } from '#internal';

const CAUSES: Record<string, string> = {
  ENOENT: 'it does not exist. Check the path.',
  ENOTDIR: 'part of its path is not a directory. Check the path.',
  EISDIR: 'it is a directory. Name a file.',
  EACCES: 'permission is denied. Check the permissions of the file and its directory.',
  EPERM: 'permission is denied. Check the permissions of the file and its directory.',
  ENOSPC: 'the disk is full. Free some space and try again.',
  EROFS: 'the disk is read-only.',
  ERR_FS_FILE_TOO_LARGE: 'it is larger than 2 GiB.',
};

function fileError(action: string, path: string, cause: unknown): PlaitError {
  const { code = '', message } = cause as NodeJS.ErrnoException;
  return new PlaitError(
    code === 'ERR_FS_FILE_TOO_LARGE' ? 'too-large' : 'file-system',
    `Cannot ${action} '${path}': ${CAUSES[code] ?? message}`,
    {
      paths: [path],
      cause,
    },
  );
}

export function readInput(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (cause) {
    throw fileError('read', path, cause);
  }
}

/** Replaces the content whole or not at all. The mode is kept, and a symbolic link is followed. */
export function replaceFile(path: string, content: Uint8Array | string): void {
  let temporary: string | undefined;
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    // Renaming over a device or a pipe would destroy it.
    if (existing && !existing.isFile()) return void writeFileSync(path, content);
    const target = existing ? realpathSync(path) : path;
    if (existing) accessSync(target, constants.W_OK);
    temporary = join(dirname(target), `.plait-${process.pid}-${Math.random().toString(36).slice(2)}`);
    writeFileSync(temporary, content, { flag: 'wx', mode: existing?.mode });
    if (existing) chmodSync(temporary, existing.mode);
    renamePatiently(temporary, target);
  } catch (cause) {
    if (temporary) rmSync(temporary, { force: true });
    throw fileError('write', path, cause);
  }
}
