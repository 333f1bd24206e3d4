import { joinPath } from '../repository/fs/locations.js';
import type { Host } from '../repository/host.js';
import { openParts } from '../repository/opening/open.js';
import { type ContentMerger, type Repository, type RepositoryParts, repositoryOf } from '../repository/repository.js';
import { toContentMerger } from './merge-driver.js';
import type { MergeArguments } from './types.js';

/** Writing conflicts to the work tree takes a second pass, which must not ask the caller's driver again. */
function remembering(parts: RepositoryParts, merger: ContentMerger): ContentMerger {
  const outcomes = new Map<string, ReturnType<ContentMerger>>();
  return async (file) => {
    const { base, ours, theirs } = file.contents;
    const key = [
      file.path,
      ...(await Promise.all([base, ours, theirs].map((bytes) => parts.objects.checksum(bytes)))),
    ].join('\0');
    const outcome = outcomes.get(key) ?? merger(file);
    outcomes.set(key, outcome);
    return outcome;
  };
}

export async function openAsGiven(
  host: Host,
  { fs, dir, gitdir, mergeDriver }: Pick<MergeArguments, 'fs' | 'dir' | 'gitdir' | 'mergeDriver'>,
): Promise<Repository> {
  // Like the original, this searches no directory above `dir`.
  const parts = await openParts(host, { fs, dir, gitdir: gitdir ?? joinPath(dir || '.', '.git') });
  const merger = toContentMerger(mergeDriver);
  return repositoryOf({ ...parts, contentMerger: merger && remembering(parts, merger) });
}
