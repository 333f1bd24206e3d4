import { createHash } from 'node:crypto';
import { EMPTY_TREE } from '../../../src/tree/object-id.js';
import type { GitObject, ObjectStore } from '../../../src/tree/object-store.js';

/** `reads` lists the ids asked for. */
export function memoryStore(shallow = new Set<string>()): ObjectStore & { reads: string[] } {
  const objects = new Map<string, GitObject>([[EMPTY_TREE, { type: 'tree', content: new Uint8Array() }]]);
  return {
    reads: [],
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
    shallowCommits: async () => shallow,
  };
}
