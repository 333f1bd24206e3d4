// Reads and undoes the cherry-pick or revert that Plait or git left.

import type { RepositoryParts } from '../../../repository/repository.js';
import { readCommit } from '../../../tree/commit.js';
import { listCommits } from '../../../tree/commit-range.js';
import type { ObjectId } from '../../../tree/object-store.js';
import { type Head, readHead } from '../../state/head.js';
import { refuseIfMerging } from '../../state/operation.js';
import { StateFiles } from '../../state/state-files.js';
import { refuseIfReserved } from '../../state/work-trees.js';
import { runRefTransaction } from '../../transaction/transaction.js';
import { STEP_FILES } from '../sequence/commit-step.js';
import { removing } from '../sequence/sequence.js';
import { parseStep, type TodoStep, todoLines } from '../sequence/todo-list.js';
import { undoSteps } from '../sequence/undo-step.js';
import { overriding, type StepOptions } from '../steps/step.js';
import type { Aftermath } from '../types.js';
import { OPTIONS_FILE, parsePickOptions } from './pick-options.js';
import { type PickOperation, PickSequence, SEQUENCER_FILES, STOPPED_REFS } from './pick-sequence.js';

const NOT_REWOUND = 'HEAD has moved since the last stop, so the commits that were made stay on the branch.';

export async function findSavedPick(parts: RepositoryParts): Promise<PickOperation | undefined> {
  const state = new StateFiles(parts);
  if (await state.has('CHERRY_PICK_HEAD')) return 'cherry-pick';
  if (await state.has('REVERT_HEAD')) return 'revert';
  if (!(await state.has('sequencer'))) return undefined;
  return (await state.read('sequencer/todo'))?.startsWith('revert') ? 'revert' : 'cherry-pick';
}

async function readStopped(parts: RepositoryParts, operation: PickOperation): Promise<TodoStep | undefined> {
  const [commit] = await new StateFiles(parts).ids(STOPPED_REFS[operation]);
  return commit ? parseStep(parts, operation, `${operation === 'revert' ? 'revert' : 'pick'} ${commit}`) : undefined;
}

/** The step whose changes are in the index. With --no-commit only the list names it, until HEAD moves. */
export async function readStagedStep(
  parts: RepositoryParts,
  operation: PickOperation,
  head: Head,
): Promise<TodoStep | undefined> {
  const state = new StateFiles(parts);
  const [lastSeen] = await state.ids('sequencer/abort-safety');
  const [first] = lastSeen === head.id ? todoLines(parts, await state.read('sequencer/todo')) : [];
  return (await readStopped(parts, operation)) ?? (first ? parseStep(parts, operation, first) : undefined);
}

/** Git keeps no count, so the commits made since the start stand for the earlier steps. */
async function countEarlierSteps(parts: RepositoryParts, startedAt: ObjectId | undefined): Promise<number> {
  const { id } = await parts.refs.resolve('HEAD');
  if (!id || !startedAt) return 0;
  const exclude = startedAt === parts.objects.format.noId ? [] : [startedAt];
  return (await listCommits(parts.objects, { include: [id], exclude })).length;
}

export async function readPick(
  parts: RepositoryParts,
  operation: PickOperation,
  given: StepOptions,
): Promise<PickSequence> {
  const state = new StateFiles(parts);
  const saved = parsePickOptions(parts, operation, await state.read(OPTIONS_FILE));
  const [startedAt] = await state.ids('sequencer/head');
  const todo: TodoStep[] = [];
  // The first line is the step that stopped.
  for (const line of todoLines(parts, await state.read('sequencer/todo')).slice(1)) {
    todo.push(await parseStep(parts, operation, line));
  }
  const stopped = await readStopped(parts, operation);
  const tried = (await countEarlierSteps(parts, startedAt)) + (stopped ? 1 : 0);
  const options = overriding(saved, given);
  return new PickSequence(parts, {
    operation,
    options,
    startedAt,
    isSaved: startedAt !== undefined,
    todo,
    stopped,
    tried,
  });
}

export async function abortPick(
  parts: RepositoryParts,
  operation: PickOperation,
  keepChanges: boolean,
): Promise<Aftermath> {
  const state = new StateFiles(parts);
  const head = await readHead(parts);
  const command = `${operation} ${keepChanges ? '--quit' : '--abort'}`;
  const lastState = removing([...Object.values(STOPPED_REFS), ...SEQUENCER_FILES]);
  if (keepChanges) {
    await runRefTransaction(parts, { command, head, lastState: new Map([...lastState, ...removing(STEP_FILES)]) });
    await parts.files.removeEmptyDirectory(state.locate('sequencer'));
    return {};
  }
  await refuseIfMerging(parts);
  const [startedAt] = await state.ids('sequencer/head');
  const [lastSeen] = await state.ids('sequencer/abort-safety');
  const rewinds = startedAt !== undefined && startedAt !== parts.objects.format.noId && lastSeen === head.id;
  const to = rewinds ? startedAt : head.id;
  if (to !== head.id) await refuseIfReserved(parts, head.ref);
  const step = await readStagedStep(parts, operation, head);
  if (head.id) lastState.set('ORIG_HEAD', `${head.id}\n`);
  const refs = to && to !== head.id ? [{ name: head.ref, from: head.id, to, message: `reset: moving to ${to}` }] : [];
  const tree = to ? (await readCommit(parts.objects, to)).tree : head.tree;
  await undoSteps(parts, { command, head, step, tree, refs, lastState });
  await parts.files.removeEmptyDirectory(state.locate('sequencer'));
  return { notices: startedAt && head.id && !rewinds ? [NOT_REWOUND] : [] };
}
