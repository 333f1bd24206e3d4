// Finds the commits whose patch is upstream already, as git-patch-id(1) compares patches.
import type { RepositoryParts } from '../../../repository/repository.js';
import { isBinary } from '../../../text/bytes.js';
import { diffLines } from '../../../text/lines/line-diff.js';
import { readCommit } from '../../../tree/commit.js';
import type { ListedCommit } from '../../../tree/commit-range.js';
import { type Change, diffTrees } from '../../../tree/diff-trees.js';
import { blobIds, type Entry, MODE } from '../../../tree/entry.js';
import type { ObjectId, ObjectStore } from '../../../tree/object-store.js';
import type { Pacer } from '../../../tree/pacer.js';
import { pathFromBytes, pathToBytes } from '../../../tree/paths.js';
import { readContent } from '../../../tree/read-object.js';

const CONTEXT_LINES = 3;

async function changesOf(objects: ObjectStore, { tree, parents }: ListedCommit): Promise<Change[]> {
  return diffTrees(objects, parents[0] ? (await readCommit(objects, parents[0])).tree : objects.format.emptyTree, tree);
}

/** Only commits with the same outline are worth reading. */
function outlineOf(changes: readonly Change[]): string {
  const modes = ({ before, after }: Change): string =>
    before?.mode === after?.mode ? '' : `${before?.mode} ${after?.mode}`;
  return changes.map((change) => `${change.path}\0${modes(change)}\0`).join('');
}

async function contentOf(objects: ObjectStore, entry: Entry | undefined): Promise<Uint8Array> {
  if (!entry) return new Uint8Array();
  return entry.mode === MODE.submodule ? pathToBytes(entry.id) : readContent(objects, 'blob', entry.id);
}

function linesIn(text: Uint8Array, start: number, end: number): string[] {
  return pathFromBytes(text.subarray(start, end)).match(/[^\n]*\n|[^\n]+/g) ?? [];
}

/** The changed lines and those around them, without line numbers or white space. */
function patchOf(before: Uint8Array, after: Uint8Array): string {
  const hunks = diffLines(before, after, { algorithm: 'lcs' });
  const lines = hunks.flatMap(({ a, b }, at) => {
    const above = linesIn(before, hunks[at - 1]?.a.end ?? 0, a.start);
    // The first of the lines between two hunks are the context below the earlier one.
    const shown = above.filter((_, line) => line >= above.length - CONTEXT_LINES || (at > 0 && line < CONTEXT_LINES));
    return [
      ...shown,
      ...linesIn(before, a.start, a.end).map((line) => `-${line}`),
      ...linesIn(after, b.start, b.end).map((line) => `+${line}`),
      ...(at === hunks.length - 1 ? linesIn(before, a.end, before.length).slice(0, CONTEXT_LINES) : []),
    ];
  });
  return lines.join('').replace(/[ \t\r\n]+/g, '');
}

async function patchIdOf({ objects }: RepositoryParts, changes: readonly Change[]): Promise<ObjectId> {
  const patches = [outlineOf(changes)];
  for (const { before, after } of changes) {
    const texts = [await contentOf(objects, before), await contentOf(objects, after)] as const;
    patches.push(texts.some((text) => isBinary(text)) ? `${before?.id} ${after?.id}` : patchOf(...texts));
  }
  return objects.hash({ type: 'blob', content: pathToBytes(patches.join('\0')) });
}

/** Those of `own` that make the same change as one of `upstream`. Neither list holds merges. */
export async function findSamePatches(
  parts: RepositoryParts,
  { own, upstream }: Record<'own' | 'upstream', readonly ListedCommit[]>,
  pacer: Pacer,
): Promise<Set<ObjectId>> {
  if (own.length === 0 || upstream.length === 0) return new Set();
  const { objects } = parts;
  await objects.prefetch([...own, ...upstream].map(({ tree }) => tree));
  const ownChanges = new Map<ObjectId, Change[]>();
  for (const commit of own) ownChanges.set(commit.id, await changesOf(objects, commit));
  const ownOutlines = new Set([...ownChanges.values()].map(outlineOf));
  const candidates: Change[][] = [];
  for (const commit of upstream) {
    const changes = await changesOf(objects, commit);
    if (changes.length > 0 && ownOutlines.has(outlineOf(changes))) candidates.push(changes);
    await pacer.step();
  }
  const sharedOutlines = new Set(candidates.map(outlineOf));
  const suspects = [...ownChanges].filter(([, changes]) => sharedOutlines.has(outlineOf(changes)));
  const compared = [...candidates, ...suspects.map(([, changes]) => changes)].flat();
  await objects.prefetch(blobIds(compared.flatMap(({ before, after }) => [before, after])));

  const upstreamPatches = new Set<ObjectId>();
  for (const changes of candidates) {
    upstreamPatches.add(await patchIdOf(parts, changes));
    await pacer.step();
  }
  const same = new Set<ObjectId>();
  for (const [id, changes] of suspects) {
    if (upstreamPatches.has(await patchIdOf(parts, changes))) same.add(id);
    await pacer.step();
  }
  return same;
}
