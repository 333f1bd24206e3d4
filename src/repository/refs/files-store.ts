import type { Config } from '../config/config.js';
import { formatSignature } from '../config/identity.js';
import type { Lock } from '../fs/files.js';
import { RefFiles } from './ref-files.js';
import { lockTimeout, type NewReflogEntry, type ReflogEntry, type RefStore, type StoreLock } from './ref-store.js';
import { formatRef } from './ref-text.js';

/** Git's older storage, with a file for each ref and each reflog. */
export class FilesStore extends RefFiles implements RefStore {
  async hasReflog(name: string): Promise<boolean> {
    return (await this.site.files.stat(this.pathOf(name, 'logs/'))) !== undefined;
  }

  async reflog(name: string): Promise<ReflogEntry[]> {
    const text = (await this.site.files.readText(this.pathOf(name, 'logs/'))) ?? '';
    const { idPattern, noId } = this.site.format;
    const lines = text.matchAll(new RegExp(`^(${idPattern}) (${idPattern}) [^\t\n]*\t?([^\n]*)`, 'gm'));
    return Array.from(lines, ([, from, to, message]) => ({
      from: from === noId ? undefined : from,
      to,
      message,
    })).reverse();
  }

  async reflogMark(name: string): Promise<string> {
    return String((await this.site.files.stat(this.pathOf(name, 'logs/')))?.size ?? 0);
  }

  async lock(names: readonly string[], config: Config): Promise<StoreLock> {
    const timeout = lockTimeout(config, 'core.filesRefLockTimeout');
    await this.removeLeftDirectories(names[0]);
    const locks: Lock[] = [];
    const release = async (): Promise<void> => {
      for (const lock of locks) await lock.release();
    };
    try {
      for (const name of names) locks.push(await this.site.files.lock(this.pathOf(name), timeout));
    } catch (error) {
      await release();
      throw error;
    }
    const commit: StoreLock['commit'] = async (value, entries) => {
      // Logged first, as git does, so that no move goes unrecorded.
      for (const entry of entries) await this.log(entry);
      await locks[0].commit(formatRef(value), 'reference');
    };
    return { commit, release };
  }

  readRootRef(name: string): Promise<string | undefined> {
    return this.site.files.readText(this.pathOf(name));
  }

  writeRootRef(name: string, text: string | undefined): Promise<void> {
    const { files } = this.site;
    return text === undefined ? files.remove(this.pathOf(name)) : files.write(this.pathOf(name), text);
  }

  /** Deleting the branch `a/b` can leave the directory `a` where the branch `a` would go. */
  private async removeLeftDirectories(name: string): Promise<void> {
    const { files } = this.site;
    for (const path of [this.pathOf(name), this.pathOf(name, 'logs/')]) {
      if ((await files.stat(path))?.kind === 'directory') await files.removeEmptyDirectory(path);
    }
  }

  private log({ ref, from = this.site.format.noId, to, committer, message }: NewReflogEntry): Promise<void> {
    const line = `${from} ${to} ${formatSignature(committer)}${message && `\t${message}`}\n`;
    return this.site.files.append(this.pathOf(ref, 'logs/'), line);
  }
}
