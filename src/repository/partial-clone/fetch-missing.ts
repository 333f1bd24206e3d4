import { PlaitError } from '../../errors.js';
import type { ObjectId } from '../../tree/object-store.js';
import { parseBoolean } from '../config/config.js';
import { gitFetcher } from './git-fetch.js';
import type { FetchSurroundings, MissingCheck, ObjectFetcher } from './promisors.js';

interface Sources extends FetchSurroundings {
  readonly remotes: readonly string[];
  readonly given: ObjectFetcher | undefined;
}

function notFetched(ids: readonly ObjectId[], reason: string, cause?: unknown): PlaitError {
  const objects = ids.length === 1 ? `the object ${ids[0]}` : `the object ${ids[0]} and ${ids.length - 1} more`;
  return new PlaitError('missing-object', `This partial clone lacks ${objects}. ${reason}`, { cause });
}

/** Asks each remote in turn for what is still missing. */
export async function fetchMissing(
  sources: Sources,
  ids: readonly ObjectId[],
  stillMissing: MissingCheck,
): Promise<void> {
  const { env, programs, remotes, given } = sources;
  if (parseBoolean(env.GIT_NO_LAZY_FETCH ?? '')) {
    throw notFetched(ids, 'GIT_NO_LAZY_FETCH forbids fetching. Unset it, then try again.');
  }
  const fetcher = given ?? (programs && gitFetcher({ ...sources, programs }));
  if (!fetcher) throw notFetched(ids, "Git cannot be run here, so give openRepository an 'onMissingObjects'.");
  let missing = ids;
  const failures: unknown[] = [];
  for (const remote of remotes.length > 0 ? remotes : [undefined]) {
    try {
      await fetcher({ ids: [...missing], remote });
    } catch (error) {
      failures.push(error);
    }
    missing = await stillMissing(missing);
    if (missing.length === 0) return;
  }
  const details = failures.map((error) => `\n${error instanceof Error ? error.message : error}`).join('');
  throw notFetched(missing, `Fetching failed. Check the remote, then try again.${details}`, failures.at(-1));
}
