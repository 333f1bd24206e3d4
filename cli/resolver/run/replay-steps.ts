// Going on with a rebase, cherry-pick or revert from one screen to the next, and summing it up at the end.
import {
  continueReplay,
  type Operation,
  type ReplayOptions,
  type Repository,
  type SequenceResult,
  skipReplay,
} from 'plait-merge/git';
import { shortId } from '../../merge/report.js';
import { watchMerge } from '../../merge/watch.js';
import { plural, print, tell, visible } from '../../output.js';
import { commitLines, nextReplayStep, printReplayReport } from '../../replay/report.js';
import { type OpenFile, progressOf } from '../file/open-file.js';
import type { Summary } from '../state/state.js';

/** What git's state cannot hold, and so must be given again at each step. */
export type StepOptions = Pick<ReplayOptions, 'auto' | 'strict'>;

function describeStop({ step, total, names }: Operation, files: readonly OpenFile[], isSkipped: boolean): string {
  const conflicts = files.reduce((sum, { draft }) => sum + Math.max(1, progressOf(draft).total), 0);
  const what = isSkipped
    ? 'Skipped'
    : `Settled ${plural(conflicts, 'conflict')} in ${plural(files.length, 'file')} for`;
  return `${what} ${step && total ? `commit ${step} of ${total}, ` : ''}${names.theirs}.`;
}

export class ReplaySteps {
  private readonly taken: { readonly stop: string; readonly result: SequenceResult }[] = [];

  constructor(
    private readonly repository: Repository,
    private readonly options: StepOptions,
  ) {}

  /** Commits or skips what was stopped at, and goes on to the next stop or the end. */
  async take(ending: 'commit' | 'skip', operation: Operation, files: readonly OpenFile[]): Promise<SequenceResult> {
    const resume = ending === 'skip' ? skipReplay : continueReplay;
    const result = await watchMerge(false, (watching) =>
      resume(this.repository, { ...this.options, ...watching, edit: false }),
    );
    this.taken.push({ stop: describeStop(operation, files, ending === 'skip'), result });
    return result;
  }

  /** For the screen that follows the last step. */
  summary({ operation, commit, autostash }: SequenceResult): Summary {
    const results = this.taken.map(({ result }) => result);
    const warnings = new Set(results.flatMap(({ warnings, notices }) => [...warnings, ...notices])).size;
    const lines = [
      ...this.taken.flatMap(({ stop, result }) => [stop, ...commitLines(result)]),
      ...(autostash ? ['', ...autostash.message.split('\n')] : []),
      ...(warnings > 0 ? ['', `Leave this screen to read ${plural(warnings, 'warning')}.`] : []),
    ];
    return {
      kind: 'summary',
      headline: `The ${operation} is done${commit ? `, and HEAD is at ${shortId(commit)}` : ''}.`,
      lines,
    };
  }

  /** Keeps the summary on the terminal. With `isLast`, the last step's own outcome is told too, since no conflict followed it. */
  printSummary(isLast: boolean): void {
    const results = this.taken.map(({ result }) => result);
    const last = results.at(-1);
    if (!last) return;
    print(this.taken.map(({ stop }) => `${visible(stop)}\n`).join(''));
    const all = {
      commits: results.flatMap(({ commits }) => commits),
      warnings: results.flatMap(({ warnings }) => warnings),
      resolutions: results.flatMap(({ resolutions }) => resolutions),
      notices: [...new Set(results.flatMap(({ notices }) => notices))],
    };
    printReplayReport({ ...last, ...all, ...(isLast ? {} : { clean: true, messages: [] }) }, { quiet: !isLast });
    const step = isLast && nextReplayStep(last, this.options);
    if (step) tell(step);
  }
}
