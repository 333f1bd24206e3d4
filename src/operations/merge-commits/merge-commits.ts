import { partsOf, type Repository, type RepositoryParts } from '../../repository/repository.js';
import { type MergedTree, mergeTrees } from '../../tree/merge/merge-trees.js';
import { isClean } from '../../tree/merge/message-log.js';
import type { BaseSetup } from '../../tree/merge/virtual-base.js';
import type { ObjectId } from '../../tree/object-store.js';
import { Pacer } from '../../tree/pacer.js';
import { sortedByPath } from '../../tree/paths.js';
import { checkMergeCommitsOptions } from './check-options.js';
import { commitMerge, planCommit } from './commit-merge.js';
import { driversNeedBaseLabel } from './drivers.js';
import { FileMerger } from './file-merger.js';
import { findInputs } from './inputs.js';
import { MergeParsers } from './parsers.js';
import { withRenameSettings } from './settings.js';
import { settleConflicts } from './settle-conflicts.js';
import type { MergeCommitsOptions, MergeCommitsResult, PathWarning } from './types.js';

function setUp(parts: RepositoryParts, options: MergeCommitsOptions, files: FileMerger): BaseSetup {
  return {
    objects: parts.objects,
    pacer: new Pacer(options),
    renameOptions: withRenameSettings(parts.config, options),
    ourRenames: parts.ourRenames,
    favoredSide: options.favor === 'union' ? undefined : options.favor,
    mergeFile: (request) => files.merge(request),
    differOnlyInForm: (path, a, b) => files.differOnlyInForm(path, a, b),
    orderSubmodule: async (path, ids) => (await import('./submodules.js')).orderSubmodule(parts, path, ids),
    // Finding a unique short id costs a search, so it is done only if a marker or a merge driver shows the name.
    nameCommit: async (id) =>
      files.style === 'merge' && !driversNeedBaseLabel(parts.config) ? id : parts.revisions.abbreviate(id),
  };
}

function renameLimitWarning(neededLimit: number): PathWarning {
  const advice = `Set merge.renameLimit to at least ${neededLimit} and merge again.`;
  return { path: '', kind: 'rename-limit', message: `There were too many files to look for all renames. ${advice}` };
}

function resultOf(merged: MergedTree, bases: readonly ObjectId[], files: FileMerger): MergeCommitsResult {
  const { tree, conflicts, folderConflicts, messages, neededRenameLimit } = merged;
  const limitWarnings = neededRenameLimit > 0 ? [renameLimitWarning(neededRenameLimit)] : [];
  return {
    clean: isClean(messages),
    tree,
    conflicts,
    folderConflicts,
    messages,
    bases,
    warnings: sortedByPath([...limitWarnings, ...files.warnings]),
    resolutions: sortedByPath(files.resolutions),
  };
}

/** As `mergeCommits`, for a caller that may have walked the history to the merge bases already. */
export async function mergeFromBases(
  repository: Repository,
  options: MergeCommitsOptions,
  knownBases: readonly ObjectId[] | undefined,
): Promise<MergeCommitsResult> {
  const parts = partsOf(repository);
  checkMergeCommitsOptions(options);
  const { labels: given, onConflict, commit } = options;
  const renormalizes = options.renormalize ?? parts.config.boolean('merge.renormalize');
  const renormalize = renormalizes
    ? await (await import('./renormalize.js')).openRenormalizer(parts, options.theirs)
    : undefined;
  const parsers = new MergeParsers(parts.objects, options);
  const files = new FileMerger(parts, options, renormalize, parsers);
  const setup = setUp(parts, options, files);
  const { bases, base, trees, sides } = await findInputs(parts.revisions, options, setup, knownBases);
  const plan = commit && (await planCommit(parts, commit, commit.parents ?? sides));

  const labels = {
    base: given?.base ?? base.label,
    ours: given?.ours ?? options.ours,
    theirs: given?.theirs ?? options.theirs,
  };
  let versions = { base: base.tree, ...trees };
  if (options.subtree) {
    const { shiftSubtree } = await import('../../tree/merge/shift-subtree.js');
    versions = await shiftSubtree(parts.objects, versions, options.subtree);
  }
  parsers.trees = versions;
  let merged = await mergeTrees(setup, { trees: versions, labels, depth: 0 });
  if (onConflict) merged = await settleConflicts({ ...setup, onConflict, openMerges: files.openMerges }, merged);
  setup.pacer.throwIfCancelled();

  const result = await parsers.check(resultOf(merged, bases, files));
  return plan && result.clean && !result.stopped
    ? { ...result, commit: await commitMerge(parts, plan, result.tree, setup.pacer) }
    : result;
}

/**
 * Merges two commits as `git merge-tree` does, in a bare repository or any other. It writes new objects, and changes
 * no file, index or ref unless `commit.branch` says to. Conflicts are part of the result, not errors.
 */
export function mergeCommits(repository: Repository, options: MergeCommitsOptions): Promise<MergeCommitsResult> {
  return mergeFromBases(repository, options, undefined);
}
