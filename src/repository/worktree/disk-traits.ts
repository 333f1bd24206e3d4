import type { RepositoryParts } from '../repository.js';

/** What the disk under the work tree can hold. */
export interface DiskTraits {
  readonly ignoresCase: boolean;
  readonly hasSymlinks: boolean;
  /** Whether a plain file may stand for a link, as git writes it under `core.symlinks=false`. */
  readonly mayHoldLinksAsFiles: boolean;
  readonly hasExecutableBit: boolean;
  readonly onWindows: boolean;
}

/**
 * Git tries the disk before it writes these settings. isomorphic-git's `init` writes those of Windows everywhere, and
 * then goes on to make real links. Unlike git, it makes `hooks` but copies no template such as `description`.
 */
async function isMadeByIsomorphicGit({ files, commonDir }: RepositoryParts, configured: DiskTraits): Promise<boolean> {
  if (!configured.ignoresCase || configured.hasSymlinks || configured.hasExecutableBit) return false;
  return !(await files.lstat(`${commonDir}/description`)) && (await files.lstat(`${commonDir}/hooks`)) !== undefined;
}

export async function readDiskTraits(parts: RepositoryParts, dir: string): Promise<DiskTraits> {
  const { config, files, gitdir } = parts;
  const hasSymlinks = config.boolean('core.symlinks') ?? true;
  const configured: DiskTraits = {
    ignoresCase: config.boolean('core.ignoreCase') ?? false,
    hasSymlinks,
    mayHoldLinksAsFiles: !hasSymlinks,
    hasExecutableBit: config.boolean('core.fileMode') ?? true,
    onWindows: /^(?:[A-Za-z]:|\/\/)/.test(dir),
  };
  if (!(await isMadeByIsomorphicGit(parts, configured))) return configured;
  const ignoresCase = (await files.lstat(`${gitdir}/hEaD`)) !== undefined;
  return { ...configured, ignoresCase, hasSymlinks: files.canLink && !configured.onWindows };
}
