import type { Versions } from 'plait-merge';
import type { Operation } from 'plait-merge/git';
import { plural } from '../../output.js';
import { lockFileOf } from '../file/lock-file.js';
import { countOpen, findingsOf, isFinished, liveText } from '../file/open-file.js';
import type { Choice } from '../file/text-draft.js';
import { isAsRemembered } from './remembered.js';
import { currentFile, type State } from './state.js';

export function describeChoice({ how, reason = '' }: Choice, { ours, theirs }: Versions<string>): string {
  return {
    ours: `Took ${ours}`,
    theirs: `Took ${theirs}`,
    both: `Took both, ${ours} first`,
    'both-reversed': `Took both, ${theirs} first`,
    base: 'Went back to the base',
    neither: 'Took neither side',
    lines: 'Picked lines',
    edited: 'Edited by hand',
    suggested: `Accepted: ${reason}`,
    auto: `Auto: ${reason}`,
    remembered: 'As you settled it before',
  }[how];
}

export function describeOperation(state: State): string {
  const { ours, theirs } = currentFile(state).source.names;
  switch (state.operation?.kind) {
    case 'merge':
    case 'squash':
      return `Merging ${theirs} into ${ours}`;
    case 'rebase':
      return `Rebasing ${theirs} onto ${ours}`;
    case 'cherry-pick':
      return `Cherry-picking ${theirs} onto ${ours}`;
    case 'revert':
    case 'am':
      return `Applying ${theirs} to ${ours}`;
    default:
      return `Combining ${ours} with ${theirs}`;
  }
}

/** Whether the resolver can continue, skip and abort it. A rebase with steps that only git knows is left to git. */
export function isReplay(operation: Operation | undefined): boolean {
  return operation?.kind !== 'merge' && operation?.continueCommand?.startsWith('plait ') === true;
}

function describeEnd({ operation }: State): string {
  if (operation?.kind === 'merge') return 'Everything is staged. Press c to commit the merge.';
  if (isReplay(operation)) return `Everything is staged. Press c to continue the ${operation?.kind}.`;
  if (!operation) return 'Everything is written. Press q to leave.';
  const { continueCommand } = operation;
  return `Everything is staged. Press q${continueCommand ? `, then run: ${continueCommand}` : ' to leave.'}`;
}

/** What to press next, once the current file has nothing left to choose. */
export function nextStep(state: State): string | undefined {
  const file = currentFile(state);
  if (liveText(file.draft)?.document.damage) return 'Press E to mend the markers in your editor.';
  if (countOpen(file.draft) > 0) return undefined;
  const [finding] = findingsOf(file);
  if (finding) return `${finding.message} E edits it.`;
  if (!isFinished(file) && isAsRemembered(file)) return 'This file is as you settled it before. Press w to stage it.';
  if (!isFinished(file) && lockFileOf(file.source)) return 'Press R to bring it up to date, or w to write it as it is.';
  if (!isFinished(file)) return `No conflict left here. Press w to write${file.source.entry ? ' and stage' : ''} it.`;
  const left = state.files.filter((file) => !isFinished(file)).length;
  return left > 0 ? `${plural(left, 'file')} to go. Press ] for the next.` : describeEnd(state);
}
