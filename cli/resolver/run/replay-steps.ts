// Going on with a rebase, cherry-pick or revert from one screen to the next, and summing it up at the end.
import {
  continueReplay,
  type Operation,
  type ReplayOptions,
  type Repository,
  type SequenceResult,
  skipReplay,
} from 'plait-merge/git';
import { watchMerge } from '../../merge/watch.js';
import { plural, print, tell, visible } from '../../output.js';
import { nextReplayStep, printReplayReport } from '../../replay/report.js';
import { type OpenFile, progressOf } from '../file/open-file.js';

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
  private readonly stops: string[] = [];
  private readonly results: SequenceResult[] = [];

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
    this.stops.push(describeStop(operation, files, ending === 'skip'));
    this.results.push(result);
    return result;
  }

  /** With `isLast`, the last step's own outcome is told too, since no screen followed it. */
  printSummary(isLast: boolean): void {
    const { results, stops } = this;
    const last = results.at(-1);
    if (!last) return;
    print(stops.map((line) => `${visible(line)}\n`).join(''));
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
