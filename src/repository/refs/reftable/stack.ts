// A `reftable` directory: tables that never change, and `tables.list`, which names those that count, oldest first.
import type { ObjectFormat } from '../../../tree/object-format.js';
import { nameOf } from '../../../tree/paths.js';
import { ignoreFailure } from '../../fs/failures.js';
import type { Files, Lock } from '../../fs/files.js';
import { damagedFile } from '../../objects/failures.js';
import type { ReftableSettings } from './settings.js';
import { Table } from './table.js';
import { type TableContent, writeTable } from './write-table.js';

function hex(value: number, digits: number): string {
  return value.toString(16).padStart(digits, '0');
}

/** As git names its own. */
function tableName({ minUpdateIndex, maxUpdateIndex }: TableContent): string {
  return `0x${hex(minUpdateIndex, 12)}-0x${hex(maxUpdateIndex, 12)}-${hex(Math.floor(Math.random() * 2 ** 32), 8)}.ref`;
}

export class Stack {
  readonly listPath: string;
  /** The tables that were last read. A name is never used for another content. */
  private known: readonly Table[] = [];

  constructor(
    readonly files: Files,
    private readonly directory: string,
    private readonly format: ObjectFormat,
  ) {
    this.listPath = `${directory}/tables.list`;
  }

  /** The tables as they are now. One that has gone was compacted meanwhile, if the list has changed too. */
  async tables(): Promise<readonly Table[]> {
    for (let paths = await this.listedPaths(); ; ) {
      const tables = await this.readWhileThere(paths);
      if (tables.length === paths.length) return this.accept(tables);
      const missing = paths[tables.length];
      paths = await this.listedPaths();
      if (paths.includes(missing)) throw damagedFile(this.listPath, `the table '${nameOf(missing)}' is missing`);
    }
  }

  lock(settings: ReftableSettings): Promise<Lock> {
    return this.files.lock(this.listPath, settings.lockTimeout);
  }

  /** Writes a table, which does not count until it is listed. Returns its path. */
  async writeTable(content: TableContent, settings: ReftableSettings): Promise<string> {
    const path = `${this.directory}/${tableName(content)}`;
    await this.files.write(path, writeTable(content, this.format, settings), { component: 'reference' });
    return path;
  }

  /** Replaces the list, which gives up its lock. */
  list(lock: Lock, paths: readonly string[]): Promise<void> {
    return lock.commit(paths.map((path) => `${nameOf(path)}\n`).join(''), 'reference');
  }

  /** Adds a table of one transaction, whose records `make` gives for its number. This gives up the list's lock. */
  async append(
    lock: Lock,
    make: (updateIndex: number) => Pick<TableContent, 'refs' | 'logs'>,
    settings: ReftableSettings,
  ): Promise<void> {
    const tables = await this.tables();
    const updateIndex = (tables.at(-1)?.frame.maxUpdateIndex ?? 0) + 1;
    const content = { ...make(updateIndex), minUpdateIndex: updateIndex, maxUpdateIndex: updateIndex };
    const path = await this.writeTable(content, settings);
    try {
      await this.list(lock, [...tables.map((table) => table.path), path]);
    } catch (error) {
      await this.discard(path);
      throw error;
    }
  }

  /** Removes a table unless the list names it, as it may after a write that failed late. Never rejects. */
  async discard(path: string): Promise<void> {
    const listed = await this.listedPaths().catch(ignoreFailure);
    if (listed && !listed.includes(path)) await this.files.remove(path).catch(ignoreFailure);
  }

  private async listedPaths(): Promise<string[]> {
    const text = await this.files.readText(this.listPath);
    if (text === undefined) throw damagedFile(this.listPath, 'it is missing');
    const names = text.split('\n').filter((name) => name !== '');
    if (names.some((name) => /[/\\\0]/.test(name)))
      throw damagedFile(this.listPath, 'a line is not the name of a table');
    return names.map((name) => `${this.directory}/${name}`);
  }

  private async readWhileThere(paths: readonly string[]): Promise<Table[]> {
    const tables: Table[] = [];
    for (const path of paths) {
      const table = this.known.find((known) => known.path === path) ?? (await this.readTable(path));
      if (!table) break;
      tables.push(table);
    }
    return tables;
  }

  private async readTable(path: string): Promise<Table | undefined> {
    const bytes = await this.files.read(path);
    return bytes && new Table(path, bytes, this.format);
  }

  private accept(tables: readonly Table[]): readonly Table[] {
    if (tables.some(({ frame }, at) => at > 0 && frame.maxUpdateIndex < tables[at - 1].frame.maxUpdateIndex)) {
      throw damagedFile(this.listPath, 'its tables are out of order');
    }
    this.known = tables;
    return tables;
  }
}
