import { isBinary } from '../../text/bytes.js';
import { countChangedLines } from '../../text/lines/line-diff.js';
import type { Change } from '../../tree/diff-trees.js';
import { type Entry, MODE } from '../../tree/entry.js';
import type { ObjectStore } from '../../tree/object-store.js';
import type { Pacer } from '../../tree/pacer.js';
import { pathToBytes } from '../../tree/paths.js';
import { readContent } from '../../tree/read-object.js';
import { pairRenames } from '../../tree/renames/pair-changes.js';
import type { FileSummary } from './types.js';

/** Beyond this, counting lines would take longer than the merge. */
const MAX_COUNTED_BYTES = 64 * 1024 * 1024;

/** A submodule counts as one line, as in git's diffs. */
async function textOf(objects: ObjectStore, entry: Entry | undefined): Promise<Uint8Array> {
  if (!entry) return new Uint8Array();
  return entry.mode === MODE.submodule ? pathToBytes(`${entry.id}\n`) : readContent(objects, 'blob', entry.id);
}

async function countLines(objects: ObjectStore, { before, after }: Change): Promise<FileSummary['lines']> {
  if (before?.id === after?.id) return { added: 0, removed: 0 };
  const texts = [await textOf(objects, before), await textOf(objects, after)] as const;
  return texts.some((text) => text.length > MAX_COUNTED_BYTES || isBinary(text))
    ? undefined
    : countChangedLines(...texts);
}

/** Without the name that an entry has in its tree. */
function bare(entry: Entry | undefined): Entry | undefined {
  return entry && { id: entry.id, mode: entry.mode };
}

export async function summarize(
  objects: ObjectStore,
  changes: readonly Change[],
  pacer: Pacer,
): Promise<FileSummary[]> {
  const paired = await pairRenames(objects, changes);
  const summary: FileSummary[] = [];
  pacer.begin('files', paired.length);
  for (const change of paired) {
    const { path, from, before, after } = change;
    summary.push({ path, from, before: bare(before), after: bare(after), lines: await countLines(objects, change) });
    await pacer.step();
  }
  return summary;
}
