import type { Range } from '../align/range.js';
import { mapVersions, SIDES, type Side, trivialSide, type Versions } from '../diff3/versions.js';
import { type DecodedFile, linesOf } from './decoded-file.js';
import type { Lines } from './syntax/lines.js';

/** A conflict as the built-in rules see it. Every line has an ending, and none has a byte order mark. */
export interface LineConflict extends Versions<Lines> {
  readonly hasBase: boolean;
  readonly file: DecodedFile;
  readonly ranges: Versions<Range>;
}

/** What a built-in rule makes of a conflict. */
export interface LineProposal {
  readonly lines: Lines;
  readonly reason: string;
  readonly auto?: boolean;
}

export type BuiltInRule = (conflict: LineConflict) => LineProposal | undefined;

/** For the start of a reason. */
export const SIDE_NAMES: Record<Side, string> = { ours: 'Our side', theirs: 'Their side' };

/** Merges a property of the lines that is present or not. A side with no lines leaves it as the base has it. */
function mergeTrait(lines: Versions<Lines>, has: (lines: Lines) => boolean): boolean {
  const traits = mapVersions(lines, (own) => has(own.length > 0 ? own : lines.base));
  return traits[trivialSide(traits) ?? 'ours'];
}

/**
 * Takes the byte order mark off the first line and gives the last one an ending, so that rules can put any line
 * anywhere. `print` joins a proposal's lines, and puts both back as the sides left them.
 */
export function openConflict(
  file: DecodedFile,
  { ranges, hasBase }: Pick<LineConflict, 'ranges' | 'hasBase'>,
): { conflict: LineConflict; print(lines: Lines): string } {
  const raw = linesOf(file, ranges);
  const mark = file.isLatin1 ? '\xef\xbb\xbf' : '\ufeff';
  const firstLines = SIDES.map((side) => file.lines[side][0]).join('');
  const ending = /^[^\n]*\r\n/.test(firstLines) ? '\r\n' : '\n';
  const isMarked = (lines: Lines): boolean => ranges.ours.start === 0 && lines[0]?.startsWith(mark) === true;
  const isUnended = (lines: Lines): boolean => lines.at(-1)?.endsWith('\n') === false;

  function plain(own: Lines): Lines {
    const lines = [...own];
    if (isMarked(own)) lines[0] = lines[0].slice(mark.length);
    if (isUnended(own)) lines[lines.length - 1] += ending;
    return lines;
  }
  function print(lines: Lines): string {
    if (lines.length === 0) return '';
    const text = (mergeTrait(raw, isMarked) ? mark : '') + plain(lines).join('');
    return mergeTrait(raw, isUnended) ? text.slice(0, text.endsWith(ending) ? -ending.length : -1) : text;
  }
  return { conflict: { ...mapVersions(raw, plain), hasBase, file, ranges }, print };
}

/** Up to `count` lines of our file on either side of the conflict. */
export function surroundings({ file, ranges }: LineConflict, count: number): { before: Lines; after: Lines } {
  const { start, end } = ranges.ours;
  const lines = file.lines.ours;
  return { before: lines.slice(Math.max(0, start - count), start), after: lines.slice(end, end + count) };
}
