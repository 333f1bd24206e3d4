import { PlaitError } from '../../errors.js';
import type { ObjectId } from '../../tree/object-store.js';
import { parentOf } from '../../tree/paths.js';
import { formatSignature, type Identity, type Signature } from '../config/identity.js';
import { ignoreFailure } from '../fs/failures.js';
import type { Lock } from '../fs/files.js';
import { type RefDirectories, RefFiles } from './ref-files.js';

const LOGGED_BY_DEFAULT = /^(?:HEAD$|refs\/(?:heads|remotes|notes)\/)/;

export interface RefChange {
  readonly id: ObjectId;
  /** For the reflog. */
  readonly message: string;
  /** For the reflog; by default the configured committer, or a placeholder. */
  readonly committer?: Signature;
}

export interface RefLock {
  /** Moves the ref, logs the move for it and for HEAD, and gives up the lock. If it rejects, the ref has not moved. */
  commit(change: RefChange): Promise<void>;
  /** Gives up the lock if it is still held. Never rejects. */
  release(): Promise<void>;
}

export interface ReflogEntry {
  readonly from: ObjectId | undefined;
  readonly to: ObjectId;
  readonly message: string;
}

interface ReflogPolicy {
  readonly identity: Identity;
  /** `core.logAllRefUpdates`: which refs get a reflog if they have none. */
  readonly startsLogs: boolean | 'always';
}

export function refMovedMeanwhile(name: string): PlaitError {
  return new PlaitError('changed-meanwhile', `Another program has just moved ${name}. Check it, then try again.`);
}

/** Reads refs and moves them, with git's locks and reflogs. */
export class Refs extends RefFiles {
  constructor(
    directories: RefDirectories,
    private readonly policy: ReflogPolicy,
  ) {
    super(directories);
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
    const locks: Lock[] = [];
    const release = async (): Promise<void> => {
      for (const lock of locks) await lock.release();
    };
    try {
      for (const locked of names) locks.push(await this.directories.files.lock(this.pathOf(locked)));
      const now = await this.resolve(name);
      if (now.name !== target || now.id !== expected) throw refMovedMeanwhile(name);
    } catch (error) {
      await release();
      throw error;
    }
    const commit = async (change: RefChange): Promise<void> => {
      try {
        // Logged first, as git does, so that no move goes unrecorded.
        for (const logged of names) await this.log(logged, expected, change);
        await locks[0].commit(`${change.id}\n`, 'reference');
      } finally {
        await release();
      }
    };
    return { commit, release };
  }

  /** As `lock`, but for HEAD itself, to detach it or put it on a branch. Values are those of `readValue`. */
  async lockHead(expected: string | undefined): Promise<RefLock> {
    const lock = await this.directories.files.lock(this.pathOf('HEAD'));
    const commit = async (change: RefChange): Promise<void> => {
      try {
        const isBranch = change.id.startsWith('refs/');
        const id = isBranch ? (await this.resolve(change.id)).id : change.id;
        if (id) await this.log('HEAD', (await this.resolve('HEAD')).id, { ...change, id });
        await lock.commit(`${isBranch ? 'ref: ' : ''}${change.id}\n`, 'reference');
      } finally {
        await lock.release();
      }
    };
    if ((await this.readValue('HEAD').catch(ignoreFailure)) === expected) return { commit, release: lock.release };
    await lock.release();
    throw refMovedMeanwhile('HEAD');
  }

  /** Changes whenever an entry is added to the ref's reflog. */
  async reflogMark(name: string): Promise<string> {
    return String((await this.directories.files.stat(this.pathOf(name, 'logs/')))?.size ?? 0);
  }

  /** Locks, compares and moves in one step. */
  async update(name: string, change: RefChange & { readonly expected: ObjectId | undefined }): Promise<void> {
    const lock = await this.lock(name, change.expected);
    await lock.commit(change);
  }

  /** The newest entry comes first. */
  async reflog(name: string): Promise<ReflogEntry[]> {
    const text = (await this.directories.files.readText(this.pathOf(name, 'logs/'))) ?? '';
    const { idPattern, noId } = this.directories.format;
    const lines = text.matchAll(new RegExp(`^(${idPattern}) (${idPattern}) [^\t\n]*\t?([^\n]*)`, 'gm'));
    return Array.from(lines, ([, from, to, message]) => ({
      from: from === noId ? undefined : from,
      to,
      message,
    })).reverse();
  }

  /** Refs are paths, so none may be the directory of another, even if that one is packed. */
  private async checkRoomFor(name: string): Promise<void> {
    let [other] = await this.namesIn(name);
    for (let directory = parentOf(name); !other && directory.includes('/'); directory = parentOf(directory)) {
      if ((await this.resolve(directory)).id) other = directory;
    }
    if (other)
      throw new PlaitError('invalid-argument', `Cannot make '${name}' while '${other}' exists. Choose another name.`);
    // Deleting a branch can leave its directories behind.
    for (const path of [this.pathOf(name), this.pathOf(name, 'logs/')]) {
      if ((await this.directories.files.stat(path))?.kind === 'directory')
        await this.directories.files.removeEmptyDirectory(path);
    }
  }

  private async log(name: string, from: ObjectId | undefined, { id, message, committer }: RefChange): Promise<void> {
    const { files, format } = this.directories;
    const { identity, startsLogs } = this.policy;
    const path = this.pathOf(name, 'logs/');
    const isWanted = startsLogs === 'always' || (startsLogs && LOGGED_BY_DEFAULT.test(name));
    if (!isWanted && !(await files.stat(path))) return;
    const note = message.replace(/[ \t\r\n]+/g, ' ').trim();
    const signature = formatSignature(committer ?? identity.forReflog());
    await files.append(path, `${from ?? format.noId} ${id} ${signature}${note && `\t${note}`}\n`);
  }
}
