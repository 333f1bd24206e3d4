import type { Range } from '../../align/range.js';
import { stringFromUnits } from '../bytes.js';
import { countLines, viewOf } from '../lines/scan.js';
import type { Printed } from '../markers/print.js';
import type { Warning } from '../types.js';
import type { Note } from './file-merge.js';

function describeLines({ start, end }: Range): string {
  return end - start > 1 ? `Lines ${start + 1} to ${end}` : `Line ${start + 1}`;
}

function findLine(text: Uint8Array, { start, end }: Range, line: Uint8Array): Range | undefined {
  const at = `\n${stringFromUnits(text.subarray(start, end))}`.lastIndexOf(`\n${stringFromUnits(line)}`);
  return at < 0 ? undefined : { start: start + at, end: start + at + line.length };
}

/** Finds the lines of the printed text that each note is about. */
export function placeNotes(notes: readonly Note[], { text, edits, places }: Printed): Warning[] {
  if (notes.length === 0) return [];
  const view = viewOf(text);
  let edit = 0;
  let counted = 0;
  let line = 0;

  /** The printed offset for one in ours, or the `edge` of an edit that touches it. Fastest if they come in order. */
  function printedOffset(oursOffset: number, edge: keyof Range): number {
    while (edit > 0 && edits[edit - 1].ours.end >= oursOffset) edit--;
    while (edit < edits.length && edits[edit].ours.end < oursOffset) edit++;
    let offset = edit === 0 ? oursOffset : places[edit - 1].end + oursOffset - edits[edit - 1].ours.end;
    if (edit < edits.length && edits[edit].ours.start <= oursOffset) offset = places[edit][edge];
    return Math.min(offset, text.length);
  }

  function lineAt(offset: number): number {
    line += offset < counted ? -countLines(view, offset, counted) : countLines(view, counted, offset);
    counted = offset;
    return line;
  }

  return notes.map(({ kind, name, message, ours, line: wanted }) => {
    if (!ours) return { kind, message, lines: { start: 0, end: countLines(view) } };
    const place = { start: printedOffset(ours.start, 'start'), end: printedOffset(ours.end, 'end') };
    const { start, end } = (wanted && findLine(text, place, wanted)) ?? place;
    const lines = { start: lineAt(start), end: lineAt(end) };
    return { kind, ...(name !== undefined && { name }), message: `${describeLines(lines)}: ${message}`, lines };
  });
}
