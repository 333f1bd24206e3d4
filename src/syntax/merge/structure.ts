// Turns the merge of a file's trees into a proposal for each of its conflicts.
import type { Range } from '../../align/range.js';
import { type Region, takenSide } from '../../diff3/regions.js';
import { mapVersions, VERSIONS, type Versions } from '../../diff3/versions.js';
import { type DecodedFile, linesIn, linesOf } from '../../resolve/decoded-file.js';
import type { Lines } from '../../resolve/lexical/lines.js';
import type { LineProposal } from '../../resolve/line-conflict.js';
import type { StructureMerge } from '../../resolve/syntax.js';
import { splitLines } from '../../text/split-lines.js';
import { LimitPassed } from '../limits.js';
import type { Parser } from '../parser.js';
import type { SyntaxTree } from '../tree.js';
import { cautionsAbout } from './extent.js';
import { CAUTIONS, DOUBTS, type Finding, REASONS } from './findings.js';
import { mergeTrees } from './merge-trees.js';
import type { Output } from './output.js';
import { piecesOf } from './pieces.js';
import { bothChangeWords, losesWord, usesReplacedWord } from './words.js';

function offsetsOf(lines: Lines): number[] {
  const offsets = [0];
  for (const line of lines) offsets.push(offsets[offsets.length - 1] + line.length);
  return offsets;
}

/** Gives a test for the regions that have a syntax error in some version. */
function errorFinder(file: DecodedFile, trees: Versions<SyntaxTree>): (region: Region) => boolean {
  const offsets = mapVersions(file.lines, offsetsOf);
  return (region) =>
    VERSIONS.some((version) => {
      const [start, end] = [offsets[version][region[version].start], offsets[version][region[version].end]];
      return trees[version].errors.some((error) => error.start < end && error.end >= start);
    });
}

function proposalOf(lines: Lines, findings: readonly Finding[]): LineProposal | undefined {
  if (findings.includes('clash')) return undefined;
  const reasonAmong = (reasons: object): string | undefined =>
    Object.entries(reasons).find(([finding]) => findings.includes(finding as Finding))?.[1];
  const doubt = reasonAmong(DOUBTS);
  if (doubt) return { lines, reason: doubt, auto: false, isGuess: true };
  const caution = reasonAmong(CAUTIONS);
  return { lines, reason: caution ?? reasonAmong(REASONS) ?? REASONS.parts, auto: caution === undefined };
}

/** The regions from the first to the last that the two merges differ in, with every conflict. */
function spanOf(file: DecodedFile, merged: Lines): Range {
  const { regions } = file;
  const cleanLines = (at: number): Lines | undefined =>
    regions[at].kind === 'conflict' ? undefined : linesIn(file, regions[at], takenSide(regions[at]));
  const standsAt = (lines: Lines, start: number): boolean => lines.every((line, at) => line === merged[start + at]);
  const span = { start: 0, end: regions.length };
  let [head, tail] = [0, merged.length];
  for (let lines = cleanLines(0); lines && standsAt(lines, head); lines = cleanLines(++span.start))
    head += lines.length;
  for (
    let lines = cleanLines(span.end - 1);
    lines && tail - lines.length >= head && standsAt(lines, tail - lines.length);
    lines = cleanLines(--span.end - 1)
  ) {
    tail -= lines.length;
  }
  return span;
}

function proposalsOf(
  file: DecodedFile,
  trees: Versions<SyntaxTree>,
  { text, marks, unmerged }: Output,
): StructureMerge {
  const merged = splitLines(text);
  const hasError = errorFinder(file, trees);
  const pieces = piecesOf(file, merged);
  const proposals = new Map<Region, LineProposal | undefined>();
  if (!pieces) {
    const isSure =
      proposalOf(
        [],
        marks.map(({ finding }) => finding).filter((finding) => finding !== 'steps'),
      )?.auto &&
      !file.regions.some(
        (region) => region.kind === 'conflict' && (hasError(region) || usesReplacedWord(linesOf(file, region))),
      );
    return { proposals, span: isSure ? spanOf(file, merged) : undefined };
  }
  const [offsets, baseOffsets] = [offsetsOf(merged), offsetsOf(file.lines.base)];
  for (const [region, { start, end }] of pieces) {
    const [conflict, lines] = [linesOf(file, region), merged.slice(start, end)];
    const near = marks.filter((mark) => mark.start <= offsets[end] && mark.end >= offsets[start]);
    // Beside a mere reformatting, new steps cannot depend on anything that changed.
    const findings = near
      .map(({ finding }) => finding)
      .filter((finding) => finding !== 'steps' || bothChangeWords(conflict));
    const [from, to] = [baseOffsets[region.base.start], baseOffsets[region.base.end]];
    if (unmerged.some((part) => part.start < to && part.end > from)) findings.push('clash');
    if (hasError(region)) findings.push('unparsed');
    if (usesReplacedWord(conflict)) findings.push('outdated');
    if (!findings.includes('version') && losesWord(conflict, lines, merged)) findings.push('clash');
    proposals.set(
      region,
      proposalOf(lines, [...findings, ...cautionsAbout(file, { conflict, merged: lines, findings })]),
    );
  }
  return { proposals };
}

export function mergeByStructure(file: DecodedFile, parser: Parser): StructureMerge | undefined {
  const { base, ours, theirs } = mapVersions(file.texts, (text) => parser.parse(text));
  if (base instanceof LimitPassed || ours instanceof LimitPassed || theirs instanceof LimitPassed) return undefined;
  const trees = { base, ours, theirs };
  try {
    return proposalsOf(file, trees, mergeTrees(trees, parser.language));
  } catch (error) {
    if (error instanceof LimitPassed) return undefined;
    throw error;
  }
}
