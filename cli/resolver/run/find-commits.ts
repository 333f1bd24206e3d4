import { PlaitError, type Side } from 'plait-merge';
import { type ConflictHistory, type LinesOfText, SIDES } from '#internal';
import { type Lines, toBytes } from '../file/byte-lines.js';
import type { ConflictSection } from '../file/text-draft.js';
import { memo } from '../memo.js';
import { commitOf, type FoundCommit, subjectOfHistory } from '../state/commits.js';
import { currentConflict, currentFile, type State } from '../state/state.js';
import { type Job, workInBackground } from './background.js';
import type { Session } from './session.js';

const bytesOf = memo((lines: Lines) => toBytes(lines));

function linesOfText({ whole, start, lines }: ConflictSection): LinesOfText | undefined {
  const offsetOf = (line: number): number => whole.slice(0, line).reduce((sum, { length }) => sum + length, 0);
  if (whole.length < start + lines.length) return undefined;
  return { text: bytesOf(whole), range: { start: offsetOf(start), end: offsetOf(start + lines.length) } };
}

async function findCommit(history: Promise<ConflictHistory>, state: State, side: Side): Promise<FoundCommit> {
  const { path, entry } = currentFile(state).source;
  const conflict = currentConflict(state);
  const [lines, baseLines] = [conflict?.[side], conflict?.base].map((section) => section && linesOfText(section));
  try {
    const commit = await (await history).commitBehind({ side, path, stages: entry?.stages ?? {}, lines, baseLines });
    return commit ?? { absence: 'No commit was found for this.' };
  } catch (error) {
    if (error instanceof PlaitError) return { absence: error.message };
    throw error;
  }
}

/** Looks up the commit behind each side of whichever conflict is in view. */
export function findCommits(
  session: Session,
  open: () => Promise<ConflictHistory>,
  signal: AbortSignal,
): Promise<void> {
  let history: Promise<ConflictHistory> | undefined;
  function nextJob(): Job | undefined {
    const { state } = session;
    // Their side is often a single commit, and so is found at once.
    const [subject, side] = [subjectOfHistory(state), SIDES.findLast((side) => !commitOf(state, side))];
    if (!subject || !side) return undefined;
    return async () => {
      history ??= open();
      const commit = await findCommit(history, state, side);
      session.dispatch({ type: 'found', found: { what: 'commit', subject, side, commit } });
    };
  }
  return workInBackground(session, nextJob, signal);
}
