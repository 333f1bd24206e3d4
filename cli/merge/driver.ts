// What differs when git runs `plait merge-file` as a merge driver. Git fails the whole merge if a driver exits with a
// status above 128, so whatever git would call a conflict must not be an error here.
import { type MergeOptions, PlaitError, type Versions } from 'plait-merge';
import { tell } from '../output.js';

/** Git takes any size from `conflict-marker-size`, and a slip there should not stop a merge. */
const MAX_MARKER_SIZE = 1000;

/** True for the temporary files that git hands to a driver, so that one registered without `--driver` acts alike. */
export function areDriverFiles({ base, ours, theirs }: Versions<string>): boolean {
  return [base, ours, theirs].every((name) => /^\.merge_file_\w{6}$/.test(name));
}

/** Git before 2.44 leaves the placeholders for labels as they are. */
function filledIn(label: string | undefined): string | undefined {
  return label && /^%[XSY]$/.test(label) ? undefined : label;
}

/** The options that give the markers of `git merge`, where those of `git merge-file` differ. */
export function driverOptions(options: MergeOptions): MergeOptions {
  const { ours, base, theirs } = options.labels ?? {};
  return {
    ...options,
    labels: { ours: filledIn(ours), base: filledIn(base), theirs: filledIn(theirs) },
    markerSize: options.markerSize && Math.min(options.markerSize, MAX_MARKER_SIZE),
    joinAcrossPunctuation: false,
  };
}

/** Reports a binary or oversized file as a conflict that keeps ours. Any other error is thrown again. */
export function leaveInConflict(error: unknown): void {
  if (!(error instanceof PlaitError) || (error.code !== 'unsupported' && error.code !== 'too-large')) throw error;
  tell(`warning: ${error.message}`);
  process.exitCode = 1;
}
