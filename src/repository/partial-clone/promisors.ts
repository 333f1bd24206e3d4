// A partial clone lacks objects that its promisor remotes have promised to send on demand.
import { PlaitError } from '../../errors.js';
import type { ObjectId } from '../../tree/object-store.js';
import { type Config, parseBoolean } from '../config/config.js';
import type { RepositoryParts } from '../repository.js';

/**
 * Puts objects that are missing into the repository, loose or as a pack with its index. `remote` is the name of a
 * promisor remote, or undefined if the repository has none. It is asked again, with the next one, for what is left.
 */
export type ObjectFetcher = (request: {
  readonly ids: readonly ObjectId[];
  readonly remote: string | undefined;
}) => Promise<void>;

export interface Promisors {
  /** Rejects with `missing-object` unless `stillMissing` finds all of `ids` afterwards. */
  fetch(ids: readonly ObjectId[], stillMissing: (ids: readonly ObjectId[]) => Promise<ObjectId[]>): Promise<void>;
}

export type FetchSurroundings = Pick<RepositoryParts, 'config' | 'env' | 'programs' | 'dir' | 'gitdir'>;

/** In the order of the configuration, but the one that `extensions.partialClone` names comes last. */
function promisorRemotes(config: Config): string[] {
  const remotes = new Set<string>();
  for (const key of config.keys()) {
    const [, remote, setting] = /^remote\.(.+)\.(promisor|partialclonefilter)$/.exec(key) ?? [];
    if (remote && (setting === 'partialclonefilter' || config.boolean(key))) remotes.add(remote);
  }
  const last = config.get('extensions.partialClone');
  return last ? [...[...remotes].filter((remote) => remote !== last), last] : [...remotes];
}

function notFetched(ids: readonly ObjectId[], reason: string, cause?: unknown): PlaitError {
  const objects = ids.length === 1 ? `the object ${ids[0]}` : `the object ${ids[0]} and ${ids.length - 1} more`;
  return new PlaitError('missing-object', `This partial clone lacks ${objects}. ${reason}`, { cause });
}

async function chooseFetcher(surroundings: FetchSurroundings): Promise<ObjectFetcher | undefined> {
  const { programs } = surroundings;
  return programs && (await import('./git-fetch.js')).gitFetcher({ ...surroundings, programs });
}

/** Undefined for a repository that is to hold all its objects. Without `given`, the installed git fetches. */
export function openPromisors(surroundings: FetchSurroundings, given?: ObjectFetcher): Promisors | undefined {
  const remotes = promisorRemotes(surroundings.config);
  if (remotes.length === 0 && !given) return undefined;
  return {
    async fetch(ids, stillMissing) {
      if (parseBoolean(surroundings.env.GIT_NO_LAZY_FETCH ?? '')) {
        throw notFetched(ids, 'GIT_NO_LAZY_FETCH forbids fetching. Unset it, then try again.');
      }
      const fetcher = given ?? (await chooseFetcher(surroundings));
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
    },
  };
}
