import type { Range } from '../../align/range.js';
import { countLines, viewOf } from '../lines/scan.js';
import type { Printed } from '../markers/print.js';
import type { Warning } from '../types.js';
import type { Note } from './file-merge.js';

function describeLines({ start, end }: Range): string {
  return end - start > 1 ? `Lines ${start + 1} to ${end}` : `Line ${start + 1}`;
}

/** Finds the lines of the printed text that each note is about. */
export function placeNotes(notes: readonly Note[], { text, edits, places }: Printed): Warning[] {
  if (notes.length === 0) return [];
  const view = viewOf(text);
  let edit = 0;
  let counted = 0;
  let line = 0;

  /** The printed line for an offset in ours, or the `edge` of an edit that touches it. Offsets must come in order. */
  function lineAt(oursOffset: number, edge: keyof Range): number {
    while (edit < edits.length && edits[edit].ours.end < oursOffset) edit++;
    let offset = edit === 0 ? oursOffset : places[edit - 1].end + oursOffset - edits[edit - 1].ours.end;
    if (edit < edits.length && edits[edit].ours.start <= oursOffset) offset = places[edit][edge];
    offset = Math.min(offset, text.length);
    line += offset < counted ? -countLines(view, offset, counted) : countLines(view, counted, offset);
    counted = offset;
    return line;
  }

  return notes.map(({ kind, message, ours }) => {
    if (!ours) return { kind, message, lines: { start: 0, end: countLines(view) } };
    const lines = { start: lineAt(ours.start, 'start'), end: lineAt(ours.end, 'end') };
    return { kind, message: `${describeLines(lines)}: ${message}`, lines };
  });
}
