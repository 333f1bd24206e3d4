import type { Range, Side, Versions } from 'plait-merge';
import { DEFAULT_MARKER_SIZE, endingOf, SIDES } from '#internal';
import { type Lines, sameLines, slice, withoutFinalEnding } from './byte-lines.js';
import { type FollowedRange, follower } from './follow-lines.js';
import type { BlockOnDisk, MarkedText } from './marked-text.js';
import type { PlacedConflict } from './place-conflicts.js';
import type { Source } from './source.js';
import type { StageMerge } from './stage-merge.js';
import {
  type Choice,
  type ConflictSection,
  markersFor,
  type Take,
  type TextConflict,
  take,
  withMarkers,
} from './text-draft.js';
import { mapSides, mapVersions, type Sides } from './versions.js';

const RECOGNISED: readonly Take[] = ['ours', 'theirs', 'both', 'both-reversed', 'neither', 'base'];

function sectionOf(whole: Lines, range: Range): ConflictSection {
  return { lines: slice(whole, range), whole, start: range.start };
}

function isSamePlace(a: Sides<Range>, b: Sides<Range>): boolean {
  return SIDES.every((side) => a[side].start === b[side].start && a[side].end === b[side].end);
}

/** Gives each conflict that was found in a file its sections, its markers and its record in the library. */
export class ConflictBuilder {
  private followToBase: Sides<(range: Range) => FollowedRange> | undefined;

  constructor(
    private readonly source: Source,
    private readonly text: MarkedText,
    private readonly merge: StageMerge | undefined,
    private readonly ending: string,
  ) {}

  conflict(placed: PlacedConflict): TextConflict {
    if (placed.kind === 'block') return this.asOnDisk(placed.block);
    const { result, versions } = placed.merge;
    const { ranges } = result.conflicts[placed.index];
    const merged = mapVersions((version) => sectionOf(versions[version], ranges[version]));
    const origin = placed.kind === 'edited' ? undefined : { result, index: placed.index };
    if (placed.kind === 'settled') return { ...merged, origin, marked: this.freshMarkers(merged) };

    const { place, block } = placed;
    const sideOf = (side: Side): ConflictSection =>
      origin ? { ...merged[side], lines: this.onDisk(side, place).lines } : this.onDisk(side, place);
    const sections = { base: merged.base, ...mapSides(sideOf) };
    const marked = isSamePlace(place, block.place) ? block.lines : withMarkers(sections, block.markers, this.ending);
    return { ...sections, origin, marked };
  }

  /** For a conflict whose markers are gone: the lines now in its place, as the choice that gives them. */
  choiceMade({ kind, place }: PlacedConflict, conflict: TextConflict): Choice | undefined {
    if (kind !== 'settled') return undefined;
    const lines = slice(this.text.sides.ours, place.ours);
    const how = RECOGNISED.find((how) => sameLines(take(conflict, how)?.lines ?? [], lines));
    return { how: how ?? 'edited', lines };
  }

  private asOnDisk({ place, base, lines, findOrigin }: BlockOnDisk): TextConflict {
    const sides = mapSides((side) => this.onDisk(side, place));
    const marked = base && { lines: base, whole: [], start: place.ours.start };
    return { ...sides, base: marked ?? this.baseBehind(place), marked: lines, origin: findOrigin() };
  }

  private onDisk(side: Side, place: Sides<Range>): ConflictSection {
    const { sides } = this.text;
    const section = sectionOf(sides[side], place[side]);
    // The line before a marker always has an ending. Only the version shows whether it had one there.
    const lacksEnding = endingOf(this.merge?.versions[side].at(-1) ?? '\n') === '';
    const endsFile = place[side].end === sides[side].length;
    return lacksEnding && endsFile ? { ...section, lines: withoutFinalEnding(section.lines) } : section;
  }

  /** The lines of the base that both sections come from. */
  private baseBehind(place: Sides<Range>): ConflictSection | undefined {
    const base = this.merge?.versions.base;
    if (!base) return undefined;
    this.followToBase ??= mapSides((side) => follower(this.text.sides[side], base));
    const follow = this.followToBase;
    const { ours, theirs } = mapSides((side) => follow[side](place[side]).loose);
    const range = { start: Math.min(ours.start, theirs.start), end: Math.max(ours.end, theirs.end) };
    return sectionOf(base, range);
  }

  private freshMarkers(sections: Versions<ConflictSection>): Lines {
    const { names, markerSize = DEFAULT_MARKER_SIZE } = this.source;
    return withMarkers(
      sections,
      this.text.blocks[0]?.markers ?? markersFor(names, markerSize, this.ending),
      this.ending,
    );
  }
}
