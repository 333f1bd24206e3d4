import type { Index } from '../../repository/index/index-file.js';
import type { RepositoryParts } from '../../repository/repository.js';
import { refusePaths } from '../../repository/worktree/refusal.js';
import { type Change, diffTrees } from '../../tree/diff-trees.js';
import { sameEntry } from '../../tree/entry.js';
import { directoriesAround } from '../../tree/paths.js';
import type { Head } from '../state/head.js';

export function refuseIfUnmerged(index: Index): void {
  const paths = [...index.unmerged().keys()];
  if (paths.length === 0) return;
  const advice = "Settle them with 'plait resolve', or edit them and run 'git add'.";
  throw refusePaths('unresolved-conflicts', 'These paths still have conflicts', paths, advice);
}

async function stagedPaths(parts: RepositoryParts, index: Index, head: Head): Promise<string[]> {
  refuseIfUnmerged(index);
  const changes = await diffTrees(parts.objects, head.tree, await index.writeTree(parts.objects));
  return [...new Set([...changes.map(({ path }) => path), ...index.intended()])];
}

/** A merge commit is made of the index, so it would take in whatever is staged. */
export async function refuseIfStaged(
  parts: RepositoryParts,
  index: Index,
  head: Head,
  action = 'The merge',
): Promise<void> {
  const staged = await stagedPaths(parts, index, head);
  if (staged.length === 0) return;
  const fault = `These staged changes would become part of ${action.toLowerCase()}`;
  throw refusePaths('uncommitted-changes', fault, staged, 'Commit, stash or unstage them, then try again.');
}

/** A fast-forward carries staged changes along, unless they meet its own or need the same name for a directory. */
export async function stagedInTheWay(
  parts: RepositoryParts,
  index: Index,
  head: Head,
  changes: readonly Change[],
): Promise<string[]> {
  const staged = await stagedPaths(parts, index, head);
  if (staged.length === 0) return [];
  await index.expand(staged.map((path) => ({ path })));
  const changed = new Map(changes.map(({ path, after }) => [path, after]));
  const directories = new Set(changes.filter(({ after }) => after).flatMap(({ path }) => [...directoriesAround(path)]));
  return staged.filter((path) => {
    const entry = index.entryOf(path);
    if (changed.has(path)) return entry?.intentToAdd || !sameEntry(entry, changed.get(path));
    return entry && (directories.has(path) || [...directoriesAround(path)].some((directory) => changed.get(directory)));
  });
}
