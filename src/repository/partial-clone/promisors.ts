// A partial clone lacks objects that its promisor remotes have promised to send on demand.
import type { ObjectId } from '../../tree/object-store.js';
import type { Config } from '../config/config.js';
import type { RepositoryParts } from '../repository.js';

/**
 * Puts objects that are missing into the repository, loose or as a pack with its index. `remote` is the name of a
 * promisor remote, or undefined if the repository has none. It is asked again, with the next one, for what is left.
 */
export type ObjectFetcher = (request: {
  readonly ids: readonly ObjectId[];
  readonly remote: string | undefined;
}) => Promise<void>;

/** Those of `ids` that are not in the repository. */
export type MissingCheck = (ids: readonly ObjectId[]) => Promise<ObjectId[]>;

export interface Promisors {
  /** Rejects with `missing-object` unless `stillMissing` finds all of `ids` afterwards. */
  fetch(ids: readonly ObjectId[], stillMissing: MissingCheck): Promise<void>;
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

/** Undefined for a repository that is to hold all its objects. Without `given`, the installed git fetches. */
export function openPromisors(surroundings: FetchSurroundings, given?: ObjectFetcher): Promisors | undefined {
  const remotes = promisorRemotes(surroundings.config);
  if (remotes.length === 0 && !given) return undefined;
  return {
    async fetch(ids, stillMissing) {
      const { fetchMissing } = await import('./fetch-missing.js');
      await fetchMissing({ ...surroundings, remotes, given }, ids, stillMissing);
    },
  };
}
