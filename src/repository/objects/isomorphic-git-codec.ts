import type { PromiseFsClient } from 'isomorphic-git';
import { formatOf, SHA1 } from '../../tree/object-format.js';
import type { GitObject, ObjectId } from '../../tree/object-store.js';
import { plainBytes } from '../fs/readable-files.js';
import { type Codec, OBJECT_TYPES } from './codec.js';
import { portableCodec } from './portable-codec.js';

/** A repository of one file, so that isomorphic-git does the encoding, and the real file is written atomically. */
function oneFileRepository(slot: { file: Uint8Array }): { fs: PromiseFsClient; gitdir: string } {
  const missing = () => Promise.reject(Object.assign(new Error('no such file'), { code: 'ENOENT' }));
  const writeFile = async (_path: string, file: Uint8Array) => Object.assign(slot, { file });
  const others = { unlink: missing, readdir: missing, mkdir: missing, rmdir: missing, stat: missing, lstat: missing };
  const promises = { ...others, readFile: async () => slot.file, writeFile, readlink: missing, symlink: missing };
  return { fs: { promises }, gitdir: '/' };
}

async function encodeLoose({ type, content }: GitObject, level?: number): Promise<Uint8Array> {
  // isomorphic-git cannot be given a level.
  if (level !== undefined) return portableCodec.encodeLoose({ type, content }, level);
  const { writeObject } = await import('isomorphic-git');
  const slot = { file: new Uint8Array() };
  await writeObject({ ...oneFileRepository(slot), type, object: content, format: 'content' });
  return slot.file;
}

async function decodeLoose(file: Uint8Array, oid: ObjectId): Promise<GitObject> {
  // isomorphic-git checks what it reads against a SHA-1. What it writes is the same under any hash.
  if (formatOf(oid) !== SHA1) return portableCodec.decodeLoose(file, oid);
  const { readObject } = await import('isomorphic-git');
  const read = await readObject({ ...oneFileRepository({ file }), oid, format: 'content' }).catch((cause) => {
    // Its own message asks the user to report a bug.
    throw new Error('it does not hold the object that it is named for', { cause });
  });
  const type = OBJECT_TYPES.find((known) => known === read.type);
  if (!type) throw new Error('its type is unknown');
  return { type, content: plainBytes(read.object as Uint8Array) };
}

/** Leaves loose objects to isomorphic-git, which needs a global `Buffer`. */
export const isomorphicGitCodec: Codec = { ...portableCodec, encodeLoose, decodeLoose };
