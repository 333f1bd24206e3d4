import { type Entry, isRegularFile, MODE } from '../../tree/entry.js';
import type { Pacer } from '../../tree/pacer.js';
import { readContent } from '../../tree/read-object.js';
import type { FileStat } from '../fs/files.js';
import type { IndexEntry } from '../index/index-entry.js';
import { stageEntries } from '../index/stages.js';
import type { RepositoryParts } from '../repository.js';
import { type CheckoutPlan, removes, type Step, writes } from './checkout-plan.js';
import { refuseChanged } from './refusal.js';
import { sameStat } from './stat-cache.js';
import type { WorkTree } from './work-tree.js';

/** Files that do not fit in this much memory are converted a second time, when they are written. */
const MAX_CONVERTED_BYTES = 256 * 2 ** 20;

/** A step whose change stays unstaged. */
export interface UnstagedStep extends Step {
  /** What the index is to hold in place of `entry`. */
  readonly staged: readonly IndexEntry[];
}

function isUnstaged(step: Step): step is UnstagedStep {
  return 'staged' in step;
}

/** Catches an edit made since the plan, and two names that the disk takes as one although no setting says so. */
async function statAsPlanned(workTree: WorkTree, { path, found }: Step): Promise<FileStat | undefined> {
  const stat = await workTree.stat(path);
  if (stat && stat.kind !== 'directory' && !(found && sameStat(found, stat))) throw refuseChanged(path);
  return stat;
}

/** Puts `entry` at `path`, in place of what was `found` there: a file, a link or empty directories. */
export async function checkOutEntry(
  parts: RepositoryParts,
  workTree: WorkTree,
  { path, entry, converted: given }: { path: string; entry: Entry; converted?: Uint8Array },
  found: FileStat | undefined,
): Promise<void> {
  const isSubmodule = entry.mode === MODE.submodule;
  const content = isSubmodule ? new Uint8Array() : await readContent(parts.objects, 'blob', entry.id);
  // Before anything is removed, since a filter can fail.
  const converted = given ?? (isRegularFile(entry.mode) ? await workTree.converter.toWorkTree(path, content) : content);
  if ((found?.kind === 'directory') !== isSubmodule) await workTree.remove(path, found);
  await workTree.write(path, { mode: entry.mode, content, converted });
}

/** What the index is to hold for a step's path, before anything is known of the file. */
export function plannedEntries(step: Step): IndexEntry[] {
  const { path, entry, stages } = step;
  if (isUnstaged(step)) return [...step.staged];
  if (stages) return stageEntries(path, stages);
  return entry ? [{ path, id: entry.id, mode: entry.mode, stage: 0 }] : [];
}

async function indexEntries({ index, workTree }: CheckoutPlan, step: Step): Promise<IndexEntry[]> {
  const { path, entry, stages, status, isLeftOut } = step;
  const entries = plannedEntries(step);
  if (stages || isUnstaged(step) || !entry) return entries;
  const stat = writes(step) ? await workTree.stat(path) : status === 'up-to-date' ? step.found : undefined;
  return [{ ...entries[0], stat, skipWorktree: isLeftOut || index.entryOf(path)?.skipWorktree }];
}

/** Runs every conversion before the first change, so that a filter which fails leaves nothing to undo. */
export async function convertAhead(parts: RepositoryParts, plan: CheckoutPlan, pacer: Pacer): Promise<void> {
  const { converter } = plan.workTree;
  let room = MAX_CONVERTED_BYTES;
  for (const { path, entry } of plan.steps.filter(writes)) {
    if (!isRegularFile(entry.mode) || !(await converter.converts(path))) continue;
    const converted = await converter.toWorkTree(path, await readContent(parts.objects, 'blob', entry.id));
    if (converted.length <= room) {
      plan.converted.set(path, converted);
      room -= converted.length;
    }
    pacer.throwIfCancelled();
  }
}

/** Changes the work tree a whole file at a time, and the index in memory. */
export async function applyCheckout(parts: RepositoryParts, plan: CheckoutPlan, pacer: Pacer): Promise<void> {
  const { index, workTree, steps } = plan;
  pacer.begin('work-tree', steps.length);
  for (const step of steps.filter(removes)) {
    await workTree.remove(step.path, await statAsPlanned(workTree, step));
    await pacer.step();
  }
  const entries = new Map<string, IndexEntry[]>();
  for (const step of steps) {
    if (writes(step)) {
      const file = { ...step, converted: plan.converted.get(step.path) };
      await checkOutEntry(parts, workTree, file, await statAsPlanned(workTree, step));
    }
    entries.set(step.path, await indexEntries(plan, step));
    if (!removes(step)) await pacer.step();
  }
  // Last, so that a directory which gets new files is never removed from under any shell that stands in it.
  const emptied = steps.filter(({ entry, isLeftOut }) => !entry || isLeftOut).map(({ path }) => path);
  await workTree.pruneAbove(emptied, new Set(steps.filter(writes).map(({ path }) => path)));
  index.replace(entries);
}
