import { mapVersions, type Side, type Versions } from '../../../src/diff3/versions.js';
import { merge } from '../../../src/resolve/merge.js';
import { editTree } from '../../../src/tree/edit-tree.js';
import { type Entry, MODE } from '../../../src/tree/entry.js';
import type { FileMergeRequest } from '../../../src/tree/merge/context.js';
import { mergeTrees } from '../../../src/tree/merge/merge-trees.js';
import { isClean } from '../../../src/tree/merge/message-log.js';
import { SHA1 } from '../../../src/tree/object-format.js';
import type { GitObject, ObjectStore } from '../../../src/tree/object-store.js';
import { Pacer } from '../../../src/tree/pacer.js';
import { readTree } from '../../../src/tree/tree-object.js';
import type { DirectoryRenames } from '../../../src/tree/types.js';
import type { Snapshot } from './histories.js';
import { memoryStore } from './memory-store.js';

const writeBlob = (objects: ObjectStore, text: string) => objects.write({ type: 'blob', content: Buffer.from(text) });

async function writeSnapshot(objects: ObjectStore, files: Snapshot) {
  const entries = new Map<string, Entry>();
  for (const [path, file] of Object.entries(files)) {
    const { mode, content } = typeof file === 'string' ? { mode: MODE.file, content: file } : file;
    entries.set(path, { mode, id: await writeBlob(objects, content) });
  }
  return editTree(objects, SHA1.emptyTree, entries);
}

async function listTree(objects: ObjectStore, tree: string, prefix = '', files = new Map<string, Entry>()) {
  for (const { name, mode, id } of await readTree(objects, tree)) {
    if (mode === MODE.directory) await listTree(objects, id, `${prefix}${name}/`, files);
    else files.set(prefix + name, { mode, id });
  }
  return files;
}

/** Merges three snapshots with no repository, which is many times faster. A side's label is the id of its tree. */
export async function inMemory(snapshots: Versions<Snapshot>, directoryRenames: DirectoryRenames) {
  const objects = memoryStore();
  await writeBlob(objects, '');
  const trees = {
    base: await writeSnapshot(objects, snapshots.base),
    ours: await writeSnapshot(objects, snapshots.ours),
    theirs: await writeSnapshot(objects, snapshots.theirs),
  };
  const contentOf = (id: string) => (objects.stored.get(id) as GitObject).content;

  async function mergeFile({ blobs, labels, extraMarkerSize }: FileMergeRequest) {
    const options = { labels, markerSize: 7 + extraMarkerSize, algorithm: 'histogram' } as const;
    const { binary, clean, content } = merge(mapVersions(blobs, contentOf), options);
    if (binary) return { id: blobs.ours, outcome: 'binary' } as const;
    return { id: await objects.write({ type: 'blob', content }), outcome: clean ? 'clean' : 'conflict' } as const;
  }

  async function mergeInto(ours: Side, theirs: Side) {
    const ordered = { base: trees.base, ours: trees[ours], theirs: trees[theirs] };
    const merged = await mergeTrees(
      { objects, pacer: new Pacer(), renameOptions: { directoryRenames }, favoredSide: undefined, mergeFile },
      { trees: ordered, labels: ordered, depth: 0 },
    );
    return { ...merged, clean: isClean(merged.messages), files: await listTree(objects, merged.tree) };
  }
  return { trees, stored: objects.stored, mergeInto, textOf: (id: string) => Buffer.from(contentOf(id)).toString() };
}

export type InMemory = Awaited<ReturnType<typeof inMemory>>;
export type Merged = Awaited<ReturnType<InMemory['mergeInto']>>;
