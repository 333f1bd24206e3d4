import { createHash } from 'node:crypto';
import { deflateSync } from 'node:zlib';
import { SHA1 } from '../../../src/tree/object-format.js';
import type { GitObject, ObjectStore } from '../../../src/tree/object-store.js';

/** `reads` lists the ids asked for. */
export function memoryStore(
  shallow = new Set<string>(),
): ObjectStore & { reads: string[]; stored: Map<string, GitObject> } {
  const objects = new Map<string, GitObject>([[SHA1.emptyTree, { type: 'tree', content: new Uint8Array() }]]);
  return {
    reads: [],
    stored: objects,
    async read(id) {
      this.reads.push(id);
      const object = objects.get(id);
      if (!object) throw new Error(`${id} is missing`);
      return object;
    },
    async write(object) {
      const id = createHash('sha1')
        .update(`${object.type} ${object.content.length}\0`)
        .update(object.content)
        .digest('hex');
      objects.set(id, object);
      return id;
    },
    format: SHA1,
    prefetch: async () => {},
    shallowCommits: async () => shallow,
  };
}

/** A pack of blobs and trees, for `git index-pack --stdin`. */
export function packOf(objects: readonly GitObject[]) {
  const header = Buffer.from('PACK\0\0\0\x02\0\0\0\0');
  header.writeUInt32BE(objects.length, 8);
  const records = objects.flatMap(({ type, content }) => {
    const typeAndSize = [(type === 'tree' ? 0x20 : 0x30) | (content.length & 0xf)];
    for (let rest = content.length >> 4; rest > 0; rest >>= 7) {
      typeAndSize[typeAndSize.length - 1] |= 0x80;
      typeAndSize.push(rest & 0x7f);
    }
    return [Buffer.from(typeAndSize), deflateSync(content, { level: 0, windowBits: 9, memLevel: 1, chunkSize: 512 })];
  });
  const pack = Buffer.concat([header, ...records]);
  return Buffer.concat([pack, createHash('sha1').update(pack).digest()]);
}
