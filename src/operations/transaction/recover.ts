// What becomes of a transaction that was stopped midway.
import { PlaitError } from '../../errors.js';
import { updateRef } from '../../repository/refs/update-ref.js';
import type { RepositoryParts } from '../../repository/repository.js';
import { withLockedIndex } from '../../repository/worktree/locked-index.js';
import type { Pacer } from '../../tree/pacer.js';
import { advising } from '../advice.js';
import { StateFiles } from '../state/state-files.js';
import {
  hasJournal,
  type Journal,
  journalPath,
  readJournal,
  removeJournal,
  type StateRecord,
  writeJournal,
} from './journal.js';
import { rollBack } from './roll-back.js';
import { findStanding, indexIs } from './standing.js';

/** `stale` also stands for a journal that cannot be read. Either kind undoes nothing, and stays until the next. */
export type Recovery = 'none' | 'stale' | 'undone' | 'finished';

export const UNDONE = 'The branch, the index and your files are as they were.';

export function interruptedAdvice({ command }: Journal): string {
  const advice = command.includes('--abort')
    ? 'Run it again to finish it.'
    : `Run the same command again to finish it, or 'plait ${command.split(' ')[0]} --abort' to undo it.`;
  return `'plait ${command}' was interrupted, and none of your work is lost. ${advice}`;
}

/** What to tell the user of a journal that was not acted on. */
export function describeRecovery(parts: RepositoryParts, recovery: Recovery): string | undefined {
  if (recovery !== 'stale') return undefined;
  const found = `An earlier Plait command was interrupted, but its journal '${journalPath(parts)}' is unreadable or out of date`;
  return `${found}, so nothing of it was undone. Run 'git status' to see what it left.`;
}

function recoverUnderLock(parts: RepositoryParts): Promise<Recovery> {
  return withLockedIndex(parts, async (locked) => {
    // Until the lock was free, the journal may have been that of another run at work.
    const journal = await readJournal(parts);
    if (!journal) return 'none';
    const standing = await findStanding(parts, journal, locked.index);
    if (standing.kind === 'stale') return 'stale';
    if (standing.kind === 'undo') await rollBack(parts, locked, journal);
    else {
      const state = new StateFiles(parts);
      for (const update of standing.refsLeft) await updateRef(parts, update);
      const removed = journal.state
        .filter(({ after }) => after === undefined)
        .map(({ name }): StateRecord => ({ name }));
      for (const { name, before, after } of [...removed, ...journal.cleanUp]) {
        const text = await state.read(name);
        // A file that is gone may have been about to be replaced, or have left its directory behind.
        if (text === before || text === undefined) await state.write(name, after);
      }
    }
    await removeJournal(parts);
    return standing.kind === 'undo' ? 'undone' : 'finished';
  });
}

/** Undoes an interrupted transaction, or finishes it if it has moved a ref. Commands that write start with this. */
export async function recover(parts: RepositoryParts, pacer?: Pacer): Promise<Recovery> {
  if (!(await hasJournal(parts))) return 'none';
  const journal = await readJournal(parts);
  if (!journal) return 'stale';
  // This tells the caller that a lock is about to be taken, so that it can hold signals back.
  pacer?.begin('work-tree');
  return advising(interruptedAdvice(journal), recoverUnderLock(parts));
}

/** For commands that are not to undo anything, such as a dry run or `--continue`. */
export async function refuseIfInterrupted(parts: RepositoryParts): Promise<void> {
  const journal = (await hasJournal(parts)) && (await readJournal(parts));
  if (!journal || (await findStanding(parts, journal)).kind !== 'undo') return;
  throw new PlaitError('operation-in-progress', interruptedAdvice(journal));
}

/** Takes back a transaction of this run that has ended and moved no ref. False if the index has changed since. */
export function takeBack(parts: RepositoryParts, journal: Journal): Promise<boolean> {
  return withLockedIndex(parts, async (locked) => {
    const { name, id } = await parts.refs.resolve('HEAD');
    if (name !== journal.head.ref || id !== journal.head.id || !(await indexIs('after', locked.index, journal)))
      return false;
    await writeJournal(parts, journal);
    await rollBack(parts, locked, journal);
    await removeJournal(parts);
    return true;
  });
}
