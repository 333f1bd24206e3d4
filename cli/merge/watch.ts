import type { Progress, TreeMergeOptions } from 'plait-merge/git';
import { errorsGoToTerminal } from '../output.js';
import { withSignals } from '../signals.js';

/** Quick merges show no progress at all. */
const QUIET_MILLISECONDS = 500;
const CLEAR_LINE = '\r\x1b[K';

const PHASE_NAMES: Record<Progress['phase'], string> = {
  history: 'Finding merge bases',
  commits: 'Replaying commits',
  trees: 'Comparing trees',
  renames: 'Finding renames',
  files: 'Merging files',
  'work-tree': 'Updating files',
};

function progressLine({ phase, done, total }: Progress): string {
  const count = total ? `${Math.floor((100 * done) / total)}% (${done}/${total})` : done;
  return `${PHASE_NAMES[phase]}: ${count}`;
}

export function showsProgressUnasked(): boolean {
  return errorsGoToTerminal() && process.env.TERM !== 'dumb';
}

/** Runs a merge with a line of progress, and turns Ctrl-C into a cancellation that is rolled back. */
export async function watchMerge<Result>(
  showsProgress: boolean,
  merge: (options: Pick<TreeMergeOptions, 'onProgress' | 'signal'>) => Promise<Result>,
  { locksAtOnce = false } = {},
): Promise<Result> {
  const showFrom = showsProgress ? Date.now() + QUIET_MILLISECONDS : Number.POSITIVE_INFINITY;
  let isShown = false;

  function clear(): void {
    if (isShown) process.stderr.write(showsProgressUnasked() ? CLEAR_LINE : '\n');
    isShown = false;
  }

  function show(progress: Progress): void {
    const { phase, done, total } = progress;
    clear();
    // Hooks and the editor come after the last file, and need the line.
    if (Date.now() < showFrom || (phase === 'work-tree' && done === total)) return;
    process.stderr.write(progressLine(progress));
    isShown = true;
  }

  return withSignals((signal, catchSignals) => {
    if (locksAtOnce) catchSignals();
    function onProgress(progress: Progress): void {
      // Otherwise, until then no lock is held and nothing has changed, so a signal may end the process at once.
      if (progress.phase === 'work-tree') catchSignals();
      show(progress);
    }
    return merge({ onProgress, signal }).finally(clear);
  });
}
