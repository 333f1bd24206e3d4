// Merging several commits at once. This is loaded only for such a merge.
import { partsOf, type Repository, type RepositoryParts } from '../../repository/repository.js';
import { refusePaths } from '../../repository/worktree/refusal.js';
import { writeCommit } from '../../repository/write-commit.js';
import { readCommit } from '../../tree/commit.js';
import { findMergeBases } from '../../tree/merge-bases.js';
import type { ObjectId, ObjectStore } from '../../tree/object-store.js';
import type { Pacer } from '../../tree/pacer.js';
import { sortedByPath } from '../../tree/paths.js';
import { mergeCommits } from '../merge-commits/merge-commits.js';
import type { MergeCommitsOptions, MergeCommitsResult } from '../merge-commits/types.js';
import type { MergeRequest } from './compute-merge.js';

/** The commits that are merged so far, and the tree that they have given. */
interface Progress {
  readonly commits: readonly ObjectId[];
  readonly tree: ObjectId;
}

/** Drops each commit that another contains, and any that is repeated. */
export async function independentHeads<Head extends { readonly id: ObjectId }>(
  objects: ObjectStore,
  heads: readonly Head[],
  pacer?: Pacer,
): Promise<Head[]> {
  const distinct = heads.filter((head, at) => heads.findIndex(({ id }) => id === head.id) === at);
  const kept: Head[] = [];
  for (const head of distinct) {
    const others = distinct.filter((other) => other !== head).map(({ id }) => id);
    const bases = await findMergeBases(objects, { ours: [head.id], theirs: others }, pacer);
    if (!bases.includes(head.id)) kept.push(head);
  }
  return kept;
}

/** Our side of the next merge. With several merge bases, or none, `mergeCommits` needs a commit to stand for it. */
async function ourSide(
  { objects, identity }: RepositoryParts,
  { commits, tree }: Progress,
  bases: readonly ObjectId[],
): Promise<Pick<MergeCommitsOptions, 'ours' | 'base'>> {
  if (commits.length === 1) return { ours: commits[0] };
  if (bases.length === 1) return { ours: tree, base: bases[0] };
  const author = identity.forReflog();
  const commit = { tree, parents: commits, author, committer: author, message: 'Part of an octopus merge' };
  return { ours: await writeCommit(objects, commit) };
}

function refuseEarlyConflict(label: string, { conflicts, folderConflicts }: MergeCommitsResult): never {
  const fault = `An octopus merge can stop only for conflicts with its last branch, but '${label}' conflicts in`;
  const paths = [...conflicts, ...folderConflicts].map(({ path }) => path);
  throw refusePaths('unresolved-conflicts', fault, paths, 'Nothing was changed. Merge the branches one by one.');
}

/** Merges the commits in turn. As in git, it follows no renames unless it is asked to. */
export async function mergeOctopus(
  repository: Repository,
  ours: ObjectId,
  { incoming, options }: MergeRequest,
  pacer: Pacer,
): Promise<MergeCommitsResult> {
  const parts = partsOf(repository);
  let progress: Progress = { commits: [ours], tree: (await readCommit(parts.objects, ours)).tree };
  const steps: MergeCommitsResult[] = [];
  for (const { id, label } of incoming) {
    const earlier = steps.at(-1);
    if (earlier && !earlier.clean) refuseEarlyConflict(incoming[steps.length - 1].label, earlier);
    const bases = await findMergeBases(parts.objects, { ours: progress.commits, theirs: [id] }, pacer);
    const step = await mergeCommits(repository, {
      ...options,
      ...(await ourSide(parts, progress, bases)),
      theirs: id,
      labels: { ours: 'HEAD', theirs: label, ...options.labels },
      renames: options.renames ?? false,
      commit: undefined,
    });
    steps.push(step);
    progress = { commits: [...progress.commits, id], tree: step.tree };
  }
  const stopped = steps.find((step) => step.stopped)?.stopped;
  return {
    ...steps[steps.length - 1],
    // A step that `strict` stopped stops the whole merge.
    ...(stopped && { stopped }),
    bases: [...new Set(steps.flatMap(({ bases }) => bases))],
    messages: steps.flatMap(({ messages }) => messages),
    warnings: sortedByPath(steps.flatMap(({ warnings }) => warnings)),
    resolutions: sortedByPath(steps.flatMap(({ resolutions }) => resolutions)),
  };
}
