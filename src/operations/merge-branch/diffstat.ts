import { prefetchForCheckout } from '../../repository/partial-clone/checkout-blobs.js';
import type { RepositoryParts } from '../../repository/repository.js';
import { isBinary } from '../../text/bytes.js';
import { countChangedLines } from '../../text/lines/line-diff.js';
import type { Change } from '../../tree/diff-trees.js';
import { blobIds, type Entry, MODE } from '../../tree/entry.js';
import type { ObjectId, ObjectStore } from '../../tree/object-store.js';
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

/** The blobs that a partial clone will still lack after the checkout, whose one fetch is made here, early. */
async function unfetchedBlobs(parts: RepositoryParts, changes: readonly Change[]): Promise<Set<ObjectId>> {
  if (!parts.objects.isPartial) return new Set();
  await prefetchForCheckout(
    parts,
    changes.map(({ path, after }) => ({ path, entry: after })),
  );
  return new Set(await parts.objects.missing(blobIds(changes.flatMap(({ before, after }) => [before, after]))));
}

export async function summarize(
  parts: RepositoryParts,
  changes: readonly Change[],
  pacer: Pacer,
): Promise<FileSummary[]> {
  const { objects } = parts;
  const unfetched = await unfetchedBlobs(parts, changes);
  const isUnfetched = ({ before, after }: Change): boolean =>
    [...blobIds([before, after])].some((id) => unfetched.has(id));
  // Identical files are paired by their ids alone.
  const lacksCandidate = changes.some((change) => !(change.before && change.after) && isUnfetched(change));
  const paired = await pairRenames(objects, changes, lacksCandidate ? { renameThreshold: 1 } : {});
  const summary: FileSummary[] = [];
  pacer.begin('files', paired.length);
  for (const change of paired) {
    const { path, from, before, after } = change;
    const file = { path, from, before: bare(before), after: bare(after) };
    if (before?.id !== after?.id && isUnfetched(change)) summary.push({ ...file, lines: undefined, notFetched: true });
    else summary.push({ ...file, lines: await countLines(objects, change) });
    await pacer.step();
  }
  return summary;
}
