import type { Side } from '../../diff3/versions.js';
import { PlaitError } from '../../errors.js';
import { History } from '../../tree/history.js';
import { type MergedTree, mergeTrees } from '../../tree/merge/merge-trees.js';
import { type Base, type BaseSetup, combineBases } from '../../tree/merge/virtual-base.js';
import { findMergeBases } from '../../tree/merge-bases.js';
import type { ObjectId } from '../../tree/object-store.js';
import { Pacer } from '../../tree/pacer.js';
import { comparePaths } from '../../tree/paths.js';
import { partsOf, type Repository, type RepositoryParts } from '../repository.js';
import { checkMergeCommitsOptions } from './check-options.js';
import { commitMerge, planCommit } from './commit-merge.js';
import { FileMerger } from './file-merger.js';
import { withRenameSettings } from './settings.js';
import { settleConflicts } from './settle-conflicts.js';
import type { MergeCommitsOptions, MergeCommitsResult, PathWarning } from './types.js';

/** What is merged. */
interface Inputs {
  readonly bases: readonly ObjectId[];
  readonly base: Base;
  readonly trees: Record<Side, ObjectId>;
  /** The sides as revisions that cannot move while the merge runs. */
  readonly sides: readonly string[];
}

function setUp(parts: RepositoryParts, options: MergeCommitsOptions, files: FileMerger): BaseSetup {
  return {
    objects: parts.objects,
    pacer: new Pacer(options),
    renameOptions: withRenameSettings(parts.config, options),
    favoredSide: options.favor === 'union' ? undefined : options.favor,
    mergeFile: (request) => files.merge(request),
    // Finding a unique short id costs a search, and this style of markers does not show it.
    nameCommit: async (id) => (files.style === 'merge' ? id : parts.revisions.abbreviate(id)),
  };
}

async function inputsFromBase(
  { revisions }: RepositoryParts,
  options: MergeCommitsOptions,
  label: string,
): Promise<Inputs> {
  const base = await revisions.tree(label);
  const ours = await revisions.tree(options.ours);
  const theirs = await revisions.tree(options.theirs);
  return {
    bases: [base.namedId],
    base: { tree: base.id, label },
    trees: { ours: ours.id, theirs: theirs.id },
    sides: [ours.namedId, theirs.namedId],
  };
}

async function unrelatedHistories(
  setup: BaseSetup,
  { ours, theirs, labels }: MergeCommitsOptions,
): Promise<PlaitError> {
  const isShallow = (await setup.objects.shallowCommits()).size > 0;
  const advice = isShallow
    ? "This is a shallow clone: run 'git fetch --unshallow' and try again"
    : 'To merge them anyway, allow unrelated histories (--allow-unrelated-histories)';
  const sides = `${labels?.ours ?? ours} and ${labels?.theirs ?? theirs}`;
  return new PlaitError(
    'unrelated-histories',
    `Refusing to merge unrelated histories: ${sides} have no common ancestor. ${advice}.`,
  );
}

async function inputsFromHistory(
  { revisions }: RepositoryParts,
  options: MergeCommitsOptions,
  setup: BaseSetup,
): Promise<Inputs> {
  const ours = (await revisions.commit(options.ours)).id;
  const theirs = (await revisions.commit(options.theirs)).id;
  const bases = await findMergeBases(setup.objects, { ours: [ours], theirs: [theirs] }, setup.pacer);
  if (bases.length === 0 && !options.allowUnrelatedHistories) throw await unrelatedHistories(setup, options);
  const history = await History.of(setup.objects);
  return {
    bases,
    base: await combineBases(setup, bases),
    trees: { ours: (await history.commit(ours)).tree, theirs: (await history.commit(theirs)).tree },
    sides: [ours, theirs],
  };
}

function renameLimitWarnings({ neededRenameLimit }: MergedTree): PathWarning[] {
  const message = `There were too many files to look for all renames. Set merge.renameLimit to at least ${neededRenameLimit} and merge again.`;
  return neededRenameLimit > 0 ? [{ path: '', kind: 'rename-limit', message }] : [];
}

function byPath<T extends { readonly path: string }>(items: readonly T[]): T[] {
  return items.toSorted((a, b) => comparePaths(a.path, b.path));
}

/**
 * Merges two commits as `git merge-tree` does, in a bare repository or any other. It writes new objects, and changes
 * no file, index or ref unless `commit.branch` says to. Conflicts are part of the result, not errors.
 */
export async function mergeCommits(repository: Repository, options: MergeCommitsOptions): Promise<MergeCommitsResult> {
  const parts = partsOf(repository);
  checkMergeCommitsOptions(options);
  const { labels: given, onConflict, commit } = options;
  const files = new FileMerger(parts, options);
  const setup = setUp(parts, options, files);
  const { bases, base, trees, sides } = await (options.base === undefined
    ? inputsFromHistory(parts, options, setup)
    : inputsFromBase(parts, options, options.base));
  const plan = commit && (await planCommit(parts, commit, commit.parents ?? sides));

  const labels = {
    base: given?.base ?? base.label,
    ours: given?.ours ?? options.ours,
    theirs: given?.theirs ?? options.theirs,
  };
  let merged = await mergeTrees(setup, { trees: { base: base.tree, ...trees }, labels, depth: 0 });
  if (onConflict) merged = await settleConflicts({ ...setup, onConflict, openMerges: files.openMerges }, merged);
  setup.pacer.throwIfCancelled();

  const { tree, conflicts, folderConflicts, messages } = merged;
  const clean = conflicts.length === 0 && folderConflicts.length === 0;
  const warnings = [...renameLimitWarnings(merged), ...byPath(files.warnings)];
  const result = {
    clean,
    tree,
    bases,
    conflicts,
    folderConflicts,
    messages,
    warnings,
    resolutions: byPath(files.resolutions),
  };
  return plan && clean ? { ...result, commit: await commitMerge(parts, plan, tree, setup.pacer) } : result;
}
