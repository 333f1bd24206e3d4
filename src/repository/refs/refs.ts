import { PlaitError } from '../../errors.js';
import type { ObjectId } from '../../tree/object-store.js';
import { parentOf } from '../../tree/paths.js';
import type { Config } from '../config/config.js';
import type { Identity, Signature } from '../config/identity.js';
import { ignoreFailure } from '../fs/failures.js';
import { RefReader } from './ref-reader.js';
import type { NewReflogEntry, RefDirectories, RefStore, StoreLock } from './ref-store.js';

const LOGGED_BY_DEFAULT = /^(?:HEAD$|refs\/(?:heads|remotes|notes)\/)/;
/** The list of stashes is this ref's reflog, so no setting turns that off. */
const ALWAYS_LOGGED = 'refs/stash';

export interface RefChange {
  readonly id: ObjectId;
  /** For the reflog. */
  readonly message: string;
  /** For the reflog; by default the configured committer, or a placeholder. */
  readonly committer?: Signature;
}

/** Under reftable one lock covers many refs, so no other ref can be written while this is held. */
export interface RefLock {
  /** Moves the ref, logs the move for it and for HEAD, and gives up the lock. If it rejects, the ref has not moved. */
  commit(change: RefChange): Promise<void>;
  /** Gives up the lock if it is still held. Never rejects. */
  release(): Promise<void>;
}

interface WritingPolicy {
  readonly config: Config;
  readonly identity: Identity;
  /** `core.logAllRefUpdates`: which refs get a reflog if they have none. */
  readonly startsLogs: boolean | 'always';
}

export function refMovedMeanwhile(name: string): PlaitError {
  return new PlaitError('changed-meanwhile', `Another program has just moved ${name}. Check it, then try again.`);
}

function releasedAfter(lock: StoreLock, commit: RefLock['commit']): RefLock {
  return { commit: (change) => commit(change).finally(lock.release), release: lock.release };
}

/** Reads refs and moves them, with git's locks and reflogs. */
export class Refs extends RefReader {
  constructor(
    store: RefStore,
    directories: RefDirectories,
    private readonly policy: WritingPolicy,
  ) {
    super(store, directories);
  }

  /**
   * Rejects with `locked`, or with `changed-meanwhile` unless the ref holds `expected` (undefined: it does
   * not exist).
   */
  async lock(name: string, expected: ObjectId | undefined): Promise<RefLock> {
    const target = (await this.resolve(name)).name;
    if (expected === undefined) await this.checkRoomFor(target);
    const isHeadsBranch = (await this.resolve('HEAD')).name === target;
    const names = [...new Set([target, name, ...(isHeadsBranch ? ['HEAD'] : [])])];
    const lock = await this.store.lock(names, this.policy.config);
    try {
      const now = await this.resolve(name);
      if (now.name !== target || now.id !== expected) throw refMovedMeanwhile(name);
    } catch (error) {
      await lock.release();
      throw error;
    }
    return releasedAfter(lock, async (change) =>
      lock.commit({ id: change.id }, await this.reflogEntries(names, expected, change)),
    );
  }

  /** As `lock`, but for HEAD itself, to detach it or put it on a branch. Values are those of `readValue`. */
  async lockHead(expected: string | undefined): Promise<RefLock> {
    const lock = await this.store.lock(['HEAD'], this.policy.config);
    if ((await this.readValue('HEAD').catch(ignoreFailure)) !== expected) {
      await lock.release();
      throw refMovedMeanwhile('HEAD');
    }
    return releasedAfter(lock, async (change) => {
      const isBranch = change.id.startsWith('refs/');
      const id = isBranch ? (await this.resolve(change.id)).id : change.id;
      const entries = id ? await this.reflogEntries(['HEAD'], (await this.resolve('HEAD')).id, { ...change, id }) : [];
      await lock.commit(isBranch ? { target: change.id } : { id: change.id }, entries);
    });
  }

  /** Locks, compares and moves in one step. */
  async update(name: string, change: RefChange & { readonly expected: ObjectId | undefined }): Promise<void> {
    const lock = await this.lock(name, change.expected);
    await lock.commit(change);
  }

  /** Sets a root ref such as ORIG_HEAD to the text of its file, whatever it held. Undefined removes it. */
  writeRootRef(name: string, text: string | undefined): Promise<void> {
    return this.store.writeRootRef(name, text, this.policy.config);
  }

  /** No ref may be the directory of another. Git keeps to that in every store, also where refs are not paths. */
  private async checkRoomFor(name: string): Promise<void> {
    let [other] = await this.namesIn(name);
    for (let directory = parentOf(name); !other && directory.includes('/'); directory = parentOf(directory)) {
      if ((await this.resolve(directory)).id) other = directory;
    }
    if (other)
      throw new PlaitError('invalid-argument', `Cannot make '${name}' while '${other}' exists. Choose another name.`);
  }

  private async isLogged(name: string): Promise<boolean> {
    const { startsLogs } = this.policy;
    if (name === ALWAYS_LOGGED || startsLogs === 'always' || (startsLogs && LOGGED_BY_DEFAULT.test(name))) return true;
    return this.store.hasReflog(name);
  }

  private async reflogEntries(
    names: readonly string[],
    from: ObjectId | undefined,
    change: RefChange,
  ): Promise<NewReflogEntry[]> {
    const logged: string[] = [];
    for (const name of names) if (await this.isLogged(name)) logged.push(name);
    if (logged.length === 0) return [];
    const message = change.message.replace(/[ \t\r\n]+/g, ' ').trim();
    const committer = change.committer ?? this.policy.identity.forReflog();
    return logged.map((ref) => ({ ref, from, to: change.id, committer, message }));
  }
}
