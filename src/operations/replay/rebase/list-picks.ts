// Which commits a rebase replays.
import type { RepositoryParts } from '../../../repository/repository.js';
import { readCommitText } from '../../../tree/commit.js';
import { type ListedCommit, listCommits, parentsFirst } from '../../../tree/commit-range.js';
import { History } from '../../../tree/history.js';
import { findMergeBases } from '../../../tree/merge-bases.js';
import type { ObjectId } from '../../../tree/object-store.js';
import type { Pacer } from '../../../tree/pacer.js';
import { isEmptyCommit } from '../steps/run-steps.js';
import type { RebaseOptions, ReplayedCommit } from '../types.js';
import { findSamePatches } from './patch-id.js';
import type { RebaseTarget } from './rebase-target.js';

export interface Picks {
  /** In the order of replaying. */
  readonly commits: readonly ListedCommit[];
  readonly dropped: readonly ReplayedCommit[];
  /** Whether there are merges among the branch's commits, which are left out. */
  readonly hasMerges: boolean;
}

/** Whether the branch is one line of commits that starts at `onto`, with none to leave out. */
export async function isUpToDate({ objects }: RepositoryParts, target: RebaseTarget, pacer: Pacer): Promise<boolean> {
  const { tip, onto, upstream, forkPoint = onto } = target;
  if (forkPoint !== onto) return false;
  for (const other of new Set([onto, upstream])) {
    const bases = await findMergeBases(objects, { ours: [tip], theirs: [other] }, pacer);
    if (bases.length !== 1 || bases[0] !== onto) return false;
  }
  const history = await History.of(objects);
  for (let id = tip; id !== onto; ) {
    const { parents } = await history.commit(id);
    if (parents.length !== 1) return false;
    [id] = parents;
  }
  return true;
}

export async function listPicks(
  parts: RepositoryParts,
  target: RebaseTarget,
  options: RebaseOptions,
  pacer: Pacer,
): Promise<Picks> {
  const { objects } = parts;
  const { tip, upstream, forkPoint } = target;
  const onlyIn = (include: ObjectId, exclude: ObjectId): Promise<ListedCommit[]> =>
    listCommits(objects, { include: [include], exclude: forkPoint ? [exclude, forkPoint] : [exclude] }, pacer);
  const isPlain = ({ parents }: ListedCommit): boolean => parents.length <= 1;
  pacer.begin('history');
  const all = parentsFirst(await onlyIn(tip, upstream));
  const own = all.filter(isPlain);
  const reapplies = options.reapplyCherryPicks ?? options.keepBase;
  const theirs = reapplies || own.length === 0 ? [] : (await onlyIn(upstream, tip)).filter(isPlain);
  const same = await findSamePatches(parts, { own, upstream: theirs }, pacer);

  const commits: ListedCommit[] = [];
  const dropped: ReplayedCommit[] = [];
  for (const commit of own) {
    const { id } = commit;
    const isUnwanted = options.keepEmpty === false && (await isEmptyCommit(parts, id));
    if (isUnwanted || same.has(id)) {
      const { subject } = await readCommitText(objects, id);
      dropped.push({ oldId: id, newId: undefined, subject, dropped: isUnwanted ? 'empty' : 'upstream' });
    } else commits.push(commit);
  }
  return { commits, dropped, hasMerges: own.length < all.length };
}
