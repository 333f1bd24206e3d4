// The optional section that leads from an object to the blocks whose refs name it. Plait writes it for other readers.
import { concatBytes, stringFromUnits } from '../../../text/bytes.js';
import { type Key, varint } from './fields.js';
import type { TableRecord } from './records.js';

const SHORTEST_KEY = 2;
const LONGEST_KEY = 31;
/** A count up to this is stored as the record's type. */
const SMALL_COUNT = 7;
/** What a block needs besides a value: its header, a restart point, and a key with its lengths. */
const BLOCK_OVERHEAD = 12 + LONGEST_KEY;

export class ObjectRecords {
  private readonly blocksById = new Map<Key, number[]>();

  /** Positions must come in ascending order. */
  add(id: Uint8Array, blockPosition: number): void {
    const key = stringFromUnits(id);
    const positions = this.blocksById.get(key) ?? [];
    if (positions.at(-1) !== blockPosition) positions.push(blockPosition);
    this.blocksById.set(key, positions);
  }

  /** Keyed by the shortest abbreviations that tell the ids apart; none if the footer could not state their length. */
  records(blockSize: number): TableRecord[] {
    const ids = [...this.blocksById.keys()].sort();
    let length = SHORTEST_KEY;
    for (let at = 1; at < ids.length; at++) while (ids[at].startsWith(ids[at - 1].slice(0, length))) length++;
    if (length > LONGEST_KEY) return [];
    return ids.map((id) => {
      const key = id.slice(0, length);
      const positions = this.blocksById.get(id) ?? [];
      const steps = positions.map((position, at) => varint(position - (positions[at - 1] ?? 0)));
      if (steps.length <= SMALL_COUNT) return { key, type: steps.length, value: concatBytes(steps) };
      const value = concatBytes([varint(steps.length), ...steps]);
      // A count of zero tells readers to search all the refs.
      return { key, type: 0, value: value.length + BLOCK_OVERHEAD > blockSize ? varint(0) : value };
    });
  }
}
