// Warnings that take a parser: the merged file has a syntax error, a duplicate or a missing name that neither side had.
import type { Range } from '../../align/range.js';
import type { RegionKind } from '../../diff3/regions.js';
import { SIDES } from '../../diff3/versions.js';
import { bytesOf } from '../../text/encoding/content.js';
import { TextRegionTable } from '../../text/lines/text-regions.js';
import { print } from '../../text/markers/print.js';
import type { FileMerge, Note } from '../../text/merge/file-merge.js';
import { fileMergeOf, resultOf } from '../../text/merge/result.js';
import { splitLines } from '../../text/split-lines.js';
import type { Content, MergeResult } from '../../text/types.js';
import { contentOf, type DecodedFile, decodedFileOf, textOf } from '../decoded-file.js';
import { type Finding, isSameFinding } from '../gate/findings.js';
import { type Check, parserCheck } from '../gate/gate.js';
import { fillersFor, previewRegions, settledIn } from '../gate/preview.js';
import type { Syntax } from '../syntax.js';

/** A line of the merged text, and the region that it came from. */
interface MergedLine {
  readonly text: string;
  readonly region: number;
  readonly lineInRegion: number;
}

function mergedLines(regionTexts: readonly string[]): MergedLine[] {
  return regionTexts.flatMap((texts, region) =>
    splitLines(texts).map((text, lineInRegion) => ({ text, region, lineInRegion })),
  );
}

/** The bytes of ours that hold this line, or whose place it takes. */
function placeInOurs(file: DecodedFile, { table, options }: FileMerge, { region, lineInRegion }: MergedLine): Range {
  if (options.favor === 'union') return { start: 0, end: table.texts.ours.length };
  const whole = table.byteRange(region, 'ours');
  if (table.kinds[region] === 'theirs' || table.kinds[region] === 'conflict') return whole;
  const lines = file.lines.ours.slice(file.regions[region].ours.start);
  const start = whole.start + encoded(file, lines.slice(0, lineInRegion).join('')).length;
  return { start, end: start + encoded(file, lines[lineInRegion]).length };
}

function encoded(file: DecodedFile, text: string): Uint8Array {
  return bytesOf(contentOf(file, text, new Uint8Array()) ?? '');
}

function noteOf(file: DecodedFile, fileMerge: FileMerge, finding: Finding, line: MergedLine): Note {
  const { kind, name, problem } = finding;
  const message = `${problem}. Neither side has this fault.`;
  return { kind, name, message, ours: placeInOurs(file, fileMerge, line), line: encoded(file, line.text) };
}

/** The changes that together cause the finding, or else the nearest change of each side. */
function causesOf(file: DecodedFile, finding: Finding, lines: readonly MergedLine[]): number[] {
  const { regions } = file;
  const { line, firstLine = line, definition } = finding;
  const at = lines[line].region;
  const removal = definition ? regions.findIndex((region) => definition.line < region[definition.side].end) : at;
  const isChange = (region: number): boolean => !['stable', 'same', undefined].includes(regions[region]?.kind);
  const causes = [at, lines[firstLine]?.region ?? at, removal].filter(isChange);
  if (causes.length > 0 && finding.kind !== 'syntax-error') return causes;
  const byDistance = [...regions.keys()].filter(isChange).sort((a, b) => Math.abs(a - at) - Math.abs(b - at));
  return SIDES.flatMap((side) => byDistance.find((region) => [side, 'conflict'].includes(regions[region].kind)) ?? []);
}

function withConflictsAt(fileMerge: FileMerge, regions: ReadonlySet<number>): FileMerge {
  const { texts, kinds, bounds, offsets, minimal } = fileMerge.table;
  const strictKinds = kinds.map((kind, region): RegionKind => (regions.has(region) ? 'conflict' : kind));
  return {
    ...fileMerge,
    table: new TextRegionTable(texts, strictKinds, bounds, offsets, minimal),
    choices: new Map([...(fileMerge.choices ?? [])].filter(([region]) => !regions.has(region))),
    suspects: regions,
  };
}

/** The merged text by regions, once for each way to fill the open conflicts. */
function previewsOf(file: DecodedFile, result: MergeResult, fileMerge: FileMerge): string[][] {
  const { favor } = fileMerge.options;
  // Only the printer knows which lines a union keeps once. Its text counts as one region.
  if (favor === 'union') return [[textOf(file, print(fileMerge).text)]];
  const settled = settledIn(file, result);
  return (favor ? [favor] : fillersFor(file, settled)).map((filler) => previewRegions(file, settled, filler));
}

/** The findings in the first text that the others have too. */
function certainFindings(check: Check, [text, ...others]: readonly string[]): Finding[] {
  // With conflicts open, a syntax error may only mean that no one side's lines will do for them all.
  return check(text).filter((finding) =>
    others.every(
      (other) => finding.kind !== 'syntax-error' && check(other).some((found) => isSameFinding(finding, found)),
    ),
  );
}

/**
 * Adds a warning for each finding that holds however the open conflicts are settled. With `strict`, the changes behind
 * it become conflicts; but not with `favor`, which would then drop one of them.
 */
export function withBrokenCode<C extends Content>(
  result: MergeResult<C>,
  syntax: Syntax,
  strict: boolean,
): MergeResult<C> {
  const fileMerge = fileMergeOf(result);
  const { table, options, wholeSide } = fileMerge;
  const isOneSided = SIDES.some((side) => !table.kinds.includes(side)) && !table.kinds.includes('conflict');
  const parser = syntax.forPath(options.path ?? '');
  if (wholeSide || isOneSided || !parser) return result;
  const file = decodedFileOf({ path: options.path, versions: result.versions, regions: table.regions });
  const check = file && parserCheck(file, syntax);
  if (!check) return result;
  const noting = (notes: readonly Note[]): FileMerge => ({ ...fileMerge, notes: [...fileMerge.notes, ...notes] });

  const previews = previewsOf(file, result, fileMerge);
  const texts = previews.map((regions) => regions.join(''));
  const limit = [texts[0], ...(table.kinds.includes('conflict') ? SIDES.map((side) => file.texts[side]) : [])]
    .map(parser.limitPassedBy)
    .find(Boolean);
  if (limit) {
    const message = `The file ${limit}, so it was merged by lines and not checked.`;
    return resultOf(noting([{ kind: 'parser-limit', message }]), result.versions);
  }
  const findings = certainFindings(check, texts);
  if (findings.length === 0 || texts[0] === '') return result;

  const lines = mergedLines(previews[0]);
  const warned = noting(findings.map((finding) => noteOf(file, fileMerge, finding, lines[finding.line])));
  if (!strict || options.favor) return resultOf(warned, result.versions);
  const causes = new Set(findings.flatMap((finding) => causesOf(file, finding, lines)));
  // The decoded file is remembered by its `versions`, and other regions need another.
  return resultOf(withConflictsAt(warned, causes), { ...result.versions });
}
