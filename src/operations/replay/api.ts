// The public functions. Each loads its code when first called, so that a program which only merges loads none of it.
import type { Repository } from '../../repository/repository.js';
import type { ObjectId } from '../../tree/object-store.js';
import type {
  AbortReplayOptions,
  Aftermath,
  CherryPickOptions,
  ContinueReplayOptions,
  RebaseOptions,
  ReplayCommitsOptions,
  ReplayResult,
  RevertOptions,
  SequenceResult,
} from './types.js';

/**
 * Replays commits onto another, with their authors and messages, in a bare repository or any other. It writes new
 * objects, and changes no file, index or ref. It stops at the first conflict that is left open, which is no error.
 */
export async function replayCommits(
  repository: Repository,
  options: ReplayCommitsOptions,
): Promise<ReplayResult & { readonly commit: ObjectId }> {
  return (await import('./replay-commits.js')).replayCommits(repository, options);
}

/** Applies commits to the current branch, as `git cherry-pick` does. A conflict is a result, and leaves git's state. */
export async function cherryPick(repository: Repository, options: CherryPickOptions): Promise<SequenceResult> {
  return (await import('./pick/start-pick.js')).startPick(repository, 'cherry-pick', options);
}

/** Adds commits that undo others, as `git revert` does. A conflict is a result, and leaves git's state. */
export async function revert(repository: Repository, options: RevertOptions): Promise<SequenceResult> {
  return (await import('./pick/start-pick.js')).startPick(repository, 'revert', options);
}

/** Moves a branch's commits to a new base, as `git rebase` does. A conflict is a result, and leaves git's state. */
export async function rebase(repository: Repository, options: RebaseOptions = {}): Promise<SequenceResult> {
  return (await import('./rebase/start-rebase.js')).startRebase(repository, options);
}

/** Commits the step at which Plait or git stopped a rebase, cherry-pick or revert, and goes on with the rest. */
export async function continueReplay(
  repository: Repository,
  options: ContinueReplayOptions = {},
): Promise<SequenceResult> {
  return (await import('./resume.js')).resume(repository, 'continue', options);
}

/** As `continueReplay`, but the step that stopped is undone and left out. */
export async function skipReplay(repository: Repository, options: ContinueReplayOptions = {}): Promise<SequenceResult> {
  return (await import('./resume.js')).resume(repository, 'skip', options);
}

/** Undoes a stopped rebase, cherry-pick or revert. Uncommitted changes to files that it did not touch are kept. */
export async function abortReplay(repository: Repository, options: AbortReplayOptions = {}): Promise<Aftermath> {
  return (await import('./resume.js')).abort(repository, options);
}
