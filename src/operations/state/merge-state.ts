// Git's own files are also the journal of a merge. AUTO_MERGE, the tree being checked out, and MERGE_MODE are written
// before the first change to the work tree, and MERGE_HEAD after the last. Git never leaves MERGE_MODE without
// MERGE_HEAD, so that state means "interrupted"; and `git commit` cannot record half a merge as a whole one.

import { PlaitError } from '../../errors.js';
import { joinPath } from '../../repository/fs/locations.js';
import type { RepositoryParts } from '../../repository/repository.js';
import { isObjectId } from '../../tree/object-id.js';
import type { ObjectId } from '../../tree/object-store.js';

/** In the order of removal, so that a stop midway leaves at worst an interrupted merge with nothing to undo. */
const MERGE_FILES = ['MERGE_HEAD', 'MERGE_MSG', 'SQUASH_MSG', 'MERGE_RR', 'MERGE_MODE', 'AUTO_MERGE'];

/** The files in git's directory that say what is under way. */
export class MergeState {
  constructor(private readonly parts: RepositoryParts) {}

  locate(name: string): string {
    return joinPath(this.parts.gitdir, name);
  }

  async has(name: string): Promise<boolean> {
    return (await this.parts.files.lstat(this.locate(name))) !== undefined;
  }

  read(name: string): Promise<string | undefined> {
    return this.parts.files.readText(this.locate(name));
  }

  write(name: string, text: string): Promise<void> {
    return this.parts.files.write(this.locate(name), text);
  }

  async remove(...names: string[]): Promise<void> {
    for (const name of names) await this.parts.files.remove(this.locate(name));
  }

  /** The ids in a file such as MERGE_HEAD; none if it is missing. */
  async ids(name: string): Promise<ObjectId[]> {
    return (await this.read(name))?.split(/\s+/).filter(isObjectId) ?? [];
  }

  /** The tree that the merge checked out, markers and all, if it is known. */
  async mergedTree(): Promise<ObjectId | undefined> {
    const [tree] = await this.ids('AUTO_MERGE');
    return tree && (await this.parts.objects.has(tree)) ? tree : undefined;
  }

  async begin(tree: ObjectId, mode: string): Promise<void> {
    await this.write('AUTO_MERGE', `${tree}\n`);
    await this.write('MERGE_MODE', mode);
  }

  async isInterrupted(): Promise<boolean> {
    return (await this.has('MERGE_MODE')) && !(await this.has('MERGE_HEAD'));
  }

  clear(): Promise<void> {
    return this.remove(...MERGE_FILES);
  }

  /** As `git merge --quit`, which keeps the message of a squash and has no complaint if nothing is under way. */
  async forget(): Promise<void> {
    await this.refuseIfStashed('--quit');
    await this.remove(...MERGE_FILES.filter((name) => name !== 'SQUASH_MSG'));
  }

  /** Refuses unless a merge is under way that Plait can conclude with `flag`. */
  async checkMerging(flag: '--continue' | '--abort'): Promise<void> {
    await this.refuseIfStashed(flag);
    if (await this.has('MERGE_HEAD')) return;
    const advice = (await this.has('SQUASH_MSG'))
      ? "To finish the squash, run 'git commit'; to undo it, run 'git reset --merge'."
      : "Run 'git status' to see what is under way.";
    throw new PlaitError('no-merge-in-progress', `There is no merge in progress. ${advice}`);
  }

  private async refuseIfStashed(flag: string): Promise<void> {
    if (!(await this.has('MERGE_AUTOSTASH'))) return;
    const message = `Git stashed your changes for this merge, and only git puts them back. Run 'git merge ${flag}'.`;
    throw new PlaitError('unsupported', message);
  }
}

export const INTERRUPTED =
  "The merge was interrupted, and none of your work is lost. Run the same merge again to finish it, or 'plait merge --abort' to undo it.";

export function interruptedError(): PlaitError {
  return new PlaitError('operation-in-progress', INTERRUPTED);
}

/** The same error with a line of advice added. Errors from the caller's own callbacks stay as they are. */
export function withAdvice(error: unknown, advice: string): unknown {
  if (!(error instanceof PlaitError)) return error;
  return new PlaitError(error.code, `${error.message}\n${advice}`, { paths: error.paths, cause: error.cause });
}

export function advising<Result>(advice: string, work: Promise<Result>): Promise<Result> {
  return work.catch((error: unknown) => Promise.reject(withAdvice(error, advice)));
}
