import { Errors } from 'isomorphic-git';
import { checkOptional, checkType } from '../arguments.js';
import { PlaitError } from '../errors.js';
import { mergeCommits } from '../operations/merge-commits/merge-commits.js';
import type { MergeCommitsResult } from '../operations/merge-commits/types.js';
import { readOriginal } from '../operations/replay/steps/original-commit.js';
import { type Head, readHead } from '../operations/state/head.js';
import { refuseIfReserved } from '../operations/state/work-trees.js';
import { planMergedTree } from '../operations/transaction/plan-merged-tree.js';
import { runTransaction, type Transaction } from '../operations/transaction/transaction.js';
import type { Host } from '../repository/host.js';
import { type RefUpdate, updateRef } from '../repository/refs/update-ref.js';
import { partsOf, type Repository, type RepositoryParts } from '../repository/repository.js';
import { diffTrees } from '../tree/diff-trees.js';
import type { ObjectId } from '../tree/object-store.js';
import { Pacer } from '../tree/pacer.js';
import { makeCommit, readPeople } from './commit.js';
import { conflictError, translateError } from './errors.js';
import { openAsGiven } from './open.js';
import { readSide } from './sides.js';
import type { CherryPickArguments } from './types.js';
import { refuseUnmergedPaths, settleEarlierMerge } from './unfinished-merge.js';

function checkArguments(args: CherryPickArguments): void {
  checkType('the argument', args, 'object');
  const { fs, dir, gitdir = dir, oid } = args;
  for (const [name, value] of Object.entries({ fs, gitdir, oid })) {
    if (value === undefined) throw new Errors.MissingParameterError(name);
  }
  checkType('oid', oid, 'string');
  checkOptional('mergeDriver', args.mergeDriver, 'function');
}

/** Writes no CHERRY_PICK_HEAD, because isomorphic-git's `commit` would never remove it. */
async function checkOut(
  parts: RepositoryParts,
  head: Head,
  merged: MergeCommitsResult,
  refs: readonly RefUpdate[],
): Promise<void> {
  const { tree, conflicts, clean } = merged;
  const pacer = new Pacer();
  const changes = await diffTrees(parts.objects, head.tree, tree);
  // The caller commits the whole index after a conflict, so only then must nothing else be staged.
  const checkout = { action: 'The cherry-pick', head, tree, changes, conflicts, keepsStaged: clean };
  const plan: Transaction['plan'] = (index) => planMergedTree(parts, index, checkout, pacer);
  try {
    await runTransaction(parts, { command: 'cherry-pick', head, refs, plan }, pacer);
  } catch (error) {
    if (!(error instanceof PlaitError) || error.code !== 'uncommitted-changes') throw error;
    throw new Errors.CherryPickLocalChangesError([...error.paths]);
  }
}

async function pickIn(repository: Repository, args: CherryPickArguments): Promise<ObjectId> {
  const parts = partsOf(repository);
  const { fs, dir, dryRun, noUpdateBranch, abortOnConflict = true } = args;
  const { id, parents, author, message, subject } = await readOriginal(parts, (await readSide(parts, args.oid)).id);
  if (parents.length > 1) throw new Errors.CherryPickMergeCommitError(id, parents.length);
  if (parents.length === 0) throw new Errors.CherryPickRootCommitError(id);
  const committer = (await readPeople(parts, { fs, author: args.committer }))?.committer;
  if (!committer) throw new Errors.MissingNameError('committer');
  const movesBranch = !dryRun && !noUpdateBranch;
  const writesConflicts = dir && !dryRun && !abortOnConflict;
  await refuseUnmergedPaths(parts);
  if (movesBranch || writesConflicts) await settleEarlierMerge(parts);

  const ours = (await readSide(parts, 'HEAD')).id;
  const head = await readHead(parts);
  const labels = { base: `parent of ${id.slice(0, 7)}`, ours: 'HEAD', theirs: id.slice(0, 7) };
  const merged = await mergeCommits(repository, { base: parents[0], ours, theirs: id, labels });
  if (!merged.clean) {
    if (writesConflicts) await checkOut(parts, head, merged, []);
    throw conflictError(merged);
  }
  const to = await makeCommit(parts, { tree: merged.tree, parents: [ours], message, author, committer }, { dryRun });
  if (!movesBranch) return to;
  await refuseIfReserved(parts, head.ref);
  const update = { name: head.ref, from: ours, to, message: `cherry-pick: ${subject}`, committer };
  await (dir ? checkOut(parts, head, merged, [update]) : updateRef(parts, update));
  return to;
}

export async function cherryPickWith(host: Host, args: CherryPickArguments): Promise<ObjectId> {
  let repository: Repository | undefined;
  try {
    checkArguments(args);
    repository = await openAsGiven(host, args);
    return await pickIn(repository, args);
  } catch (error) {
    throw translateError(error, 'git.cherryPick');
  } finally {
    await repository?.close();
  }
}
