import type { PlaitError } from '../../errors.js';
import { type Entry, MODE } from '../../tree/entry.js';
import type { ObjectId } from '../../tree/object-store.js';
import type { Pacer } from '../../tree/pacer.js';
import { readContent } from '../../tree/read-object.js';
import type { Stages } from '../../tree/types.js';
import type { FileStat } from '../fs/files.js';
import type { Index } from '../index/index-file.js';
import { prefetchForCheckout } from '../partial-clone/checkout-blobs.js';
import type { RepositoryParts } from '../repository.js';
import { refuseLink, refusePaths } from './refusal.js';
import { findCaseCollisions } from './safe-paths.js';
import { readSparseCheckout } from './sparse-checkout.js';
import { WorkTree } from './work-tree.js';

/** What one path is to become. */
export interface PathUpdate {
  readonly path: string;
  /** For the work tree and, unless there are `stages`, the index. Undefined removes the path. */
  readonly entry: Entry | undefined;
  readonly stages?: Stages;
}

/**
 * What to make of the file or link at an updated path.
 * - `up-to-date`: it is already what the update asks for.
 * - `replaceable`: it holds none of the user's work.
 * - `kept`: it is the user's, and stays while the index changes.
 * - `in-the-way`: it is the user's, and the checkout is refused.
 */
export type FileStatus = 'up-to-date' | 'replaceable' | 'kept' | 'in-the-way';

export interface CheckoutRequest {
  readonly index: Index;
  /** The tree that the updates lead to. */
  readonly tree: ObjectId;
  readonly updates: readonly PathUpdate[];
  /** Writes files outside a sparse checkout too. */
  readonly ignoresSparseCheckout?: boolean;
  /** The error for the paths at which the user's work is in the way. */
  refuse(paths: readonly string[]): PlaitError;
  judge(update: PathUpdate, stat: FileStat, target: WorkTree): Promise<FileStatus>;
}

export interface Step extends PathUpdate {
  /** What lay at the path when it was judged. */
  readonly found: FileStat | undefined;
  readonly status: FileStatus;
  /** Outside a sparse checkout, so that only the index gets it. */
  readonly isLeftOut: boolean;
}

/** Updates that are known to lose nothing. */
export interface CheckoutPlan {
  readonly index: Index;
  readonly tree: ObjectId;
  /** Converts files by the attributes that they will have afterwards. */
  readonly workTree: WorkTree;
  readonly steps: readonly Step[];
  /** The files that `convertAhead` has made ready, by path. */
  readonly converted: Map<string, Uint8Array>;
}

export function writes(step: Step): step is Step & { entry: Entry } {
  return step.entry !== undefined && step.status === 'replaceable' && !step.isLeftOut;
}

export function removes(step: Step): boolean {
  return step.found !== undefined && step.status === 'replaceable' && !writes(step);
}

async function checkNames(parts: RepositoryParts, workTree: WorkTree, request: CheckoutRequest): Promise<void> {
  workTree.checkSafe(request.updates.map(({ path, entry }) => ({ path, mode: entry?.mode })));
  if (!workTree.ignoresCase) return;
  const written = request.updates.filter(({ entry }) => entry).map(({ path }) => path);
  const colliding = await findCaseCollisions(parts.objects, request.tree, written);
  if (colliding.length === 0) return;
  const fault = 'These paths collide with others on a disk that ignores case, as core.ignoreCase says this one does';
  throw refusePaths('unsafe-path', fault, colliding, 'Rename one of each pair on its branch, then try again.');
}

/** Says whether a path is among those that the steps remove, in any spelling that the disk takes for it. */
function removedBy(workTree: WorkTree, steps: readonly Step[]): (path: string) => boolean {
  const removed = new Set(steps.filter(removes).map(({ path }) => workTree.key(path)));
  return (path) => removed.has(workTree.key(path));
}

/** Where case is ignored, a file that is renamed from `A` to `a` is found under its new name too. */
function allowCaseRenames(workTree: WorkTree, steps: readonly Step[]): readonly Step[] {
  if (!workTree.ignoresCase) return steps;
  const removed = new Map(steps.filter(removes).map(({ path, found }) => [workTree.key(path), found]));
  return steps.map((step) => {
    const isRemovedFirst = step.found && step.entry && removed.get(workTree.key(step.path))?.ino === step.found.ino;
    return isRemovedFirst ? { ...step, found: undefined, status: 'replaceable' } : step;
  });
}

/** The paths at which the user's work stands in the way. */
async function findObstacles({ workTree, steps }: CheckoutPlan): Promise<Set<string>> {
  const isRemoved = removedBy(workTree, steps);
  const obstacles = new Set(steps.filter(({ status }) => status === 'in-the-way').map(({ path }) => path));
  for (const { path, entry, found } of steps.filter(writes)) {
    const blocker = await workTree.blockingParent(path);
    if (blocker && !isRemoved(blocker.path)) {
      if (blocker.stat.kind === 'symlink') throw refuseLink(blocker.path, path);
      obstacles.add(blocker.path);
    }
    const isDirectoryInTheWay = found?.kind === 'directory' && entry.mode !== MODE.submodule;
    if (isDirectoryInTheWay && !(await workTree.holdsOnly(path, isRemoved))) obstacles.add(path);
  }
  return obstacles;
}

/** Reads every blob to be written, so that a missing or damaged one is found before the first change. */
async function checkContents({ objects }: RepositoryParts, { steps }: CheckoutPlan, pacer: Pacer): Promise<void> {
  for (const { entry } of steps.filter(writes)) {
    if (entry.mode !== MODE.submodule) await readContent(objects, 'blob', entry.id);
    await pacer.step();
  }
}

/** Decides what to do at each path, or refuses. Changes nothing. */
export async function planCheckout(
  parts: RepositoryParts,
  request: CheckoutRequest,
  pacer: Pacer,
): Promise<CheckoutPlan> {
  const { index, updates } = request;
  await index.expand(updates);
  const workTree = await WorkTree.open(parts, index, new Map(updates.map(({ path, entry }) => [path, entry])));
  await checkNames(parts, workTree, request);
  await prefetchForCheckout(parts, updates);
  const isIncluded = request.ignoresSparseCheckout ? undefined : await readSparseCheckout(parts);
  const judged: Step[] = [];
  for (const update of updates) {
    const { path, entry, stages } = update;
    const found = await workTree.stat(path);
    const status = !found || found.kind === 'directory' ? 'replaceable' : await request.judge(update, found, workTree);
    judged.push({ path, entry, stages, found, status, isLeftOut: !stages && isIncluded?.(path) === false });
    await pacer.step();
  }
  const plan = { index, tree: request.tree, workTree, steps: allowCaseRenames(workTree, judged), converted: new Map() };
  const obstacles = await findObstacles(plan);
  if (obstacles.size > 0) throw request.refuse([...obstacles]);
  await checkContents(parts, plan, pacer);
  return plan;
}
