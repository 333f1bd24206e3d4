import { VERSIONS, type Versions } from '../../diff3/versions.js';
import { sortedByPath } from '../paths.js';
import type { ConflictKind, MergeMessage, Stages, TreeConflict } from '../types.js';
import type { Decision } from './decide-paths.js';
import type { Entries } from './slot.js';

/** Git says only "Merge conflict" of these kinds. What it says of the others is plain enough. */
const CAUSES: Partial<Record<ConflictKind, string>> = {
  content: 'changed the same lines of',
  'add/add': 'added different files as',
  binary: 'have different versions of the binary file',
  mode: 'disagree on the executable bit of',
  symlink: 'have different targets for the symbolic link',
  submodule: 'have different commits for the submodule',
  'rename/add': 'added different files, one of them by a rename, as',
};

export function isAboutConflict({ type }: MergeMessage): boolean {
  return type.startsWith('CONFLICT');
}

function sentence({ text }: MergeMessage): string {
  return text.replace(/^(CONFLICT \(.*?\)|warning): /, '').replace(/\.?$/, '.');
}

function presentStages(entries: Entries): Stages {
  const present = VERSIONS.flatMap((version) => {
    const entry = entries[version];
    return entry ? [[version, { id: entry.id, mode: entry.mode }]] : [];
  });
  return Object.fromEntries(present);
}

export function describeConflicts(
  decisions: readonly Decision[],
  messages: readonly MergeMessage[],
  labels: Versions<string>,
): TreeConflict[] {
  const sentences = new Map<string, string[]>(decisions.map(({ path }) => [path, []]));
  for (const message of messages.filter(isAboutConflict)) {
    for (const path of message.paths) sentences.get(path)?.push(sentence(message));
  }
  const conflicts = decisions.map(({ path, conflict, stages, movedFrom }) => {
    const kind = conflict as ConflictKind;
    const cause = CAUSES[kind];
    const message = cause ? `${labels.ours} and ${labels.theirs} ${cause} ${path}.` : sentences.get(path)?.join(' ');
    return { path, kind, message: message as string, stages: presentStages(stages), ...(movedFrom && { movedFrom }) };
  });
  return sortedByPath(conflicts);
}

export function describeDirectoryConflict(message: MergeMessage): TreeConflict {
  return { path: message.paths[0], kind: 'directory-rename', message: sentence(message), stages: {} };
}
