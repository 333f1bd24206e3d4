import type { Range } from '../../align/range.js';
import { mapVersions, VERSIONS, type Versions } from '../../diff3/versions.js';
import { encodeAroundSurrogates, encodeText } from '../bytes.js';
import { endingBefore, firstEnding, type LineEnding } from '../encoding/line-endings.js';
import type { FileMerge } from '../merge/file-merge.js';
import type { TextOptions } from '../types.js';
import { layOut, type MarkerBlock, type OutputEdit } from './layout.js';
import {
  countSignRuns,
  DEFAULT_MARKER_SIZE,
  detectMarkerSize,
  findMarkers,
  groupMarkers,
  type MarkerSet,
} from './markers.js';
import { Output } from './output.js';

/** The text of a merge, before it is encoded. */
export interface Printed {
  readonly text: Uint8Array;
  readonly edits: readonly OutputEdit[];
  /** The bytes of `text` that each edit became. */
  readonly places: readonly Range[];
  /** The bytes of `text` that were printed as markers. Any other line is content, whatever it looks like. */
  readonly markerSets: readonly MarkerSet<Range>[];
  /** Also counts the markers that were read from a file and copied. */
  readonly markerCount: number;
}

/** The bytes that go around and between the sections of a conflict. */
interface MarkerLines extends Versions<Uint8Array> {
  readonly separator: Uint8Array;
  readonly labels: Versions<string>;
  readonly size: number;
}

const ENDING_BYTES: Record<LineEnding, Uint8Array> = { LF: Uint8Array.of(0x0a), CRLF: Uint8Array.of(0x0d, 0x0a) };
const SIGNS: Versions<string> = { ours: '<', base: '|', theirs: '>' };

export function labelsOf({ labels }: TextOptions): Versions<string> {
  return { base: labels?.base ?? 'base', ours: labels?.ours ?? 'ours', theirs: labels?.theirs ?? 'theirs' };
}

/** Cached, as merges in a row mostly share labels, and encoding these lines takes a twentieth of a small merge. */
const lastMarkers: Partial<Record<LineEnding, MarkerLines>> = {};

/** In a label, U+DC80 to U+DCFF stand for the bytes of a path that is not UTF-8. */
function markerLines(labels: Versions<string>, size: number, ending: LineEnding): MarkerLines {
  const last = lastMarkers[ending];
  if (last?.size === size && VERSIONS.every((version) => last.labels[version] === labels[version])) return last;
  const end = ending === 'LF' ? '\n' : '\r\n';
  const { base, ours, theirs } = mapVersions(labels, (label, version) => {
    const text = `${SIGNS[version].repeat(size)} ${label.replace(/[\r\n]/g, ' ')}${end}`;
    return encodeAroundSurrogates(text, (unit) => Uint8Array.of(unit | 0x80));
  });
  lastMarkers[ending] = { base, ours, theirs, separator: encodeText('='.repeat(size) + end), labels, size };
  return lastMarkers[ending];
}

function printEdits(fileMerge: FileMerge, edits: readonly OutputEdit[], markerSize: number): Printed {
  const { texts } = fileMerge.table;
  const { favor, style = 'merge' } = fileMerge.options;
  const baseEnding = firstEnding(texts.base) ?? 'LF';
  const output = new Output(ENDING_BYTES[baseEnding]);
  const markersByEnding: Partial<Record<LineEnding, MarkerLines>> = {};
  const markerSets: MarkerSet<Range>[] = [];

  function printMarker(line: Uint8Array): Range {
    output.add(line);
    return { start: output.length - line.length, end: output.length };
  }

  function printBlock({ base, ours, theirs }: MarkerBlock): void {
    const isCrlf =
      baseEnding === 'CRLF' &&
      endingBefore(texts.ours, ours.start) !== 'LF' &&
      endingBefore(texts.theirs, theirs.start) !== 'LF';
    const ending = isCrlf ? 'CRLF' : 'LF';
    output.lineEnding = ENDING_BYTES[ending];
    if (favor) {
      if (favor !== 'theirs') output.addRange(texts.ours, ours);
      if (favor === 'union') output.endLine();
      if (favor !== 'ours') output.addRange(texts.theirs, theirs);
      return;
    }
    markersByEnding[ending] ??= markerLines(labelsOf(fileMerge.options), markerSize, ending);
    const markers = markersByEnding[ending];
    const opening = printMarker(markers.ours);
    output.addRange(texts.ours, ours);
    const baseMarker = style === 'merge' ? undefined : printMarker(markers.base);
    if (baseMarker) output.addRange(texts.base, base);
    const separator = printMarker(markers.separator);
    output.addRange(texts.theirs, theirs);
    markerSets.push({ opening, base: baseMarker, separator, closing: printMarker(markers.theirs) });
  }

  let done = 0;
  const places = edits.map((edit) => {
    output.add(texts.ours, done, edit.ours.start);
    const start = output.length;
    if (edit.bytes) output.add(edit.bytes);
    else printBlock(edit);
    done = edit.ours.end;
    return { start, end: output.length };
  });
  output.add(texts.ours, done);
  return { text: output.toBytes(), edits, places, markerSets, markerCount: markerSets.length };
}

/** The default size if `parseConflicts` would read the text back as printed; else a size that no line of it has. */
function unambiguousMarkerSize({ text, markerCount }: Printed, hasBase: boolean): number {
  // Nearly always, the printed markers are the only lines that look like any.
  if (countSignRuns(text, DEFAULT_MARKER_SIZE) === markerCount * (hasBase ? 4 : 3)) return DEFAULT_MARKER_SIZE;
  const markers = findMarkers(text, DEFAULT_MARKER_SIZE);
  const detected = detectMarkerSize(markers);
  const { sets, stray } = groupMarkers(markers, DEFAULT_MARKER_SIZE);
  const readsBack = !stray && sets.length === markerCount && sets.every(({ base }) => (base !== undefined) === hasBase);
  if (readsBack && detected === DEFAULT_MARKER_SIZE) return detected;
  const taken = new Set(markers.map(({ size }) => size));
  // Four more, to stay clear of the markers two longer that git gives to conflicts in a merged base.
  let size = detected + 4;
  while (taken.has(size)) size++;
  return size;
}

export function print(fileMerge: FileMerge): Printed {
  const { table, options, wholeSide, choices, marked } = fileMerge;
  if (wholeSide) {
    const text = choices?.get(0)?.bytes ?? table.texts[wholeSide];
    return { text: new Uint8Array(text), edits: [], places: [], markerSets: [], markerCount: 0 };
  }
  const edits = layOut(fileMerge);
  const printed = printEdits(fileMerge, edits, options.markerSize ?? DEFAULT_MARKER_SIZE);
  if (marked) return { ...printed, markerCount: marked.size - (choices?.size ?? 0) };
  if (options.markerSize !== undefined || printed.markerCount === 0) return printed;
  const size = unambiguousMarkerSize(printed, (options.style ?? 'merge') !== 'merge');
  return size === DEFAULT_MARKER_SIZE ? printed : printEdits(fileMerge, edits, size);
}
