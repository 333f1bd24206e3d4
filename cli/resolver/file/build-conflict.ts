import type { Range, Side, Versions } from 'plait-merge';
import { DEFAULT_MARKER_SIZE, endingOf, SIDES } from '#internal';
import { lazy } from '../memo.js';
import { type Choice, markersFor, type Section, type Take, type TextConflict, take, withMarkers } from './document.js';
import { follower } from './follow.js';
import type { Block, MarkedText } from './marked-text.js';
import type { Placed } from './place-conflicts.js';
import type { Source } from './source.js';
import type { StageMerge } from './stage-merge.js';
import { type Lines, sameLines, slice, withoutFinalEnding } from './text.js';
import { mapSides, mapVersions, type Sides } from './versions.js';

const RECOGNISED: readonly Take[] = ['ours', 'theirs', 'both', 'both-reversed', 'neither', 'base'];

function sectionOf(whole: Lines, range: Range): Section {
  return { lines: slice(whole, range), whole, start: range.start };
}

function isSamePlace(a: Sides<Range>, b: Sides<Range>): boolean {
  return SIDES.every((side) => a[side].start === b[side].start && a[side].end === b[side].end);
}

/** Gives each conflict that was found in a file its sections, its markers and its record in the library. */
export class ConflictBuilder {
  private readonly followToBase = lazy(() =>
    mapSides((side) => follower(this.text.sides[side], this.merge?.versions.base ?? [])),
  );

  constructor(
    private readonly source: Source,
    private readonly text: MarkedText,
    private readonly merge: StageMerge | undefined,
    private readonly ending: string,
  ) {}

  conflict(placed: Placed): TextConflict {
    if (placed.kind === 'block') return this.asOnDisk(placed.block);
    const { result, versions } = placed.merge;
    const { ranges } = result.conflicts[placed.index];
    const merged = mapVersions((version) => sectionOf(versions[version], ranges[version]));
    const origin = placed.kind === 'edited' ? undefined : { result, index: placed.index };
    if (placed.kind === 'settled') return { ...merged, origin, marked: this.freshMarkers(merged) };

    const { place, block } = placed;
    const sideOf = (side: Side): Section =>
      origin ? { ...merged[side], lines: this.onDisk(side, place).lines } : this.onDisk(side, place);
    const sections = { base: merged.base, ...mapSides(sideOf) };
    const marked = isSamePlace(place, block.place) ? block.lines : withMarkers(sections, block.markers, this.ending);
    return { ...sections, origin, marked };
  }

  /** What stands in the place of a conflict whose markers are gone. */
  choiceMade({ kind, place }: Placed, conflict: TextConflict): Choice | undefined {
    if (kind !== 'settled') return undefined;
    const lines = slice(this.text.sides.ours, place.ours);
    const how = RECOGNISED.find((how) => sameLines(take(conflict, how)?.lines ?? [], lines));
    return { how: how ?? 'edited', lines };
  }

  private asOnDisk({ place, base, lines, origin }: Block): TextConflict {
    const sides = mapSides((side) => this.onDisk(side, place));
    const marked = base && { lines: base, whole: [], start: place.ours.start };
    return { ...sides, base: marked ?? this.baseBehind(place), marked: lines, origin };
  }

  private onDisk(side: Side, place: Sides<Range>): Section {
    const { sides } = this.text;
    const section = sectionOf(sides[side], place[side]);
    // A marker needs a line of its own, so only the version itself shows that its last line has no ending.
    const lacksEnding = endingOf(this.merge?.versions[side].at(-1) ?? '\n') === '';
    const endsFile = place[side].end === sides[side].length;
    return lacksEnding && endsFile ? { ...section, lines: withoutFinalEnding(section.lines) } : section;
  }

  /** The lines of the base that both sections come from. */
  private baseBehind(place: Sides<Range>): Section | undefined {
    if (!this.merge) return undefined;
    const { ours, theirs } = mapSides((side) => this.followToBase()[side](place[side]).loose);
    const range = { start: Math.min(ours.start, theirs.start), end: Math.max(ours.end, theirs.end) };
    return sectionOf(this.merge.versions.base, range);
  }

  private freshMarkers(sections: Versions<Section>): Lines {
    const { names, markerSize = DEFAULT_MARKER_SIZE } = this.source;
    return withMarkers(
      sections,
      this.text.blocks[0]?.markers ?? markersFor(names, markerSize, this.ending),
      this.ending,
    );
  }
}
