import { PlaitError } from '../../errors.js';
import { askHook, type HookOptions, runEditor } from '../../repository/programs/hooks.js';
import type { RepositoryParts } from '../../repository/repository.js';
import { writeCommit } from '../../repository/write-commit.js';
import type { ObjectId } from '../../tree/object-store.js';
import type { ConcludeOptions } from '../merge-branch/types.js';
import type { MergeState } from '../state/merge-state.js';
import { cleanMessage, commentLines, signOff } from './commit-message.js';

export const WHILE_STAGED =
  "The merge is staged: run 'plait merge --continue' to commit it, or 'plait merge --abort' to undo it.";
export const NEEDS_SIGNATURE =
  "Commits must be signed here, which Plait does not do. The merge is staged: run 'git commit' to finish it.";
export const AFTER_COMMIT = "The branch has the merge. Run 'plait merge --abort' to clear its state; the commit stays.";

const EDITOR_HELP = [
  'Say why this merge is needed. Comments such as this one are dropped,',
  'and an empty message stops the commit.',
];

export function mustSign(parts: RepositoryParts, options: ConcludeOptions): boolean {
  return options.sign ?? parts.config.boolean('commit.gpgSign') ?? false;
}

/** Writes a message to `file`, and passes it through the hooks and the editor. */
export async function finishMessage(
  parts: RepositoryParts,
  state: MergeState,
  draft: { readonly file: string; readonly text: string; readonly source: 'given' | 'prepared' },
  options: HookOptions & ConcludeOptions,
): Promise<string> {
  const { edit, verify } = options;
  const path = state.locate(draft.file);
  const text = options.signoff
    ? signOff(parts.config, draft.text, parts.identity.people(options).committer)
    : draft.text;
  await state.write(draft.file, edit ? `${text}\n${commentLines(parts.config, EDITOR_HELP)}` : text);
  await askHook(parts, 'prepare-commit-msg', [path, 'merge'], options);
  if (edit) await runEditor(parts, path);
  if (verify !== false) await askHook(parts, 'commit-msg', [path], options);
  const message = cleanMessage(parts.config, (await state.read(draft.file)) ?? '', edit ? 'edited' : draft.source);
  if (message.trim() === '') throw new PlaitError('invalid-argument', 'The commit message is empty.');
  return message;
}

interface MergeCommit {
  readonly tree: ObjectId;
  /** The first is where HEAD must still be. */
  readonly parents: readonly ObjectId[];
  readonly message: string;
  readonly reflogMessage: string;
}

export async function commitToHead(
  parts: RepositoryParts,
  commit: MergeCommit,
  options: ConcludeOptions,
): Promise<ObjectId> {
  const people = parts.identity.people(options);
  const encoding = parts.config.get('i18n.commitEncoding');
  const id = await writeCommit(parts.objects, { ...commit, ...people, encoding });
  const change = { id, expected: commit.parents[0], message: commit.reflogMessage, committer: people.committer };
  await parts.refs.update('HEAD', change);
  return id;
}
