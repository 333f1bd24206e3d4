import type { IndexEntry } from '../../repository/index/index-entry.js';
import type { RefUpdate } from '../../repository/refs/update-ref.js';
import type { RepositoryParts } from '../../repository/repository.js';
import { plannedEntries } from '../../repository/worktree/checkout.js';
import { type CheckoutPlan, removes, type Step, writes } from '../../repository/worktree/checkout-plan.js';
import { WorkTree } from '../../repository/worktree/work-tree.js';
import { type Entry, MODE } from '../../tree/entry.js';
import type { Head } from '../state/head.js';
import { readOperationKind } from '../state/operation.js';
import { StateFiles } from '../state/state-files.js';
import type { Journal, PathRecord, RecordedEntry, StateRecord } from './journal.js';

/** All that a transaction changes besides the work tree and the index. */
export interface Intent {
  /** For messages, as in `plait merge`. */
  readonly command: string;
  /** Where HEAD must still be. */
  readonly head: Head;
  /** State files, in order; undefined removes one. */
  readonly state?: ReadonlyMap<string, string | undefined>;
  /** In order. Once the first has moved, the transaction is finished rather than undone. */
  readonly refs?: readonly RefUpdate[];
  /** As `state`, for the files that would mislead git until the refs have moved, such as a rebase's list of steps. */
  readonly lastState?: ReadonlyMap<string, string | undefined>;
}

function recorded(entries: readonly IndexEntry[]): RecordedEntry[] {
  return entries.map(({ path: _path, stat: _stat, ...entry }) => entry);
}

/** What a step is about to replace. A file that no object holds, as in a conflict, is stored first. */
async function fileBefore(
  { index }: CheckoutPlan,
  current: WorkTree,
  { path, found }: Step,
): Promise<Entry | undefined> {
  const [tracked] = index.entriesOf(path);
  const entry = tracked && { id: tracked.id, mode: tracked.mode };
  if (found?.kind !== 'file' && found?.kind !== 'symlink')
    return found && entry?.mode === MODE.submodule ? entry : undefined;
  if (tracked && (await current.isUnchanged(tracked, found, index.writtenAt))) return entry;
  return current.store(path, found, tracked);
}

async function recordPaths(parts: RepositoryParts, plan: CheckoutPlan): Promise<PathRecord[]> {
  const current = await WorkTree.open(parts, plan.index);
  const records: PathRecord[] = [];
  for (const step of plan.steps) {
    const { path } = step;
    const index = { before: recorded(plan.index.entriesOf(path)), after: recorded(plannedEntries(step)) };
    const after = writes(step) ? { id: step.entry.id, mode: step.entry.mode } : undefined;
    const file = after || removes(step) ? { before: await fileBefore(plan, current, step), after } : undefined;
    records.push({ path, index, file });
  }
  return records;
}

async function recordState(
  parts: RepositoryParts,
  changes: Iterable<readonly [string, string | undefined]>,
): Promise<StateRecord[]> {
  const state = new StateFiles(parts);
  const records: StateRecord[] = [];
  for (const [name, after] of changes) records.push({ name, before: await state.read(name), after });
  return records.filter(({ before, after }) => before !== after);
}

export async function recordIntent(parts: RepositoryParts, intent: Intent, plan: CheckoutPlan): Promise<Journal> {
  const { command, head, state = [], refs = [], lastState = [] } = intent;
  return {
    command,
    head: { ref: head.ref, id: head.id, reflog: await parts.refs.reflogMark('HEAD') },
    underWay: await readOperationKind(parts),
    trees: { before: head.tree, after: plan.tree },
    paths: await recordPaths(parts, plan),
    state: await recordState(parts, state),
    refs,
    cleanUp: await recordState(parts, lastState),
  };
}
