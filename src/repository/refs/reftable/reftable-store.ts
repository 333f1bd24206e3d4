import { PlaitError } from '../../../errors.js';
import type { Config } from '../../config/config.js';
import { ignoreFailure } from '../../fs/failures.js';
import type { Lock } from '../../fs/files.js';
import { damagedFile } from '../../objects/failures.js';
import { isFullRefName, isSharedByWorkTrees } from '../ref-names.js';
import type { NewReflogEntry, ReflogEntry, RefSite, RefStore, RefValue, StoreLock } from '../ref-store.js';
import { formatRef, parseRef } from '../ref-text.js';
import { compact } from './compaction.js';
import { keyOf, nameOfKey } from './fields.js';
import { newestRecords } from './newest-records.js';
import { DELETION, logPrefix, logRecord, reflogEntryOf, refRecord, refValueOf, type TableRecord } from './records.js';
import { reftableSettings } from './settings.js';
import { Stack } from './stack.js';

interface TableLock extends StoreLock {
  /** Undefined deletes the ref. */
  commit(value: RefValue | undefined, entries: readonly NewReflogEntry[]): Promise<void>;
}

/** Refs and reflogs in reftables. A linked work tree has a stack of its own for HEAD and the like. */
export class ReftableStore implements RefStore {
  private readonly stacks = new Map<string, Stack>();

  constructor(private readonly site: RefSite) {}

  read(name: string): Promise<RefValue | undefined> {
    return this.readIn(this.stackFor(name), name);
  }

  async namesIn(directory: string): Promise<string[]> {
    const prefix = `${directory}/`;
    const tables = await this.stackFor(prefix).tables();
    const records = [...newestRecords(tables.map((table) => table.refs(keyOf(prefix))))];
    return records.flatMap(({ key, type }) => (type === DELETION ? [] : nameOfKey(key))).filter(isFullRefName);
  }

  async branchOfWorkTree(gitdir: string): Promise<string | undefined> {
    const stack = this.stackOf(gitdir);
    // What is left of a work tree that was half removed is on no branch.
    const head = (await this.site.files.stat(stack.listPath)) && (await this.readIn(stack, 'HEAD'));
    return head && 'target' in head ? head.target : undefined;
  }

  async hasReflog(name: string): Promise<boolean> {
    return (await this.newestLogRecord(name)) !== undefined;
  }

  async reflog(name: string): Promise<ReflogEntry[]> {
    const records = [...(await this.logRecords(name))].filter(({ type }) => type !== DELETION);
    return records.flatMap((record) => reflogEntryOf(record, this.site.format) ?? []);
  }

  /** The end of the newest entry's key, which numbers its transaction and survives compaction. */
  async reflogMark(name: string): Promise<string> {
    const number = (await this.newestLogRecord(name))?.key.slice(logPrefix(name).length) ?? '';
    return Array.from(number, (byte) => byte.charCodeAt(0).toString(16).padStart(2, '0')).join('');
  }

  async lock(names: readonly string[], config: Config): Promise<TableLock> {
    const settings = reftableSettings(config);
    const [moved] = names;
    const locks = new Map<Stack, Lock>();
    const release = async (): Promise<void> => {
      for (const lock of locks.values()) await lock.release();
    };
    try {
      for (const stack of new Set(names.map((name) => this.stackFor(name))))
        locks.set(stack, await stack.lock(settings));
    } catch (error) {
      await release();
      throw error;
    }
    const commit: TableLock['commit'] = async (value, entries) => {
      // The moved ref's stack goes last, so that in a linked work tree HEAD's entry is logged before the move.
      for (const [stack, lock] of [...locks].reverse()) {
        const isMovedHere = stack === this.stackFor(moved);
        const logged = entries.filter(({ ref }) => this.stackFor(ref) === stack);
        if (!isMovedHere && logged.length === 0) continue;
        const records: Parameters<Stack['append']>[1] = (updateIndex) => ({
          refs: isMovedHere ? [refRecord(moved, value, updateIndex)] : [],
          logs: logged
            .map((entry) => logRecord(entry, { ...settings, updateIndex, format: this.site.format }))
            .sort((a, b) => (a.key < b.key ? -1 : 1)),
        });
        await stack.append(lock, records, settings);
      }
      await release();
      // The ref has moved, and whoever writes next will compact if this could not.
      for (const stack of locks.keys()) await compact(stack, settings).catch(ignoreFailure);
    };
    return { commit, release };
  }

  async readRootRef(name: string): Promise<string | undefined> {
    const value = await this.read(name);
    return value && formatRef(value);
  }

  async writeRootRef(name: string, text: string | undefined, config: Config): Promise<void> {
    if (text === (await this.readRootRef(name))) return;
    const value = text === undefined ? undefined : parseRef(this.site.format, text);
    if (text !== undefined && !value) throw new PlaitError('invalid-argument', `${name} can only hold an id.`);
    const lock = await this.lock([name], config);
    try {
      await lock.commit(value, []);
    } finally {
      await lock.release();
    }
  }

  private stackOf(gitdir: string): Stack {
    const { files, format, storageOf } = this.site;
    const stack = this.stacks.get(gitdir) ?? new Stack(files, `${storageOf(gitdir)}/reftable`, format);
    this.stacks.set(gitdir, stack);
    return stack;
  }

  private stackFor(name: string): Stack {
    return this.stackOf(isSharedByWorkTrees(name) ? this.site.commonDir : this.site.gitdir);
  }

  private async readIn(stack: Stack, name: string): Promise<RefValue | undefined> {
    const key = keyOf(name);
    let value: RefValue | undefined;
    for (const table of (await stack.tables()).toReversed()) {
      const [first] = table.refs(key);
      if (first?.key !== key) continue;
      value = refValueOf(first, this.site.format);
      if (value && 'target' in value && !isFullRefName(value.target)) {
        throw damagedFile(table.path, `${name} holds neither an id nor the name of a ref`);
      }
      break;
    }
    if (!value && name === 'HEAD') throw damagedFile(stack.listPath, 'none of its tables has HEAD');
    return value;
  }

  private async logRecords(name: string): Promise<Iterable<TableRecord>> {
    const tables = await this.stackFor(name).tables();
    return newestRecords(tables.map((table) => table.logs(logPrefix(name))));
  }

  private async newestLogRecord(name: string): Promise<TableRecord | undefined> {
    for (const record of await this.logRecords(name)) if (record.type !== DELETION) return record;
    return undefined;
  }
}
