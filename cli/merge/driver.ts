import { type MarkerStyle, type MergeOptions, type MergeResult, PlaitError, type Versions } from 'plait-merge';
import { tell } from '../output.js';

type MergeText = (files: Versions<Uint8Array>, options: MergeOptions) => MergeResult<Uint8Array>;

/** Git before 2.44 leaves the placeholders for labels as they are. */
function filledIn(label: string | undefined): string | undefined {
  return label && /^%[XSY]$/.test(label) ? undefined : label;
}

async function configuredStyle(): Promise<MarkerStyle | undefined> {
  const { openCurrentRepository } = await import('../repository.js');
  // Git has merged in this repository, so one that Plait cannot open is no reason to fail.
  const repository = await openCurrentRepository().catch(() => undefined);
  const style = repository?.setting('merge.conflictStyle');
  await repository?.close();
  return style === 'diff3' || style === 'zdiff3' ? style : undefined;
}

/**
 * Merges as `git merge` would. Undefined for a file whose lines cannot be merged: that must be a conflict that keeps
 * ours, because git gives up the whole merge when a driver fails.
 */
export async function mergeAsDriver(
  files: Versions<Uint8Array>,
  given: MergeOptions,
  mergeText: MergeText,
): Promise<MergeResult<Uint8Array> | undefined> {
  const { ours, base, theirs } = given.labels ?? {};
  const options = { ...given, labels: { ours: filledIn(ours), base: filledIn(base), theirs: filledIn(theirs) } };
  try {
    const result = mergeText(files, options);
    if (result.clean) return result;
    const { style = await configuredStyle() } = options;
    return mergeText(files, { ...options, style });
  } catch (error) {
    if (!(error instanceof PlaitError) || (error.code !== 'unsupported' && error.code !== 'too-large')) throw error;
    tell(`warning: ${error.message}`);
    return undefined;
  }
}
