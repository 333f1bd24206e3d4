// What follows the last screen: the merge's commit, an abort, or a word on what is left to do.
import {
  abortMerge,
  abortReplay,
  continueMerge,
  type Operation,
  type Repository,
  readConflicts,
} from 'plait-merge/git';
import { shortId, tellAutostash } from '../../merge/report.js';
import { plural, print, tell } from '../../output.js';
import { holdingSignals } from '../../signals.js';
import { isUnsaved, type OpenFile } from '../file/open-file.js';
import { describeNextStep } from './list-conflicts.js';

export async function abort(repository: Repository, { kind }: Operation): Promise<void> {
  if (kind === 'merge') {
    await holdingSignals(() => abortMerge(repository, { onAutostash: (autostash) => tellAutostash(autostash, {}) }));
  } else {
    const { notices = [], autostash } = await holdingSignals(() => abortReplay(repository));
    for (const notice of notices) tell(notice);
    tellAutostash(autostash, {});
  }
  tell(`The ${kind} was aborted.`);
}

/** Commits a merge if that was asked for and can be done. Resolves to 0 if no conflict is left in `files`, else to 1. */
export async function conclude(
  files: readonly OpenFile[],
  repository: Repository | undefined,
  wantsCommit: boolean,
): Promise<number> {
  const dropped = files.filter(isUnsaved).length;
  if (dropped > 0) tell(`Your unsaved choices in ${plural(dropped, 'file')} were not written.`);
  const left = files.filter((file) => !file.isSavedSettled).length;
  const status = repository && (await readConflicts(repository));
  if (repository && wantsCommit && status?.unmerged.length === 0 && status.operation.kind === 'merge') {
    const { commit, autostash } = await holdingSignals((signal) => continueMerge(repository, { edit: false, signal }));
    print(`Merge made as commit ${shortId(commit)}.\n`);
    tellAutostash(autostash, {});
  } else {
    tell(describeNextStep(status?.unmerged.length ?? left, status?.operation));
  }
  return left > 0 ? 1 : 0;
}
