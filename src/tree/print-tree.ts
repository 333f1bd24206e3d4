import { MODE } from './entry.js';
import { writeId } from './object-id.js';
import { comparePaths, pathToBytes } from './paths.js';
import { StoredEntry, type TreeEntry } from './tree-object.js';

/** V8 takes longer to print a number in octal than to print the rest of a record. */
const OCTAL_MODES = new Map<number, string>(Object.values(MODE).map((mode) => [mode, `${mode.toString(8)} `]));

function sortName({ name, mode }: TreeEntry): string {
  return mode === MODE.directory ? `${name}/` : name;
}

/** The content of the tree with these entries, which may come in any order. */
export function printTree(entries: readonly TreeEntry[]): Uint8Array {
  const sorted = entries.toSorted((a, b) => comparePaths(sortName(a), sortName(b)));
  const idBytes = (sorted[0]?.id.length ?? 0) / 2;
  const gap = '\0'.repeat(1 + idBytes);
  let text = '';
  for (const { mode, name } of sorted) text += (OCTAL_MODES.get(mode) ?? `${mode.toString(8)} `) + name + gap;
  const content = pathToBytes(text);
  let at = 0;
  for (const entry of sorted) {
    while (content[at++] !== 0);
    if (entry instanceof StoredEntry) entry.copyId(content, at);
    else writeId(entry.id, content, at);
    at += idBytes;
  }
  return content;
}
