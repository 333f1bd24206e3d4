import { takenSide } from '../../diff3/regions.js';
import { splitLines } from '../../text/split-lines.js';
import { combineJson } from '../combine/json.js';
import { type DecodedFile, linesIn } from '../decoded-file.js';
import type { LineConflict, LineProposal } from '../line-conflict.js';
import { memoize } from '../memoize.js';

/** Cuts the merged text into a piece for each conflict. Undefined if it differs from the line merge elsewhere. */
function piecesOf(file: DecodedFile, merged: string): Map<LineConflict['ranges'], string> | undefined {
  const conflicts = file.regions.filter(({ kind }) => kind === 'conflict');
  const between = [''];
  for (const region of file.regions) {
    if (region.kind === 'conflict') between.push('');
    else between[between.length - 1] += linesIn(file, region, takenSide(region)).join('');
  }
  if (!merged.startsWith(between[0]) || !merged.endsWith(between[conflicts.length])) return undefined;
  const pieces = new Map<LineConflict['ranges'], string>();
  let start = between[0].length;
  for (const [at, region] of conflicts.entries()) {
    const next = between[at + 1];
    const end = at === conflicts.length - 1 ? merged.length - next.length : merged.indexOf(`\n${next}`, start - 1) + 1;
    if (end < start) return undefined;
    pieces.set(region, merged.slice(start, end));
    start = end + next.length;
  }
  return pieces;
}

const mergeWholeFile = /* @__PURE__ */ memoize((file: DecodedFile) => {
  let auto = true;
  const merged = combineJson(file.texts, () => {
    auto = false;
  });
  return { auto, pieces: merged === undefined ? undefined : piecesOf(file, merged) };
});

/** The whole file is JSON, and merges without conflict member by member. */
export function jsonMembers({ file, ranges, hasBase }: LineConflict): LineProposal | undefined {
  const { auto, pieces } = mergeWholeFile(file);
  const piece = pieces?.get(ranges);
  if (!hasBase || piece === undefined) return undefined;
  return { lines: splitLines(piece), reason: 'Merged as JSON, member by member.', auto };
}
