import type { Range } from '../align/range.js';
import { mapVersions, SIDES, type Side, trivialSide, type Versions } from '../diff3/versions.js';
import { splitLines } from '../text/split-lines.js';
import { type DecodedFile, linesOf, textAt } from './decoded-file.js';
import type { Lines } from './lexical/lines.js';
import type { FileSyntax } from './syntax.js';

/** A conflict as the built-in rules see it. Every line has an ending, and none has a byte order mark. */
export interface LineConflict extends Versions<Lines> {
  readonly hasBase: boolean;
  readonly file: DecodedFile;
  readonly ranges: Versions<Range>;
  /** Set if the file's parser is loaded. */
  readonly parser?: FileSyntax;
}

/** What a built-in rule proposes: a `Proposal` whose content is still a list of lines. */
export interface LineProposal {
  readonly lines: Lines;
  readonly reason: string;
  readonly auto?: boolean;
  /** Set by a merge by structure that had to guess, for example at the order of two statements. */
  readonly isGuess?: boolean;
}

export type BuiltInRule = (conflict: LineConflict) => LineProposal | undefined;

/** For the start of a reason. */
export const SIDE_NAMES: Record<Side, string> = { ours: 'Our side', theirs: 'Their side' };

/** Merges a yes-or-no property, such as a missing final newline. A side with no lines counts as not changing it. */
function mergeFlag(lines: Versions<Lines>, has: (lines: Lines) => boolean): boolean {
  const flags = mapVersions(lines, (own) => has(own.length > 0 ? own : lines.base));
  return flags[trivialSide(flags) ?? 'ours'];
}

/**
 * Takes the byte order mark off the first line and gives the last one an ending, so that rules can put any line
 * anywhere. `print` joins a proposal's lines, and puts both back as the sides left them.
 */
export function toLineConflict(
  file: DecodedFile,
  { ranges, hasBase }: Pick<LineConflict, 'ranges' | 'hasBase'>,
  parser?: FileSyntax,
): { conflict: LineConflict; print(lines: Lines): string } {
  const raw = linesOf(file, ranges);
  const bom = file.isLatin1 ? '\xef\xbb\xbf' : '\ufeff';
  const firstLines = SIDES.map((side) => textAt(file, side, { start: 0, end: 1 })).join('');
  const ending = /^[^\n]*\r\n/.test(firstLines) ? '\r\n' : '\n';
  const hasBom = (lines: Lines): boolean => ranges.ours.start === 0 && lines[0]?.startsWith(bom) === true;
  const lacksFinalNewline = (lines: Lines): boolean => lines.at(-1)?.endsWith('\n') === false;

  function normalize(own: Lines): Lines {
    const lines = [...own];
    if (hasBom(own)) lines[0] = lines[0].slice(bom.length);
    if (lacksFinalNewline(own)) lines[lines.length - 1] += ending;
    return lines;
  }
  function print(lines: Lines): string {
    if (lines.length === 0) return '';
    const text = (mergeFlag(raw, hasBom) ? bom : '') + normalize(lines).join('');
    return mergeFlag(raw, lacksFinalNewline) ? text.slice(0, text.endsWith(ending) ? -ending.length : -1) : text;
  }
  return { conflict: { ...mapVersions(raw, normalize), hasBase, file, ranges, parser }, print };
}

/** Up to `count` lines of our file before and after the conflict. */
export function surroundings({ file, ranges }: LineConflict, count: number): { before: Lines; after: Lines } {
  const { start, end } = ranges.ours;
  return {
    before: splitLines(textAt(file, 'ours', { start: Math.max(0, start - count), end: start })),
    after: splitLines(textAt(file, 'ours', { start: end, end: end + count })),
  };
}
