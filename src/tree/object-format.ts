import type { ObjectId } from './object-store.js';

/** A repository's hash function, and all that follows from it. Nothing else knows how long an id is. */
export interface ObjectFormat {
  /** As in `extensions.objectFormat`. */
  readonly name: 'sha1' | 'sha256';
  /** The length of an id in binary formats. As text it has twice as many digits. */
  readonly idBytes: number;
  readonly emptyTree: ObjectId;
  readonly emptyBlob: ObjectId;
  /** All zeros, which git writes where there is no object. */
  readonly noId: ObjectId;
  /** Matches one id, as part of a regular expression. */
  readonly idPattern: string;
  isId(text: string): boolean;
}

function objectFormat(name: ObjectFormat['name'], empty: { tree: ObjectId; blob: ObjectId }): ObjectFormat {
  const digits = empty.tree.length;
  const idPattern = `[0-9a-f]{${digits}}`;
  const wholeId = new RegExp(`^${idPattern}$`);
  return {
    name,
    idBytes: digits / 2,
    emptyTree: empty.tree,
    emptyBlob: empty.blob,
    noId: '0'.repeat(digits),
    idPattern,
    isId: (text) => wholeId.test(text),
  };
}

export const SHA1 = objectFormat('sha1', {
  tree: '4b825dc642cb6eb9a060e54bf8d69288fbee4904',
  blob: 'e69de29bb2d1d6434b8b29ae775ad8c2e48c5391',
});

export const SHA256 = objectFormat('sha256', {
  tree: '6ef19b41225c5369f1c104d45d8d85efa9b057b53b14b4b9b939dd74decc5321',
  blob: '473a0f4c3be8a93681a267e3b1e9a7dcda1185436fe141f7749120a303721813',
});

export const OBJECT_FORMATS: readonly ObjectFormat[] = [SHA1, SHA256];

/** An object names other objects in the format of its own id. */
export function formatOf(id: ObjectId): ObjectFormat {
  return id.length === SHA256.noId.length ? SHA256 : SHA1;
}
