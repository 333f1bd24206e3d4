// Every update adds a table. Merging the newest ones keeps their number logarithmic, as git does after each update.
import { ignoreFailure } from '../../fs/failures.js';
import type { Lock } from '../../fs/files.js';
import { newestRecords } from './newest-records.js';
import { DELETION, type TableRecord } from './records.js';
import type { ReftableSettings } from './settings.js';
import type { Stack } from './stack.js';
import type { Table } from './table.js';
import type { TableContent } from './write-table.js';

/** The newest run of tables that must become one for each table to be `factor` times the size of the next. */
function overgrownRun(tables: readonly Table[], factor: number): Table[] {
  const last = tables.findLastIndex((table, at) => at > 0 && tables[at - 1].size < factor * table.size);
  if (last === -1) return [];
  let first = last;
  for (let size = tables[last].size; first > 0 && tables[first - 1].size < factor * size; size += tables[first].size) {
    first--;
  }
  return tables.slice(first, last + 1);
}

function mergedContent(run: readonly Table[], isOldest: boolean): TableContent {
  // A deletion is needed only while there are older tables for it to override.
  const isNeeded = ({ type }: TableRecord): boolean => !isOldest || type !== DELETION;
  return {
    minUpdateIndex: Math.min(...run.map(({ frame }) => frame.minUpdateIndex)),
    maxUpdateIndex: Math.max(...run.map(({ frame }) => frame.maxUpdateIndex)),
    refs: [...newestRecords(run.map((table) => table.refs('')))].filter(isNeeded),
    logs: [...newestRecords(run.map((table) => table.logs('')))].filter(isNeeded),
  };
}

/** Adds to `locks` those of the run's tables, from the newest back to one that another program is compacting. */
async function lockRun(stack: Stack, settings: ReftableSettings, locks: Lock[]): Promise<Table[]> {
  const listLock = await stack.lock(settings);
  try {
    const run: Table[] = [];
    for (const table of overgrownRun(await stack.tables(), settings.geometricFactor).reverse()) {
      const lock = await stack.files.lock(table.path).catch(ignoreFailure);
      if (!lock) break;
      locks.push(lock);
      run.unshift(table);
    }
    return run;
  } finally {
    await listLock.release();
  }
}

/** Others may have added tables meanwhile, or compacted some outside the run. */
async function replaceRun(
  stack: Stack,
  run: readonly Table[],
  path: string,
  settings: ReftableSettings,
): Promise<void> {
  const listLock = await stack.lock(settings);
  try {
    const paths = (await stack.tables()).map((table) => table.path);
    const first = paths.indexOf(run[0].path);
    if (run.some((table, at) => paths[first + at] !== table.path)) return;
    await stack.list(listLock, paths.toSpliced(first, run.length, path));
  } finally {
    await listLock.release();
  }
}

/** The list is not locked while the tables are merged, so other programs can go on updating refs. */
export async function compact(stack: Stack, settings: ReftableSettings): Promise<void> {
  if (overgrownRun(await stack.tables(), settings.geometricFactor).length === 0) return;
  const locks: Lock[] = [];
  try {
    const run = await lockRun(stack, settings, locks);
    if (run.length < 2) return;
    const isOldest = (await stack.tables())[0].path === run[0].path;
    const merged = await stack.writeTable(mergedContent(run, isOldest), settings);
    await replaceRun(stack, run, merged, settings).catch(ignoreFailure);
    // Whichever are not listed now: the old tables or, after a failure, the new one.
    for (const path of [merged, ...run.map((table) => table.path)]) await stack.discard(path);
  } finally {
    for (const lock of locks) await lock.release();
  }
}
