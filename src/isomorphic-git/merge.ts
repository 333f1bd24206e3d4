import { Errors, type MergeResult } from 'isomorphic-git';
import { checkOptional, checkType } from '../arguments.js';
import { PlaitError } from '../errors.js';
import { mergeBranch } from '../operations/merge-branch/merge-branch.js';
import { mergeCommits } from '../operations/merge-commits/merge-commits.js';
import type { MergeCommitsResult } from '../operations/merge-commits/types.js';
import { refuseIfReserved } from '../operations/state/work-trees.js';
import type { Host } from '../repository/host.js';
import { partsOf, type Repository, type RepositoryParts } from '../repository/repository.js';
import { findMergeBases } from '../tree/merge-bases.js';
import type { ObjectId } from '../tree/object-store.js';
import { Pacer } from '../tree/pacer.js';
import { makeCommit, type People, readPeople } from './commit.js';
import { conflictError, translateError } from './errors.js';
import { openAsGiven } from './open.js';
import { type NamedSide, readSide } from './sides.js';
import type { MergeArguments } from './types.js';
import { refuseUnmergedPaths, settleEarlierMerge } from './unfinished-merge.js';

/** The original reads none of the settings that would change these. */
const WITHOUT_BRANCH_SETTINGS = {
  strategy: 'ort',
  fastForward: true,
  squash: false,
  commit: false,
  log: false,
  autostash: false,
  verifySignatures: false,
} as const;

interface Request {
  readonly args: MergeArguments;
  readonly ours: NamedSide;
  readonly theirs: NamedSide;
  readonly people: People | undefined;
  /** Whether `ours` is what HEAD is on. */
  readonly isCurrent: boolean;
}

function checkArguments(args: MergeArguments): void {
  checkType('the argument', args, 'object');
  const { fs, dir, gitdir = dir, theirs, signingKey, onSign } = args;
  for (const [name, value] of Object.entries({ fs, gitdir, theirs, ...(signingKey && { onSign }) })) {
    if (value === undefined) throw new Errors.MissingParameterError(name);
  }
  for (const name of ['ours', 'theirs'] as const) checkOptional(name, args[name], 'string');
  checkOptional('message', args.message || undefined, 'string');
  checkOptional('mergeDriver', args.mergeDriver, 'function');
}

async function moveBranch(parts: RepositoryParts, request: Request, id: ObjectId, how: string): Promise<void> {
  const { args, ours, theirs, people, isCurrent } = request;
  if (args.dryRun || args.noUpdateBranch || !ours.ref) return;
  await refuseIfReserved(parts, ours.ref.name);
  if (isCurrent) await settleEarlierMerge(parts);
  const message = `merge ${theirs.label}: ${how}`;
  await parts.refs.update(ours.ref.name, { id, expected: ours.ref.id, message, committer: people?.committer });
}

/** After a MergeConflictError the caller adds and commits the work tree, which must then hold the merge. */
function refuseWithoutWorkTree({ args, ours, isCurrent }: Request, { conflicts }: MergeCommitsResult): void {
  if (args.dir && isCurrent) return;
  const [cause, step] = args.dir
    ? [`'${ours.label}' is not checked out`, 'Check it out']
    : ['no dir was given', 'Give dir'];
  const message = `The merge has conflicts, and they cannot be written to a work tree, because ${cause}. Nothing was changed. ${step}, or leave abortOnConflict on.`;
  throw new PlaitError('no-work-tree', message, { paths: conflicts.map(({ path }) => path) });
}

async function mergeDiverged(repository: Repository, request: Request, people: People): Promise<MergeResult> {
  const { args, ours, theirs } = request;
  const parts = partsOf(repository);
  await refuseUnmergedPaths(parts);
  const message = args.message || `Merge branch '${theirs.label}' into ${ours.label}`;
  const labels = { base: 'base', ours: ours.label, theirs: theirs.label };
  const options = { theirs: theirs.id, labels, allowUnrelatedHistories: true };
  const merged = await mergeCommits(repository, { ...options, ours: ours.id });
  if (!merged.clean) {
    if (!(args.abortOnConflict ?? true) && !args.dryRun) {
      refuseWithoutWorkTree(request, merged);
      await settleEarlierMerge(parts);
      await mergeBranch(repository, { ...options, message, ...WITHOUT_BRANCH_SETTINGS });
    }
    throw conflictError(merged);
  }
  const { tree } = merged;
  const oid = await makeCommit(parts, { tree, parents: [ours.id, theirs.id], message, ...people }, args);
  await moveBranch(parts, request, oid, 'Merge made by Plait.');
  return { oid, tree, mergeCommit: true };
}

async function mergeIn(repository: Repository, args: MergeArguments): Promise<MergeResult> {
  const parts = partsOf(repository);
  const { fastForward = true, fastForwardOnly, allowUnrelatedHistories } = args;
  const people = await readPeople(parts, args);
  if (!people && !(fastForward && fastForwardOnly)) throw new Errors.MissingNameError('author');
  const ours = await readSide(parts, args.ours);
  const theirs = await readSide(parts, args.theirs);
  const request = { args, ours, theirs, people, isCurrent: ours.ref?.name === (await parts.refs.resolve('HEAD')).name };

  const bases = await findMergeBases(parts.objects, { ours: [ours.id], theirs: [theirs.id] }, new Pacer());
  if (bases.length === 0 && !allowUnrelatedHistories) throw new Errors.MergeNotSupportedError();
  if (bases.includes(theirs.id)) return { oid: ours.id, alreadyMerged: true };
  if (fastForward && bases.includes(ours.id)) {
    await moveBranch(parts, request, theirs.id, 'Fast-forward');
    return { oid: theirs.id, fastForward: true };
  }
  if (fastForwardOnly || !people) throw new Errors.FastForwardError();
  return mergeDiverged(repository, request, people);
}

export async function mergeWith(host: Host, args: MergeArguments): Promise<MergeResult> {
  let repository: Repository | undefined;
  try {
    checkArguments(args);
    repository = await openAsGiven(host, args);
    return await mergeIn(repository, args);
  } catch (error) {
    throw translateError(error, 'git.merge');
  } finally {
    await repository?.close();
  }
}
