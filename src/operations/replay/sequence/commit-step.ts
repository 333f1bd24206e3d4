import { PlaitError } from '../../../errors.js';
import { Index } from '../../../repository/index/index-file.js';
import { authorEnvironment, withProgramEnvironment } from '../../../repository/programs/environment.js';
import { askHook, runEditor, tellHook } from '../../../repository/programs/hooks.js';
import type { RepositoryParts } from '../../../repository/repository.js';
import { Pacer } from '../../../tree/pacer.js';
import { cleanMessage, commentLines, withCleanup } from '../../commit/commit-message.js';
import { checkTreeIsComplete } from '../../commit/complete-tree.js';
import { createCommit } from '../../commit/create-commit.js';
import { recordResolutions } from '../../rerere/rerere.js';
import { type Head, readHead } from '../../state/head.js';
import { StateFiles } from '../../state/state-files.js';
import { refuseIfUnmerged } from '../../transaction/staged-changes.js';
import { runRefTransaction } from '../../transaction/transaction.js';
import { draftCommit, type LoadedStep, tidyUnedited } from '../steps/draft-commit.js';
import { firstLine } from '../steps/original-commit.js';
import type { FinishedStep } from '../steps/run-steps.js';
import { type Conclusion, removing, type Sequence } from './sequence.js';

const MESSAGE_FILE = 'COMMIT_EDITMSG';
const EDITOR_HELP = ['Comments such as this one are dropped, and an empty message stops the commit.'];
/** What a step's merge leaves beside the state of its sequence. */
export const STEP_FILES: readonly string[] = ['MERGE_MSG', 'MERGE_RR', 'AUTO_MERGE'];

interface CommitRequest {
  readonly command: string;
  readonly step: LoadedStep;
  readonly edit?: boolean;
  /** Whether the user had to go on after a stop. */
  readonly isResumed?: boolean;
}

/** Git runs `pre-commit` and `commit-msg` only where it hands a cherry-pick or a revert to `git commit`. */
function isVerified({ operation }: Sequence, { edit, isResumed }: CommitRequest): boolean {
  return operation !== 'rebase' && (isResumed === true || edit === true);
}

async function finishMessage(
  parts: RepositoryParts,
  sequence: Sequence,
  request: CommitRequest,
  text: string,
): Promise<string> {
  const { config } = parts;
  const { edit, isResumed } = request;
  const state = new StateFiles(parts);
  const path = state.locate(MESSAGE_FILE);
  const hookOptions = { edit, signal: sequence.options.signal };
  const verifies = isVerified(sequence, request);
  await state.write(MESSAGE_FILE, edit ? `${text}\n${commentLines(config, EDITOR_HELP, text)}` : text);
  await askHook(parts, 'prepare-commit-msg', [path, verifies ? 'merge' : 'message'], hookOptions);
  if (edit) await runEditor(parts, path, hookOptions.signal);
  if (verifies) await askHook(parts, 'commit-msg', [path], hookOptions);
  const written = (await state.read(MESSAGE_FILE)) ?? '';
  if (!edit && !isResumed) return tidyUnedited(config, written, sequence.options);
  // As in git, `commit.cleanup` does not keep the list of conflicts in a message that nobody was shown.
  const tidying = withCleanup(parts, verifies && !edit ? 'strip' : undefined);
  const message = cleanMessage(tidying.config, written, edit ? 'edited' : 'prepared', text);
  if (message.trim() === '' && request.step.original.message.trim() !== '') {
    throw new PlaitError('invalid-argument', 'The commit message is empty.');
  }
  return message === '' || message.endsWith('\n') ? message : `${message}\n`;
}

/** Records that the step which stopped is over, with `commit` or without one. Changes no file. */
export async function concludeStep(
  parts: RepositoryParts,
  sequence: Sequence,
  command: string,
  head: Head,
  commit?: Conclusion,
): Promise<void> {
  await recordResolutions(parts);
  const { refs, lastState } = await sequence.recordConclusion(head, commit);
  await runRefTransaction(parts, { command, head, refs, lastState: new Map([...lastState, ...removing(STEP_FILES)]) });
}

/** Commits the index for the step that stopped. Every resolved conflict is committed here. */
export async function commitStoppedStep(
  opened: RepositoryParts,
  sequence: Sequence,
  request: CommitRequest,
): Promise<FinishedStep> {
  const { command, step, edit, isResumed = false } = request;
  const { options } = sequence;
  const hookOptions = { edit, signal: options.signal };
  const head = await readHead(opened);
  const draft = await draftCommit(opened, step, options);
  const parts = withProgramEnvironment(opened, authorEnvironment(draft.author));
  if (isVerified(sequence, request)) await askHook(parts, 'pre-commit', [], hookOptions);
  // The hook may have staged more.
  const index = await Index.read(parts);
  refuseIfUnmerged(index);
  const tree = await index.writeTree(parts.objects);
  const parents = head.id ? [head.id] : [];
  await checkTreeIsComplete(parts, tree, parents);

  const text = (await new StateFiles(parts).read(sequence.messageFile)) ?? draft.message;
  const message = await finishMessage(parts, sequence, request, text);
  new Pacer(options).throwIfCancelled();
  // These are the steps that git hands to `git commit`, which tidies the author.
  const exactAuthor = edit || isResumed ? undefined : draft.exactAuthor;
  const id = await createCommit(parts, { ...draft, exactAuthor, tree, parents, message, exactMessage: true }, options);
  await concludeStep(opened, sequence, command, head, { id, title: firstLine(message), isResumed });
  await tellHook(parts, 'post-commit', [], hookOptions);
  return { oldId: step.commit, newId: id, subject: step.original.subject };
}
