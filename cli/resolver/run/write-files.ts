// Writing and staging, with all that can hold them up: markers, a change on disk, and what the parser finds.
import { PlaitError } from 'plait-merge';
import { plural } from '../../output.js';
import {
  changeFor,
  conflictsInChosenLines,
  countOpen,
  findingsOf,
  isFinished,
  isUnsaved,
  type OpenFile,
} from '../file/open-file.js';
import { currentFile, RESOLVING, type Writing } from '../state/state.js';
import type { Session } from './session.js';

export function needsWriting(file: OpenFile): boolean {
  return isUnsaved(file) || (countOpen(file.draft) === 0 && !isFinished(file));
}

async function passesCheck(session: Session, index: number): Promise<boolean> {
  const file = session.state.files[index];
  if (countOpen(file.draft) === 0 && file.checked?.draft !== file.draft) {
    const findings = await session.whileSaying(`Checking ${file.source.path}…`, session.host.check?.(file));
    session.dispatch({ type: 'checked', file: index, findings: findings ?? [] });
  }
  return findingsOf(session.state.files[index]).length === 0;
}

/** False if the file was not written. The screen then says why. */
export async function write(session: Session, index: number, heldUp: Writing): Promise<boolean> {
  const { dispatch } = session;
  const uncovered = conflictsInChosenLines(session.state.files[index]);
  if (uncovered) {
    dispatch({ type: 'enter-file', file: index });
    dispatch({ type: 'edited-file', text: uncovered });
    dispatch({ type: 'to-work-left' });
    dispatch({ type: 'tell', message: 'Not written yet: what was chosen holds conflict markers of its own.' });
    return false;
  }
  if (!(await passesCheck(session, index))) {
    if (index !== session.state.cursor.file) dispatch({ type: 'enter-file', file: index });
    dispatch({ type: 'mode', mode: { kind: 'findings', at: 0, heldUp } });
    return false;
  }
  try {
    await session.stores[index].save(changeFor(session.state.files[index].draft));
  } catch (error) {
    if (!(error instanceof PlaitError && error.code === 'changed-meanwhile')) throw error;
    dispatch({ type: 'enter-file', file: index });
    dispatch({ type: 'mode', mode: { kind: 'ask', about: 'changed-on-disk' } });
    return false;
  }
  dispatch({ type: 'saved', file: index });
  return true;
}

export async function writeEach(
  session: Session,
  isWanted: (file: OpenFile) => boolean,
  heldUp: Writing,
): Promise<boolean> {
  for (const [index, file] of session.state.files.entries()) {
    if (isWanted(file) && !(await write(session, index, heldUp))) return false;
  }
  return true;
}

export async function writeCurrent(session: Session): Promise<void> {
  const { dispatch } = session;
  if (session.state.mode.kind !== 'resolve') dispatch({ type: 'mode', mode: RESOLVING });
  if (!(await write(session, session.state.cursor.file, 'write'))) return;
  const { source, draft } = currentFile(session.state);
  const open = countOpen(draft);
  if (open === 0) dispatch({ type: 'to-work-left' });
  const settled = `${source.entry ? 'Staged' : 'Wrote'} ${source.path}.`;
  dispatch({
    type: 'tell',
    message: open > 0 ? `Saved for later, with ${plural(open, 'conflict')} still open.` : settled,
  });
}

export async function writeAll(session: Session): Promise<void> {
  const count = session.state.files.filter(needsWriting).length;
  session.dispatch({ type: 'mode', mode: RESOLVING });
  if (!(await writeEach(session, needsWriting, 'write-all'))) return;
  session.dispatch({ type: 'to-work-left' });
  session.dispatch({ type: 'tell', message: `Wrote ${plural(count, 'file')}.` });
}

/** Writes what is left. False if a conflict is open, or something was found that the user must see first. */
export async function prepareCommit(session: Session): Promise<boolean> {
  const open = session.state.files.reduce((sum, { draft }) => sum + countOpen(draft), 0);
  if (open > 0) {
    session.dispatch({ type: 'to-work-left' });
    session.dispatch({ type: 'tell', message: `Not yet: ${plural(open, 'conflict')} still open.` });
    return false;
  }
  if (!(await writeEach(session, needsWriting, 'commit'))) return false;
  const lines = (await session.whileSaying('Checking across files…', session.host.checkStaged?.())) ?? [];
  if (lines.length > 0) session.dispatch({ type: 'mode', mode: { kind: 'ask', about: 'findings', lines } });
  return lines.length === 0;
}
