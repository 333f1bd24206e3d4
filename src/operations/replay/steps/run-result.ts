import type { ReplayResult, ReplayStop } from '../types.js';
import type { Run, StoppedStep } from './run-steps.js';

export type Position = Pick<ReplayStop, 'step' | 'total'>;

export const NOTHING_TO_COMMIT = 'It would change nothing here.';

function describeStop({ commit, original, reason, merge }: StoppedStep, position: Position): ReplayStop {
  const stop = { commit, subject: original.subject, ...position };
  if (reason === 'ready' || reason === 'suspect')
    return { ...stop, reason: 'not-committed', message: merge.stopped ?? 'It is staged, and not committed.' };
  if (reason === 'empty') return { ...stop, reason, message: NOTHING_TO_COMMIT };
  const count = merge.conflicts.length + merge.folderConflicts.length;
  return { ...stop, reason, message: `It conflicts in ${count} ${count === 1 ? 'path' : 'paths'}.` };
}

/** `position` is that of the step which stopped, if one did. */
export function resultOfRun({ finished, tip, stopped }: Run, position: Position): ReplayResult {
  const merges = [...finished, ...(stopped ? [{ oldId: stopped.commit, merge: stopped.merge }] : [])];
  return {
    clean: !stopped,
    commit: tip.id,
    tree: stopped?.merge.tree ?? tip.tree,
    commits: finished.map(({ title: _title, merge: _merge, ...commit }) => commit),
    ...(stopped && { stop: describeStop(stopped, position) }),
    conflicts: stopped?.merge.conflicts ?? [],
    folderConflicts: stopped?.merge.folderConflicts ?? [],
    messages: stopped?.merge.messages ?? [],
    warnings: merges.flatMap(({ oldId, merge }) => merge?.warnings.map((each) => ({ ...each, commit: oldId })) ?? []),
    resolutions: merges.flatMap(
      ({ oldId, merge }) => merge?.resolutions.map((each) => ({ ...each, commit: oldId })) ?? [],
    ),
  };
}
