import { invalidArgument } from '../../arguments.js';
import { PlaitError } from '../../errors.js';
import { isFullRefName } from '../../repository/refs/ref-names.js';
import type { RepositoryParts } from '../../repository/repository.js';
import { type NewCommit, writeCommit } from '../../repository/write-commit.js';
import type { ObjectId } from '../../tree/object-store.js';
import type { Pacer } from '../../tree/pacer.js';
import type { CommitOptions } from './types.js';

/** All of a commit that is known before its tree is. */
export interface CommitPlan extends Omit<NewCommit, 'tree'> {
  readonly ref: string | undefined;
}

/** The HEAD files of all work trees. A bare repository's own HEAD belongs to none. */
async function workTreeHeads({ files, commonDir, gitdir, dir, config }: RepositoryParts): Promise<string[]> {
  const linked = (await files.list(`${commonDir}/worktrees`)).map((name) => `${commonDir}/worktrees/${name}/HEAD`);
  const isBare = config.boolean('core.bare') ?? (gitdir === commonDir && dir === undefined);
  return isBare ? linked : [`${commonDir}/HEAD`, ...linked];
}

/** Moving a branch from under a work tree would make its files look like an undoing of the merge. */
async function refuseIfCheckedOut(parts: RepositoryParts, ref: string): Promise<void> {
  for (const head of await workTreeHeads(parts)) {
    if ((await parts.files.readText(head))?.trim() !== `ref: ${ref}`) continue;
    const message = `commit.branch is ${ref}, which is checked out. Use mergeBranch, which also updates the work tree.`;
    throw new PlaitError('invalid-argument', message);
  }
}

/** Refuses whatever can be refused before the merge is made. */
export async function planCommit(
  parts: RepositoryParts,
  { message, branch, author, committer }: CommitOptions,
  parentRevisions: readonly string[],
): Promise<CommitPlan> {
  const parents = new Set<ObjectId>();
  for (const revision of parentRevisions) parents.add((await parts.revisions.commit(revision)).id);
  const ref = branch === undefined || branch.startsWith('refs/') ? branch : `refs/heads/${branch}`;
  if (ref !== undefined && !isFullRefName(ref)) throw invalidArgument('commit.branch', 'the name of a branch', branch);
  if (ref !== undefined) await refuseIfCheckedOut(parts, (await parts.refs.resolve(ref)).name);
  return {
    ref,
    message,
    parents: [...parents],
    ...parts.identity.people({ author, committer }),
  };
}

export async function commitMerge(
  { objects, refs }: RepositoryParts,
  plan: CommitPlan,
  tree: ObjectId,
  pacer: Pacer,
): Promise<ObjectId> {
  const id = await writeCommit(objects, { ...plan, tree });
  pacer.throwIfCancelled();
  if (plan.ref === undefined) return id;
  const [subject] = plan.message.split('\n', 1);
  await refs.update(plan.ref, {
    id,
    expected: plan.parents[0],
    committer: plan.committer,
    message: `merge: ${subject}`,
  });
  return id;
}
