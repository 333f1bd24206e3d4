import type { MergeResult, Versions } from 'plait-merge';
import type { Encoding, Version } from '#internal';
import { memo } from '../memo.js';
import { encode, joined, type Lines, separated } from './byte-lines.js';

/** What one version has in a conflict. */
export interface ConflictSection {
  readonly lines: Lines;
  /** The whole version, and where the lines start in it: for line numbers and context. */
  readonly whole: Lines;
  readonly start: number;
}

/** The library's record of a conflict, which its rules need. */
export interface ConflictRecord {
  readonly result: MergeResult<Uint8Array>;
  readonly index: number;
}

export interface TextConflict extends Omit<Versions<ConflictSection>, 'base'> {
  /** Undefined when neither the markers nor the index have it. */
  readonly base: ConflictSection | undefined;
  /** What is written, markers and all, while the conflict is open. */
  readonly marked: Lines;
  /** Undefined when the sides are no longer what the library saw. */
  readonly origin: ConflictRecord | undefined;
}

/** A text file, cut at its conflicts. */
export interface SplitText {
  readonly encoding: Encoding;
  /** The line ending that is added where a line without one is followed by another. */
  readonly ending: string;
  /** The text before each conflict, and last the text after them all. */
  readonly texts: readonly Lines[];
  readonly conflicts: readonly TextConflict[];
  /** What is wrong with the markers, if they cannot be read. The whole file is then one text. */
  readonly damage?: string;
}

/** The ways to settle a conflict that need nothing but its sections. */
export type Take = 'ours' | 'theirs' | 'both' | 'both-reversed' | 'base' | 'neither';

export interface Choice {
  readonly how: Take | 'lines' | 'edited' | 'suggested' | 'auto' | 'remembered';
  readonly lines: Lines;
  /** The rule that found the lines, and why. */
  readonly rule?: string;
  readonly reason?: string;
}

/** A document with a choice, or none yet, for each of its conflicts. */
export interface TextDraft {
  readonly document: SplitText;
  readonly choices: readonly (Choice | undefined)[];
}

/** Undefined if the base is asked for and not known. */
export function take({ base, ours, theirs }: TextConflict, how: Take): Choice | undefined {
  const lines = {
    ours: ours.lines,
    theirs: theirs.lines,
    both: ours.lines.concat(theirs.lines),
    'both-reversed': theirs.lines.concat(ours.lines),
    base: base?.lines,
    neither: [],
  }[how];
  return lines && { how, lines };
}

export function draftLines({ document, choices }: TextDraft): Lines {
  const { texts, conflicts, ending } = document;
  const parts = conflicts.flatMap(({ marked }, index) => [choices[index]?.lines ?? marked, texts[index + 1]]);
  return separated(joined([texts[0], ...parts]), ending);
}

/** The file with our lines in every conflict: a text that parses, and that holds the result's lines between conflicts. */
export const linesWithOurs = memo(
  (document: SplitText): Lines =>
    draftLines({ document, choices: document.conflicts.map((conflict) => take(conflict, 'ours')) }),
);

/** The line on which each conflict starts when the draft is written, counted from 1. */
export function firstLines({ document, choices }: TextDraft): number[] {
  let next = 1;
  return document.conflicts.map(({ marked }, index) => {
    const first = next + document.texts[index].length;
    next = first + (choices[index]?.lines ?? marked).length;
    return first;
  });
}

export function draftBytes(draft: TextDraft): Uint8Array {
  return encode({ lines: draftLines(draft), encoding: draft.document.encoding });
}

/** The marker lines that go before each section, and the one that ends the conflict. */
export interface MarkerTexts extends Omit<Versions<string>, 'base'> {
  /** Undefined where the base is left out. */
  readonly base: string | undefined;
  readonly end: string;
}

export function markersFor(names: Versions<string>, size: number, ending: string): MarkerTexts {
  const marker = (sign: string, name: string): string =>
    `${sign.repeat(size)} ${Buffer.from(name.replace(/[\r\n]/g, ' ')).toString('latin1')}${ending}`;
  return {
    ours: marker('<', names.ours),
    base: marker('|', names.base),
    theirs: '='.repeat(size) + ending,
    end: marker('>', names.theirs),
  };
}

export function withMarkers(
  { base, ours, theirs }: Pick<TextConflict, Version>,
  markers: MarkerTexts,
  ending: string,
): Lines {
  const middle = base && markers.base ? [markers.base].concat(base.lines) : [];
  return separated([markers.ours].concat(ours.lines, middle, markers.theirs, theirs.lines, markers.end), ending);
}
