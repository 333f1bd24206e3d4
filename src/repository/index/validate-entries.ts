import { MODE } from '../../tree/entry.js';
import type { EntryTable } from './entry-table.js';
import { damagedIndex, EXTENDED_FLAG, FIELD, FLAG, headerLength } from './index-entry.js';

const SLASH = 0x2f;
const ENTRY_MODES: readonly number[] = [MODE.file, MODE.executable, MODE.symlink, MODE.submodule];

/** Orders two paths in `bytes`, each of which ends with a NUL. */
function compareStoredPaths(bytes: Uint8Array, a: number, b: number): number {
  while (bytes[a] === bytes[b] && bytes[a] !== 0) {
    a++;
    b++;
  }
  return bytes[a] - bytes[b];
}

function validateDirectory(table: EntryTable, row: number): void {
  const { path, mode, stage, skipWorktree } = table.entry(row);
  const [start, end] = table.rowsBelow(path);
  if (mode === MODE.directory && stage === 0 && skipWorktree && end - start === 1) return;
  throw damagedIndex('the entry for a directory is malformed');
}

function isLaterStage(table: EntryTable, row: number): boolean {
  const previousStage = table.flags(row - 1) & FLAG.stage;
  return previousStage > 0 && previousStage < (table.flags(row) & FLAG.stage);
}

/** Checks what searching relies on, which an index with no checksum does not vouch for. */
export function validateEntries(table: EntryTable, { isSparse }: { readonly isSparse?: boolean }): void {
  const knownFlags = EXTENDED_FLAG.skipWorktree | EXTENDED_FLAG.intentToAdd;
  const { bytes, view, starts, count } = table;
  const isExtended = table.uses(FLAG.extended);
  const usualHeader = headerLength(table.format, 0);
  for (let row = 0, previous = 0; row < count; row++) {
    const mode = view.getUint32(starts[row] + FIELD.mode);
    if (isSparse && bytes[table.pathEnd(row) - 1] === SLASH) validateDirectory(table, row);
    else if (mode !== MODE.file && !ENTRY_MODES.includes(mode)) throw damagedIndex('an entry has an unknown mode');
    if (isExtended && table.extendedFlags(row) & ~knownFlags) throw damagedIndex('an entry has unknown flags');
    const path = isExtended ? table.pathStart(row) : starts[row] + usualHeader;
    if (row > 0) {
      const order = compareStoredPaths(bytes, previous, path);
      if (order > 0 || (order === 0 && !isLaterStage(table, row))) throw damagedIndex('its entries are out of order');
    }
    previous = path;
  }
}
