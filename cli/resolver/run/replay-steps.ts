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
import { plural, print, tell, visible } from '../../output.js';
import { commitLines, nextReplayStep, printReplayReport } from '../../replay/report.js';
import { holdingSignals } from '../../signals.js';
import { type OpenFile, progressOf } from '../file/open-file.js';
import type { Summary } from '../state/state.js';

/** What git's state cannot hold, and so must be given again at each step. */
export type StepOptions = Pick<ReplayOptions, 'auto' | 'strict'>;

function placeOf({ step, total = 0 }: Pick<Operation, 'step' | 'total'>): string {
  return step && total > 1 ? `commit ${step} of ${total}, ` : '';
}

function describeStop(operation: Operation, files: readonly OpenFile[], isSkipped: boolean): string {
  const conflicts = files.reduce((sum, { draft }) => sum + Math.max(1, progressOf(draft).total), 0);
  const what = isSkipped
    ? 'Skipped'
    : `Settled ${plural(conflicts, 'conflict')} in ${plural(files.length, 'file')} for`;
  return `${what} ${placeOf(operation)}${operation.names.theirs}.`;
}

/** The name of the commit that a step stopped at because it would change nothing, as after taking ours everywhere. */
function emptyCommitOf({ stop, inProgress }: SequenceResult): string | undefined {
  return inProgress && stop?.reason === 'empty' ? `${placeOf(stop)}${shortId(stop.commit)} ${stop.subject}` : undefined;
}

export class ReplaySteps {
  private readonly taken: { readonly stop: string; readonly result: SequenceResult }[] = [];

  constructor(
    private readonly repository: Repository,
    private readonly options: StepOptions,
  ) {}

  /** Commits or skips what was stopped at, and goes on to the next stop or the end. */
  take(ending: 'commit' | 'skip', operation: Operation, files: readonly OpenFile[]): Promise<SequenceResult> {
    const isSkipped = ending === 'skip';
    return this.resume(isSkipped ? skipReplay : continueReplay, describeStop(operation, files, isSkipped));
  }

  skipEmpty(stopped: SequenceResult): Promise<SequenceResult> {
    return this.resume(skipReplay, `Skipped ${emptyCommitOf(stopped)}, which changed nothing.`);
  }

  /** For the screen that follows the last step, or a stop at an empty commit. Undefined after any other stop. */
  summary(result: SequenceResult): Summary | undefined {
    const { operation, commit, autostash } = result;
    const done = this.taken.flatMap(({ stop, result }) => [stop, ...commitLines(result)]);
    const empty = emptyCommitOf(result);
    if (empty) {
      const lines = [...done, '', `Nothing is left to commit for ${empty}.`, 'Press S to skip it and go on.'];
      return { kind: 'summary', headline: `The ${operation} has stopped at an empty commit.`, lines, offersSkip: true };
    }
    if (!result.clean) return undefined;
    const warnings = new Set(this.taken.flatMap(({ result }) => [...result.warnings, ...result.notices])).size;
    const lines = [
      ...done,
      ...(autostash ? ['', ...autostash.message.split('\n')] : []),
      ...(warnings > 0 ? ['', `Leave this screen to read ${plural(warnings, 'warning')}.`] : []),
    ];
    const head = commit ? `, and HEAD is at ${shortId(commit)}` : '';
    return { kind: 'summary', headline: `The ${operation} is done${head}.`, lines };
  }

  /** Leaves the summary on the terminal. `isLast` adds the last step's own outcome, if no conflict followed it. */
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

  private async resume(how: typeof skipReplay, stop: string): Promise<SequenceResult> {
    const result = await holdingSignals((signal) => how(this.repository, { ...this.options, signal, edit: false }));
    this.taken.push({ stop, result });
    return result;
  }
}
