// A lock file's place in the work: after its manifests, and followed by its command.
import { isManifestOf, lockFileOf, lockFileQuestion } from '../file/lock-file.js';
import { countOpen, type OpenFile } from '../file/open-file.js';
import { currentFile, type State } from './state.js';

/** Only the screen asks the question. A script still sees each conflict. */
export function withLockFileQuestion(file: OpenFile): OpenFile {
  const { source, draft } = file;
  const question = !draft.question && draft.text && lockFileQuestion(source, draft.text);
  if (!question) return file;
  const asking = { ...draft, question };
  return { ...file, draft: asking, saved: asking };
}

/** A manifest of this lock file that still has a conflict open. */
export function unsettledManifest({ files }: State, { source }: OpenFile): OpenFile | undefined {
  return lockFileOf(source) && files.find((file) => isManifestOf(source, file.source) && countOpen(file.draft) > 0);
}

export function lockFileAdvice(state: State): string[] {
  const file = currentFile(state);
  const lock = lockFileOf(file.source);
  if (!lock) return [];
  const manifest = unsettledManifest(state, file)?.source.path;
  const when = manifest ? `Settle ${manifest} first. After that,` : 'Once a side is taken,';
  return ['', `${when} R runs this, and stages what it writes:`, `$ ${lock.command}`];
}
