// An autostash is a stash that a state file such as MERGE_AUTOSTASH names, and that is not in the list of stashes.
// The file goes only once the changes are back in the work tree, or in that list.
import { PlaitError } from '../../errors.js';
import { updateRef } from '../../repository/refs/update-ref.js';
import type { RepositoryParts } from '../../repository/repository.js';
import type { ObjectId } from '../../tree/object-store.js';
import { Pacer } from '../../tree/pacer.js';
import { advising } from '../advice.js';
import { reuseResolutions } from '../rerere/rerere.js';
import { readHead } from '../state/head.js';
import { StateFiles } from '../state/state-files.js';
import { hasJournal } from '../transaction/journal.js';
import { UNDONE } from '../transaction/recover.js';
import { runTransaction, type Transaction } from '../transaction/transaction.js';
import { mergeStash, planStash } from './apply-stash.js';
import type { AutostashResult } from './types.js';

const STASH_REF = 'refs/stash';
const STORED = "Your uncommitted changes are kept in the stash: run 'git stash pop' to get them back.";

export interface Autostash {
  /** The command that it belongs to, such as `merge`. */
  readonly command: string;
  /** The state file that names it. */
  readonly file: string;
}

async function readAutostash(parts: RepositoryParts, file: string): Promise<ObjectId | undefined> {
  const state = new StateFiles(parts);
  const [id] = await state.ids(file);
  if (id || !(await state.has(file))) return id;
  const advice = "Remove it; 'git fsck --no-reflogs' lists the commits that could be the stash.";
  throw new PlaitError('corrupt', `${file} should name your stashed changes, but holds no id. ${advice}`);
}

/** Makes it `stash@{0}`, unless a run that was interrupted already has. */
export async function addToStashList(parts: RepositoryParts, id: ObjectId): Promise<void> {
  const from = (await parts.refs.resolve(STASH_REF)).id;
  if (from !== id) await updateRef(parts, { name: STASH_REF, from, to: id, message: 'autostash' });
}

/** Moves the autostash to the list of stashes, as `--quit` does. Undefined if there is none. */
export async function storeAutostash(parts: RepositoryParts, file: string): Promise<AutostashResult | undefined> {
  const id = await readAutostash(parts, file);
  if (!id) return undefined;
  await addToStashList(parts, id);
  await new StateFiles(parts).remove(file);
  return { id, outcome: 'stored', message: STORED };
}

async function apply(parts: RepositoryParts, id: ObjectId, { command, file }: Autostash): Promise<AutostashResult> {
  // Nothing cancels this: the operation is over, and the user's changes belong back in place.
  const pacer = new Pacer();
  const head = await readHead(parts);
  const merged = await mergeStash(parts, id);
  if (!merged.clean) await addToStashList(parts, id);
  const plan: Transaction['plan'] = (index) => planStash(parts, index, { head, merged }, pacer);
  await runTransaction(parts, { command, head, state: new Map([[file, undefined]]), plan }, pacer);
  if (merged.clean) return { id, outcome: 'applied', message: 'Your uncommitted changes are back in the work tree.' };
  await reuseResolutions(parts);
  const message =
    'Your uncommitted changes came back with conflicts. A copy of them stays in the stash.\n' +
    "Settle them with 'plait resolve' and run 'git stash drop', or put that off with 'git reset --hard' and 'git stash pop' later.";
  return { id, outcome: 'conflicts', message };
}

async function applyOrStore(parts: RepositoryParts, id: ObjectId, autostash: Autostash): Promise<AutostashResult> {
  try {
    return await apply(parts, id, autostash);
  } catch (error) {
    // Once a lock is gone or the journal is dealt with, the changes may well apply.
    if (!(error instanceof PlaitError) || error.code === 'locked' || (await hasJournal(parts))) throw error;
    await storeAutostash(parts, autostash.file);
    const reason = error.message.replace(`\n${UNDONE}`, '');
    return { id, outcome: 'stored', message: `Your stashed changes could not be applied. ${reason}\n${STORED}` };
  }
}

/** Puts the changes back, or keeps them in the list of stashes if they no longer apply. Undefined if there are none. */
export async function applyAutostash(
  parts: RepositoryParts,
  autostash: Autostash,
): Promise<AutostashResult | undefined> {
  const id = await readAutostash(parts, autostash.file);
  const advice = `Your uncommitted changes are kept in the commit ${id}. 'plait ${autostash.command} --abort' puts them back, and undoes no commit.`;
  return id ? advising(advice, applyOrStore(parts, id, autostash)) : undefined;
}
