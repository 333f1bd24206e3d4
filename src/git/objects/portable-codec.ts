import { unzlibSync } from 'fflate';
import type { PromiseFsClient } from 'isomorphic-git';
import { PlaitError } from '../../errors.js';
import { concatBytes } from '../../text/bytes.js';
import { readId } from '../../tree/object-id.js';
import type { GitObject, ObjectId } from '../../tree/object-store.js';
import { plainBytes } from '../fs/readable-files.js';
import { type Codec, OBJECT_TYPES } from './codec.js';

const GITDIR = '/';

async function isomorphicGit(): Promise<typeof import('isomorphic-git')> {
  if (!('Buffer' in globalThis)) {
    throw new PlaitError(
      'unsupported',
      "isomorphic-git needs a global Buffer. Set it from the 'buffer' package first.",
    );
  }
  return import('isomorphic-git');
}

/** A file system of one file, so that isomorphic-git does the encoding and the caller's files are written atomically. */
function oneFileSystem(slot: { file?: Uint8Array }): PromiseFsClient {
  const missing = () => Promise.reject(Object.assign(new Error('no such file'), { code: 'ENOENT' }));
  const writeFile = async (_path: string, file: Uint8Array) => Object.assign(slot, { file });
  const others = { unlink: missing, readdir: missing, mkdir: missing, rmdir: missing, stat: missing, lstat: missing };
  return { promises: { ...others, readFile: async () => slot.file, writeFile, readlink: missing, symlink: missing } };
}

async function encodeLoose({ type, content }: GitObject): Promise<Uint8Array> {
  const { writeObject } = await isomorphicGit();
  const slot = { file: new Uint8Array() };
  await writeObject({ fs: oneFileSystem(slot), gitdir: GITDIR, type, object: content, format: 'content' });
  return slot.file;
}

async function decodeLoose(file: Uint8Array, oid: ObjectId): Promise<GitObject> {
  const { readObject } = await isomorphicGit();
  const read = await readObject({ fs: oneFileSystem({ file }), gitdir: GITDIR, oid, format: 'content' }).catch(
    (cause) => {
      // Its own message asks the user to report a bug.
      throw new Error('it does not hold the object that it is named for', { cause });
    },
  );
  const type = OBJECT_TYPES.find((known) => known === read.type);
  if (!type) throw new Error('its type is unknown');
  return { type, content: plainBytes(read.object as Uint8Array) };
}

async function sha1(...parts: Uint8Array[]): Promise<ObjectId> {
  if (!globalThis.crypto?.subtle) {
    throw new PlaitError('unsupported', 'This page has no Web Crypto. Serve it over HTTPS or from localhost.');
  }
  return readId(new Uint8Array(await crypto.subtle.digest('SHA-1', concatBytes(parts) as Uint8Array<ArrayBuffer>)));
}

function inflate(stream: Uint8Array, size: number): Uint8Array {
  // fflate silently drops what does not fit, so one spare byte shows whether there was too much.
  const content = unzlibSync(stream, { out: new Uint8Array(size + 1) });
  if (content.length > size) throw new Error('it is longer than it says');
  return content;
}

/** For wherever JavaScript runs. */
export const portableCodec: Codec = { sha1, inflate, encodeLoose, decodeLoose };
