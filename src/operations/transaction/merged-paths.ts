import { PlaitError } from '../../errors.js';
import type { Index } from '../../repository/index/index-file.js';
import { type ContentMerger, type RepositoryParts, repositoryOf } from '../../repository/repository.js';
import { merge } from '../../resolve/merge.js';
import { type Change, diffTrees } from '../../tree/diff-trees.js';
import { sameEntry } from '../../tree/entry.js';
import { findMergeBases } from '../../tree/merge-bases.js';
import type { ObjectId } from '../../tree/object-store.js';
import { TreeLookup } from '../../tree/tree-lookup.js';
import { mergeCommits } from '../merge-commits/merge-commits.js';
import type { MergeCommitsOptions } from '../merge-commits/types.js';
import type { Head } from '../state/head.js';
import { StateFiles } from '../state/state-files.js';
import { possibleSubtrees } from './subtree-paths.js';

/** The merges that the operation in progress stands for, each into HEAD: one for each line of MERGE_HEAD, say. */
export type MergesUnderWay = readonly Pick<MergeCommitsOptions, 'theirs' | 'base' | 'subtree'>[];

/** An abort must run none of the user's merge drivers. */
const mergeLines: ContentMerger = async ({ contents }) => merge(contents);

/** Damage must not stop an abort. With less evidence, it only leaves more files as they are. */
function withoutEvidence(error: unknown): undefined {
  if (error instanceof PlaitError) return undefined;
  throw error;
}

async function changesOfMerges(parts: RepositoryParts, head: Head, merges: MergesUnderWay): Promise<Change[]> {
  const repository = repositoryOf({ ...parts, contentMerger: mergeLines });
  const changes: Change[][] = [];
  for (const sides of merges) {
    const options = { ...sides, ours: head.id ?? head.tree, allowUnrelatedHistories: true };
    const merged = await mergeCommits(repository, options).catch(withoutEvidence);
    if (merged) changes.push(await diffTrees(parts.objects, head.tree, merged.tree));
  }
  return changes.flat();
}

/** The files that the merged commits have and HEAD lacks. Removing a copy of one loses nothing. */
async function incomingBlobs(
  { objects, revisions }: RepositoryParts,
  head: Head,
  merges: MergesUnderWay,
): Promise<Set<ObjectId>> {
  const blobs = new Set<ObjectId>();
  for (const { theirs } of merges) {
    const { id } = await revisions.tree(theirs);
    for (const { after } of await diffTrees(objects, head.tree, id)) if (after) blobs.add(after.id);
  }
  return blobs;
}

/** Those of the `staged` changes that are exactly what one of the merges gives as a subtree merge. */
async function changesOfSubtreeMerges(
  parts: RepositoryParts,
  { head, merges }: { head: Head; merges: MergesUnderWay },
  staged: readonly Change[],
): Promise<Change[]> {
  const { objects, revisions } = parts;
  const guesses: MergesUnderWay[number][] = [];
  for (const sides of merges) {
    const theirs = (await revisions.commit(sides.theirs)).id;
    const base = sides.base ?? (await findMergeBases(objects, { ours: head.id ? [head.id] : [], theirs: [theirs] }))[0];
    const from = base ? (await revisions.tree(base)).id : objects.format.emptyTree;
    const their = await diffTrees(objects, from, (await revisions.tree(theirs)).id);
    for (const subtree of possibleSubtrees(staged, their)) guesses.push({ ...sides, subtree });
  }
  const entries = new Map(staged.map(({ path, after }) => [path, after]));
  const changes = await changesOfMerges(parts, head, guesses);
  return changes.filter(({ path, after }) => entries.has(path) && sameEntry(entries.get(path), after));
}

/**
 * Tells the staged changes that a merge in progress made from those that the user added, by making the merge again.
 * AUTO_MERGE cannot say by itself: some strategies write none, and an old one from `git stash pop` holds the
 * user's edits.
 */
export async function findMergedPaths(
  parts: RepositoryParts,
  { index, head, merges }: { index: Index; head: Head; merges: MergesUnderWay },
  staged: readonly Change[],
): Promise<Set<string>> {
  if (staged.length === 0) return new Set();
  const changes = await changesOfMerges(parts, head, merges);
  await index.expand(changes);
  const [autoMerge] = await new StateFiles(parts).ids('AUTO_MERGE');
  const recorded = autoMerge ? new TreeLookup(parts.objects, autoMerge) : undefined;
  // Without such a trace the strategy was `ours`, which changes no file.
  let hasTrace = index.unmerged().size > 0;
  for (const { path, after } of changes) {
    hasTrace ||= index.wasSettled(path) || sameEntry(index.entryOf(path), after);
    hasTrace ||= !!after && sameEntry(await recorded?.at(path).catch(withoutEvidence), after);
  }
  const paths = new Set(hasTrace ? changes.map(({ path }) => path) : []);
  const others = staged.filter(({ path }) => !paths.has(path));
  if (others.length === 0) return paths;
  const shifted = await changesOfSubtreeMerges(parts, { head, merges }, others).catch(withoutEvidence);
  for (const { path } of shifted ?? []) paths.add(path);
  // Other options, such as -X no-renames, put their files under other names.
  const incoming = await incomingBlobs(parts, head, merges).catch(withoutEvidence);
  for (const { path, after } of others) if (after && incoming?.has(after.id)) paths.add(path);
  return paths;
}
