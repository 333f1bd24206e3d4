import { invalidArgument } from '../../arguments.js';
import { PlaitError } from '../../errors.js';
import { isFullRefName } from '../../repository/refs/ref-names.js';
import type { RepositoryParts } from '../../repository/repository.js';
import type { NewCommit } from '../../repository/write-commit.js';
import type { ObjectId } from '../../tree/object-store.js';
import type { Pacer } from '../../tree/pacer.js';
import { asksToSign, createCommit, type SignOptions } from '../commit/create-commit.js';
import { isCheckedOut, refuseIfReserved } from '../state/work-trees.js';
import type { CommitOptions } from './types.js';

/** All of a commit that is known before its tree is. */
export interface CommitPlan extends Omit<NewCommit, 'tree'> {
  readonly ref: string | undefined;
  readonly signing: SignOptions;
}

async function refuseIfInUse(parts: RepositoryParts, branch: string): Promise<void> {
  const { name } = await parts.refs.resolve(branch);
  await refuseIfReserved(parts, name);
  // Moving a branch from under a work tree would make its files look like an undoing of the merge.
  if (!(await isCheckedOut(parts, name))) return;
  const message = `commit.branch is ${name}, which is checked out. Use mergeBranch, which also updates the work tree.`;
  throw new PlaitError('invalid-argument', message);
}

/** Refuses whatever can be refused before the merge is made. */
export async function planCommit(
  parts: RepositoryParts,
  { message, branch, author, committer, ...signing }: CommitOptions,
  parentRevisions: readonly string[],
): Promise<CommitPlan> {
  const parents = new Set<ObjectId>();
  for (const revision of parentRevisions) parents.add((await parts.revisions.commit(revision)).id);
  const ref = branch === undefined || branch.startsWith('refs/') ? branch : `refs/heads/${branch}`;
  if (ref !== undefined && !isFullRefName(ref)) throw invalidArgument('commit.branch', 'the name of a branch', branch);
  if (ref !== undefined) await refuseIfInUse(parts, ref);
  return {
    ref,
    message,
    parents: [...parents],
    ...parts.identity.people({ author, committer }),
    // Like `git commit-tree`, this does not read commit.gpgSign.
    signing: { ...signing, sign: asksToSign(signing) },
  };
}

export async function commitMerge(
  parts: RepositoryParts,
  plan: CommitPlan,
  tree: ObjectId,
  pacer: Pacer,
): Promise<ObjectId> {
  const id = await createCommit(parts, { ...plan, tree }, plan.signing);
  pacer.throwIfCancelled();
  if (plan.ref === undefined) return id;
  const [subject] = plan.message.split('\n', 1);
  // Asked again, since `onConflict` may have taken long.
  await refuseIfInUse(parts, plan.ref);
  await parts.refs.update(plan.ref, {
    id,
    expected: plan.parents[0],
    committer: plan.committer,
    message: `merge: ${subject}`,
  });
  return id;
}
