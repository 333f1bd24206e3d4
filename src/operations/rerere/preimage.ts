// The form in which rerere knows a conflict again, as git's technical/rerere document describes it.
import { concatBytes, encodeText } from '../../text/bytes.js';
import { markersOfSize } from '../../text/markers/markers.js';

export interface Preimage {
  /** The file without labels or base sections, and with the two sides of each conflict in byte order. */
  readonly text: Uint8Array;
  /** What the conflict's id is the hash of: each side, followed by a NUL. Empty if the file has no conflict. */
  readonly sides: Uint8Array;
}

interface OpenConflict {
  section: 'ours' | 'base' | 'theirs';
  readonly pieces: Record<'ours' | 'base' | 'theirs', Uint8Array[]>;
}

function compareBytes(a: Uint8Array, b: Uint8Array): number {
  const at = a.findIndex((byte, index) => byte !== b[index]);
  return at === -1 || at >= b.length ? a.length - b.length : a[at] - b[at];
}

/** Undefined if the markers are out of order or never closed. */
export function toPreimage(file: Uint8Array, markerSize: number): Preimage | undefined {
  const line = (sign: string): Uint8Array => encodeText(`${sign.repeat(markerSize)}\n`);
  const outside: Uint8Array[] = [];
  const sides: Uint8Array[] = [];
  /** Outermost first: a side can hold a conflict of its own. */
  const open: OpenConflict[] = [];
  const current = (): Uint8Array[] => open.at(-1)?.pieces[(open.at(-1) as OpenConflict).section] ?? outside;
  let copied = 0;
  for (const { sign, label, start, end } of markersOfSize(file, markerSize)) {
    const conflict = open.at(-1);
    // Git takes `<<<<<<<` and `>>>>>>>` for markers only with a label.
    if ((!conflict && sign !== '<') || (!label && (sign === '<' || sign === '>'))) continue;
    current().push(file.subarray(copied, start));
    copied = end;
    if (!conflict || sign === '<') open.push({ section: 'ours', pieces: { ours: [], base: [], theirs: [] } });
    else if (sign === '|' && conflict.section === 'ours') conflict.section = 'base';
    else if (sign === '=' && conflict.section !== 'theirs') conflict.section = 'theirs';
    else if (sign === '>' && conflict.section === 'theirs') {
      const [first, second] = [conflict.pieces.ours, conflict.pieces.theirs].map(concatBytes).sort(compareBytes);
      open.pop();
      current().push(line('<'), first, line('='), second, line('>'));
      if (open.length === 0) sides.push(first, Uint8Array.of(0), second, Uint8Array.of(0));
    } else return undefined;
  }
  return open.length > 0
    ? undefined
    : { text: concatBytes([...outside, file.subarray(copied)]), sides: concatBytes(sides) };
}
