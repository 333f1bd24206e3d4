// Where operations meet git's rerere, which reuses recorded resolutions. Its code is loaded only if it is enabled.
import { PlaitError } from '../../errors.js';
import type { RepositoryParts } from '../../repository/repository.js';
import { StateFiles } from '../state/state-files.js';

/** A conflicted file in which a recorded resolution took the place of the markers. */
export interface ReusedResolution {
  readonly path: string;
  /** Whether it is staged too, as `rerere.autoUpdate` asks. If not, the path is still unmerged. */
  readonly staged: boolean;
}

export async function usesRerere({ config, files, commonDir }: RepositoryParts): Promise<boolean> {
  return config.boolean('rerere.enabled') ?? (await files.stat(`${commonDir}/rr-cache`))?.kind === 'directory';
}

/** The merge or commit is already made, and stands without this. */
async function orWarn<Result>(parts: RepositoryParts, work: Promise<Result>): Promise<Result | undefined> {
  try {
    return await work;
  } catch (error) {
    if (!(error instanceof PlaitError)) throw error;
    parts.programs?.warn(`Resolutions were not reused or recorded: ${JSON.stringify(error.message)}`);
    return undefined;
  }
}

/** After a stop for conflicts: settles those that were settled before, and notes the others in MERGE_RR. */
export async function reuseResolutions(parts: RepositoryParts, autoUpdate?: boolean): Promise<ReusedResolution[]> {
  if (!(await usesRerere(parts))) return [];
  const { reuse } = await import('./resolutions.js');
  return (await orWarn(parts, reuse(parts, autoUpdate ?? parts.config.boolean('rerere.autoUpdate') ?? false))) ?? [];
}

async function awaitsResolutions(parts: RepositoryParts): Promise<boolean> {
  return Boolean(await new StateFiles(parts).read('MERGE_RR')) && (await usesRerere(parts));
}

/** When the resolved files are committed, and before the work tree moves on. */
export async function recordResolutions(parts: RepositoryParts): Promise<void> {
  if (await awaitsResolutions(parts)) await orWarn(parts, (await import('./resolutions.js')).record(parts));
}

/** When a step of a rebase is skipped or aborted, as `git rerere clear`. */
export async function dropUnresolvedConflicts(parts: RepositoryParts): Promise<void> {
  if (await awaitsResolutions(parts)) await orWarn(parts, (await import('./resolutions.js')).dropUnresolved(parts));
}
