import { PlaitError } from '../../errors.js';
import { Index } from '../../repository/index/index-file.js';
import { partsOf, type Repository, type RepositoryParts } from '../../repository/repository.js';
import { readCommit } from '../../tree/commit.js';
import { type Change, diffTrees } from '../../tree/diff-trees.js';
import { findMergeBases } from '../../tree/merge-bases.js';
import type { ObjectId } from '../../tree/object-store.js';
import type { Pacer } from '../../tree/pacer.js';
import { mergeFromBases } from '../merge-commits/merge-commits.js';
import type { MergeCommitsResult } from '../merge-commits/types.js';
import type { Stash } from '../stash/create-stash.js';
import type { Head } from '../state/head.js';
import { refuseIfStaged } from '../transaction/staged-changes.js';
import { summarize } from './diffstat.js';
import type { Incoming } from './incoming.js';
import { mergeMessage } from './merge-message.js';
import type { MergeBranchOptions, MergeBranchResult } from './types.js';
import { ignoredSettings } from './unsupported-settings.js';

export interface MergeRequest {
  readonly head: Head;
  /** At least one, and none that another contains. */
  readonly incoming: readonly Incoming[];
  /** With the settings filled in. */
  readonly options: MergeBranchOptions;
}

/** A merge as worked out from the commits alone. */
export interface ComputedMerge extends MergeRequest {
  /** Whether the result is simply their tree. A squash can be, too. */
  readonly isFastForward: boolean;
  /** Whether a merge commit was asked for even where a fast-forward would do. */
  readonly forcesCommit: boolean;
  /** From HEAD to the merged tree. */
  readonly changes: readonly Change[];
  /** That of the merge commit, if there is to be one, before hooks and the editor see it. */
  readonly message?: string;
  /** The uncommitted changes, if they are to be put aside. */
  readonly stash?: Stash;
  /** As it will be if all goes well, but for `commit`. */
  readonly result: MergeBranchResult;
}

function plainResult(tree: ObjectId, bases: readonly ObjectId[]): MergeCommitsResult {
  return { clean: true, tree, bases, conflicts: [], folderConflicts: [], messages: [], warnings: [], resolutions: [] };
}

async function mergeThreeWays(
  repository: Repository,
  { ours, bases }: { ours: ObjectId; bases: readonly ObjectId[] },
  request: MergeRequest,
  pacer: Pacer,
): Promise<MergeCommitsResult> {
  const { head, incoming, options } = request;
  if (options.fastForward === 'only') {
    const names = [head.branch, ...incoming.map(({ label }) => label)].map((name) => `'${name}'`);
    const message = `Cannot fast-forward, because ${names.slice(incoming.length > 1 ? 1 : 0).join(' and ')} have diverged.`;
    throw new PlaitError('not-fast-forward', `${message} Allow a merge commit with --ff, or run 'plait rebase'.`);
  }
  // This is checked again under the lock, but a caller should not settle conflicts only to be refused.
  const parts = partsOf(repository);
  if (options.onConflict && !options.autostash) await refuseIfStaged(parts, await Index.read(parts), head);
  if (options.strategy === 'octopus')
    return (await import('./octopus.js')).mergeOctopus(repository, ours, request, pacer);
  const [{ id: theirs, label }] = incoming;
  const labels = { ours: 'HEAD', theirs: label, ...options.labels };
  const knownBases = incoming.length === 1 ? bases : undefined;
  return mergeFromBases(repository, { ...options, ours, theirs, commit: undefined, labels }, knownBases);
}

async function mergedTree(
  repository: Repository,
  request: MergeRequest,
  { bases, isFastForward }: { bases: readonly ObjectId[]; isFastForward: boolean },
  pacer: Pacer,
): Promise<MergeCommitsResult> {
  const { head, incoming, options } = request;
  const mayMerge = bases.length > 0 || options.allowUnrelatedHistories;
  if (options.strategy === 'ours' && mayMerge) return plainResult(head.tree, bases);
  const isTheirTree = isFastForward || (incoming.length === 1 && bases.includes(head.id ?? '') && !options.subtree);
  if (head.id && !isTheirTree) return mergeThreeWays(repository, { ours: head.id, bases }, request, pacer);
  return plainResult((await readCommit(partsOf(repository).objects, incoming[0].id)).tree, bases);
}

function refuseOnUnbornBranch({ head, incoming, options }: MergeRequest): void {
  if (head.id || !(options.squash || options.fastForward === false || incoming.length > 1)) return;
  const advice = incoming.length > 1 ? 'Merge one commit first.' : 'Drop --squash, --no-ff and -s.';
  const message = `'${head.branch}' has no commits yet, so it can only be fast-forwarded. ${advice}`;
  throw new PlaitError('invalid-argument', message);
}

function outcomeOf(
  parts: RepositoryParts,
  options: MergeBranchOptions,
  isFastForward: boolean,
): Pick<MergeBranchResult, 'outcome'> {
  if (options.squash) return { outcome: 'staged' };
  if (isFastForward) return { outcome: 'fast-forward' };
  if (options.commit === false) return { outcome: 'staged' };
  // Throws now if nobody is known to make the commit.
  parts.identity.people(options);
  return { outcome: 'merged' };
}

function adviceWhenStopped(squash: boolean): string {
  const [finish, undo] = squash
    ? ['git commit', 'git reset --merge']
    : ['plait merge --continue', 'plait merge --abort'];
  return `It is staged, not committed. Mend it, stage the files and run '${finish}'. To give up, run '${undo}'.`;
}

/** Writes objects, and nothing else. */
export async function computeMerge(
  repository: Repository,
  request: MergeRequest,
  pacer: Pacer,
): Promise<ComputedMerge> {
  const parts = partsOf(repository);
  const { head, incoming, options } = request;
  const { fastForward, squash = false } = options;
  const hasLoneTag = incoming.some(({ tag }) => tag?.isKept === false);
  const forcesCommit = !squash && (fastForward === false || (fastForward === true && hasLoneTag));
  refuseOnUnbornBranch(request);
  const heads = incoming.map(({ id }) => id);
  const common = { ours: head.id, theirs: heads[0], ...(heads.length > 1 && { heads }), squash };
  const bases = head.id ? await findMergeBases(parts.objects, { ours: [head.id], theirs: heads }, pacer) : [];
  if (bases.includes(heads[0])) {
    const result = { outcome: 'up-to-date', ...common, ...plainResult(head.tree, bases) } as const;
    return { ...request, isFastForward: false, forcesCommit, changes: [], result };
  }
  const isFastForward = !head.id || (heads.length === 1 && bases.includes(head.id) && !forcesCommit);
  const merged = await mergedTree(repository, request, { bases, isFastForward }, pacer);
  const changes = await diffTrees(parts.objects, head.tree, merged.tree);
  const stopped =
    merged.stopped && ({ outcome: 'staged', stopped: `${merged.stopped}\n${adviceWhenStopped(squash)}` } as const);
  const outcome = merged.clean ? outcomeOf(parts, options, isFastForward) : ({ outcome: 'conflicts' } as const);
  const ignored = await ignoredSettings(parts, { hasConflicts: !merged.clean });
  const warnings = ignored.length > 0 || !merged.clean ? { ignoredSettings: ignored } : {};
  const summary = options.summary && merged.clean ? { summary: await summarize(parts, changes, pacer) } : {};
  return {
    ...request,
    isFastForward,
    forcesCommit,
    changes,
    message: isFastForward || squash ? undefined : await mergeMessage(parts, request),
    result: { ...outcome, ...common, ...merged, ...stopped, ...warnings, ...summary },
  };
}
