// A merged file is printed as our file with some ranges replaced. This lists them, splitting and joining conflicts.
import { type Range, shifted, spanning } from '../../align/range.js';
import type { Versions } from '../../diff3/versions.js';
import { differingMiddle, diffLines } from '../lines/line-diff.js';
import { isLetterOrDigit, LF } from '../lines/scan.js';
import type { TextRegionTable } from '../lines/text-regions.js';
import type { FileMerge } from '../merge/file-merge.js';
import type { TextOptions } from '../types.js';

/** One set of conflict markers, and the bytes of each version that go between them. */
export interface MarkerBlock extends Versions<Range> {
  readonly bytes?: undefined;
}

/** Bytes that take the place of a range of ours. */
export interface Replacement {
  readonly ours: Range;
  readonly bytes: Uint8Array;
}

export type OutputEdit = MarkerBlock | Replacement;

/** Conflicts this close take no more lines as one block than as two. */
const MAX_LINES_JOINED = 3;

function isJoinable(text: Uint8Array, start: number, end: number, options: TextOptions): boolean {
  let lines = 0;
  let isWordless = options.joinAcrossPunctuation === true;
  for (let at = start; at < end; at++) {
    if (text[at] === LF) lines++;
    isWordless &&= !isLetterOrDigit(text[at]);
    if (lines > MAX_LINES_JOINED && !isWordless) return false;
  }
  return true;
}

function wholeBlock(table: TextRegionTable, region: number): MarkerBlock {
  return {
    base: table.byteRange(region, 'base'),
    ours: table.byteRange(region, 'ours'),
    theirs: table.byteRange(region, 'theirs'),
  };
}

/** A block for each stretch of the conflict in which the sides differ from each other. */
function narrowedBlocks({ table, options }: FileMerge, region: number): MarkerBlock[] {
  const whole = wholeBlock(table, region);
  if (table.lineCount(region, 'ours') * table.lineCount(region, 'theirs') <= 1) return [whole];
  const hunks = diffLines(table.bytes(region, 'ours'), table.bytes(region, 'theirs'), options);
  if (hunks.length === 0) return [whole];
  return hunks.map(({ a, b }) => ({
    base: whole.base,
    ours: shifted(a, whole.ours.start),
    theirs: shifted(b, whole.theirs.start),
  }));
}

/** The conflict without the first and last lines that its sides share. */
function trimmedBlock({ table, options }: FileMerge, region: number): MarkerBlock {
  const whole = wholeBlock(table, region);
  const { a, b } = differingMiddle(table.bytes(region, 'ours'), table.bytes(region, 'theirs'), options);
  return { base: whole.base, ours: shifted(a, whole.ours.start), theirs: shifted(b, whole.theirs.start) };
}

/** In order of their ranges in ours. */
export function layOut(fileMerge: FileMerge): OutputEdit[] {
  const { table, options } = fileMerge;
  const edits: OutputEdit[] = [];
  // The block that the next may be joined to. A cleanly merged change between two blocks keeps them apart.
  let open: MarkerBlock | undefined;
  table.kinds.forEach((kind, region) => {
    if (kind === 'stable' || kind === 'same') return;
    const bytes =
      kind === 'theirs'
        ? table.bytes(region, kind)
        : (fileMerge.choices?.get(region) ?? fileMerge.marked?.get(region))?.bytes;
    if (bytes) edits.push({ ours: table.byteRange(region, 'ours'), bytes });
    if (bytes || kind === 'ours') open = undefined;
    else if (options.style === 'diff3') edits.push(wholeBlock(table, region));
    else if (options.style === 'zdiff3') edits.push(trimmedBlock(fileMerge, region));
    else {
      for (const block of narrowedBlocks(fileMerge, region)) {
        if (open && isJoinable(table.texts.ours, open.ours.end, block.ours.start, options)) {
          edits.pop();
          open = {
            base: spanning(open.base, block.base),
            ours: spanning(open.ours, block.ours),
            theirs: spanning(open.theirs, block.theirs),
          };
        } else open = block;
        edits.push(open);
      }
    }
  });
  return edits;
}
