import { PlaitError } from '../../errors.js';
import { askHook, type HookOptions, runEditor } from '../../repository/programs/hooks.js';
import { type RefUpdate, updateRef } from '../../repository/refs/update-ref.js';
import type { RepositoryParts } from '../../repository/repository.js';
import type { NewCommit } from '../../repository/write-commit.js';
import type { ObjectId } from '../../tree/object-store.js';
import type { ConcludeOptions } from '../merge-branch/types.js';
import { checkHeadIsFree, type Head } from '../state/head.js';
import type { StateFiles } from '../state/state-files.js';
import { cleanMessage, commentLines, signOff } from './commit-message.js';
import { checkTreeIsComplete } from './complete-tree.js';
import { createCommit } from './create-commit.js';

export const WHILE_STAGED =
  "The merge is staged: run 'plait merge --continue' to commit it, or 'plait merge --abort' to undo it.";

const EDITOR_HELP = [
  'Say why this merge is needed. Comments such as this one are dropped,',
  'and an empty message stops the commit.',
];

/** Writes a message to `file`, and passes it through the hooks and the editor. */
export async function finishMessage(
  parts: RepositoryParts,
  state: StateFiles,
  draft: { readonly file: string; readonly text: string; readonly source: 'given' | 'prepared' },
  options: HookOptions & ConcludeOptions,
): Promise<string> {
  const { edit, verify } = options;
  const path = state.locate(draft.file);
  const text = options.signoff
    ? signOff(parts.config, draft.text, parts.identity.people(options).committer)
    : draft.text;
  await state.write(draft.file, edit ? `${text}\n${commentLines(parts.config, EDITOR_HELP, text)}` : text);
  await askHook(parts, 'prepare-commit-msg', [path, 'merge'], options);
  if (edit) await runEditor(parts, path, options.signal);
  if (verify !== false) await askHook(parts, 'commit-msg', [path], options);
  const message = cleanMessage(
    parts.config,
    (await state.read(draft.file)) ?? '',
    edit ? 'edited' : draft.source,
    text,
  );
  if (options.signal?.aborted)
    throw new PlaitError('cancelled', 'The commit was cancelled.', { cause: options.signal.reason });
  if (message.trim() === '') throw new PlaitError('invalid-argument', 'The commit message is empty.');
  return message;
}

interface NextCommit extends Pick<NewCommit, 'tree' | 'parents' | 'mergeTags' | 'message'> {
  /** Where HEAD must still be. */
  readonly head: Head;
  readonly reflogMessage: string;
}

/** Writes the commit that is to follow HEAD, and returns the move of the branch to it. */
export async function prepareCommit(
  parts: RepositoryParts,
  commit: NextCommit,
  options: ConcludeOptions,
): Promise<RefUpdate> {
  const { head, tree, parents, mergeTags, message } = commit;
  await checkTreeIsComplete(parts, tree, parents);
  const people = parts.identity.people(options);
  const id = await createCommit(parts, { tree, parents, mergeTags, message, ...people }, options);
  return { name: head.ref, from: head.id, to: id, message: commit.reflogMessage, committer: people.committer };
}

export async function moveHead(parts: RepositoryParts, head: Head, move: RefUpdate): Promise<ObjectId> {
  await checkHeadIsFree(parts, head);
  await updateRef(parts, move);
  return move.to;
}

export async function commitToHead(
  parts: RepositoryParts,
  commit: NextCommit,
  options: ConcludeOptions,
): Promise<ObjectId> {
  return moveHead(parts, commit.head, await prepareCommit(parts, commit, options));
}
