import { trivialSide } from '../../diff3/versions.js';
import { blobIds, isRegularFile } from '../entry.js';
import type { ObjectId } from '../object-store.js';
import type { Slot } from './slot.js';

/** The blobs whose contents resolving these slots will read. */
export function* blobsToMerge(slots: Iterable<Slot>): Generator<ObjectId> {
  for (const { stages } of slots) {
    const { base, ours, theirs } = stages;
    if (!ours || !theirs || !isRegularFile(ours.mode) || !isRegularFile(theirs.mode)) continue;
    if (!trivialSide({ base: base?.id, ours: ours.id, theirs: theirs.id })) yield* blobIds([base, ours, theirs]);
  }
}
