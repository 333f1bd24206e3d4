import { posix } from 'node:path';
import { isManifestOf, lockFileOf } from '../file/lock-file.js';
import { countOpen } from '../file/open-file.js';
import { unsettledManifest } from '../state/lock-files.js';
import { currentFile } from '../state/state.js';
import { runLockCommand } from './lock-command.js';
import type { Session } from './session.js';
import { needsWriting, write, writeEach } from './write-files.js';

/** Stages what is on disk, and shows it. */
async function restage(session: Session, index: number): Promise<void> {
  const store = session.stores[index];
  await store.load();
  await store.save({ action: 'stage' });
  const file = await store.load();
  session.dispatch({ type: 'rewritten', index, file: { ...file, isSavedSettled: true } });
}

/** Writes the manifests and the side that was taken, runs the lock file's command, and stages what that wrote. */
export async function updateLockFile(session: Session): Promise<void> {
  const tell = (message: string): void => session.dispatch({ type: 'tell', message });
  const { cursor, files } = session.state;
  const file = currentFile(session.state);
  const [lock, { source }, { location }] = [lockFileOf(file.source), file, session.stores[cursor.file]];
  if (!lock || !location) return tell('This is not a lock file, so there is no command to run.');
  const unsettled = unsettledManifest(session.state, file);
  if (unsettled) return tell(`Settle ${unsettled.source.path} first.`);
  if (countOpen(file.draft) > 0) return tell('Take a side first, with o or t.');
  if (
    !(await writeEach(
      session,
      (other) => isManifestOf(source, other.source) && needsWriting(other),
      'update-lock-file',
    ))
  )
    return;
  if (needsWriting(file) && !(await write(session, cursor.file, 'update-lock-file'))) return;

  const changedManifest = session.host.lend(() => runLockCommand(lock, location));
  const manifest = posix.join(posix.dirname(source.path), lock.manifest);
  const manifestIndex = files.findIndex((other) => other.source.path === manifest);
  if (changedManifest && manifestIndex >= 0) await restage(session, manifestIndex);
  await restage(session, cursor.file);
  session.dispatch({ type: 'to-work-left' });
  const unstaged = changedManifest && manifestIndex < 0 ? ` It changed ${manifest} too: stage that with git add.` : '';
  tell(`Brought ${source.path} up to date.${unstaged}`);
}
