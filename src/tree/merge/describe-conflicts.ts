import { VERSIONS, type Versions } from '../../diff3/versions.js';
import { sortedByPath } from '../paths.js';
import type { ConflictKind, MergeMessage, Stages, TreeConflict } from '../types.js';
import { isAboutConflict, isAboutDirectory } from './message-log.js';
import type { PathOutcome } from './resolve-paths.js';
import type { Entries } from './slot.js';

/** The messages for these kinds say only "Merge conflict", so the cause is spelled out here. */
const CAUSES: Partial<Record<ConflictKind, string>> = {
  content: 'changed the same lines of',
  'add/add': 'added different files as',
  binary: 'have different versions of the binary file',
  mode: 'disagree on the executable bit of',
  symlink: 'have different targets for the symbolic link',
  submodule: 'have different commits for the submodule',
  'rename/add': 'added different files, one of them by a rename, as',
};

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
  outcomes: readonly PathOutcome[],
  messages: readonly MergeMessage[],
  labels: Versions<string>,
): TreeConflict[] {
  const sentences = new Map<string, string[]>(outcomes.map(({ path }) => [path, []]));
  for (const message of messages.filter(isAboutConflict)) {
    for (const path of message.paths) sentences.get(path)?.push(sentence(message));
  }
  const conflicts = outcomes.map(({ path, conflict, stages, movedFrom }) => {
    const kind = conflict as ConflictKind;
    const cause = CAUSES[kind];
    const message = cause ? `${labels.ours} and ${labels.theirs} ${cause} ${path}.` : sentences.get(path)?.join(' ');
    return { path, kind, message: message as string, stages: presentStages(stages), ...(movedFrom && { movedFrom }) };
  });
  return sortedByPath(conflicts);
}

/**
 * The conflicts that have no stages: each directory rename that could not be followed, and any other conflict message
 * that names no conflicted file. So every conflict message belongs to a conflict that the caller can see and settle.
 */
export function describeDirectoryConflicts(
  conflicts: readonly TreeConflict[],
  messages: readonly MergeMessage[],
): TreeConflict[] {
  const stagedPaths = new Set(conflicts.flatMap(({ path, movedFrom }) => [path, movedFrom?.path ?? path]));
  return messages
    .filter(isAboutConflict)
    .filter((message) => isAboutDirectory(message) || !message.paths.some((path) => stagedPaths.has(path)))
    .map((message) => ({ path: message.paths[0], kind: 'directory-rename', message: sentence(message), stages: {} }));
}
