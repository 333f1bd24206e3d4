import { PlaitError, type Side } from 'plait-merge';
import { lazy, memo } from '../memo.js';
import { ConflictBuilder } from './build-conflict.js';
import type { TextDraft } from './document.js';
import { type MarkedText, readMarkedText, unlessDamaged, unmarkedText } from './marked-text.js';
import {
  DEFAULT_MARKER_SIZE,
  findLookalikes,
  findMarkerSize,
  findNestedMarkerSize,
  hasNewMarkerSet,
  haveSameLookalikes,
  markersOfSize,
} from './marker-lines.js';
import { asOnDisk, type Placed, placeConflicts } from './place-conflicts.js';
import { type Source, stageLines, textVersions } from './source.js';
import { mergeStages, SIDES, type StageMerge } from './stage-merge.js';
import { type Decoded, endingOf, type Lines } from './text.js';

/** Plait may have left the file or git may, and they align lines differently. */
interface Merges {
  readonly byPlait: StageMerge;
  byGit(): StageMerge;
}

const mergesOf = memo((source: Source): Merges | undefined => {
  const versions = textVersions(source);
  return (
    versions && {
      byPlait: mergeStages(versions, source.path, 'lcs'),
      byGit: lazy(() => mergeStages(versions, source.path, 'histogram')),
    }
  );
});

function isUnexplained({ kind }: Placed): boolean {
  return kind === 'block' || kind === 'edited';
}

/** By the merge that explains more of the markers or, failing a difference there, has fewer conflicts without any. */
function placeBest(text: MarkedText, merges: Merges | undefined): { placed: Placed[]; merge?: StageMerge } {
  if (!merges) return { placed: text.blocks.map(asOnDisk) };
  const attempt = (merge: StageMerge) => {
    const placed = placeConflicts(text, merge);
    const unexplained = placed.filter(isUnexplained).length;
    const unmarked = merge.places.length - placed.filter(({ kind }) => kind === 'open').length;
    return { placed, merge, unexplained, unmarked };
  };
  const first = attempt(merges.byPlait);
  const second = first.unexplained + first.unmarked > 0 ? attempt(merges.byGit()) : first;
  return (second.unexplained - first.unexplained || second.unmarked - first.unmarked) < 0 ? second : first;
}

function refuseAmbiguous(path: string): PlaitError {
  const message =
    `Some lines of ${path} may be conflict markers or its own text. ` +
    'Settle it in an editor, and stage it with git add if such lines must stay.';
  return new PlaitError('corrupt', message, { paths: [path] });
}

/**
 * For versions that hold lines like markers. The reading stands if each side has kept just its own such lines, or else
 * if the merge explains every conflict and no marker is left over. Otherwise a line may be taken for a marker, and lost.
 */
function readAmongLookalikes(lines: Lines, path: string, size: number, merges: Merges): MarkedText {
  const candidates = [merges.byPlait, merges.byGit()];
  const text = readMarkedText(lines, { path, markerSize: size, lookalikes: findLookalikes(lines, size, candidates) });
  const keepsLookalikesOf = ({ sides }: StageMerge): boolean =>
    SIDES.every((side) => haveSameLookalikes(text.sides[side], sides[side], size));
  if (candidates.some(keepsLookalikesOf)) return text;
  const everyLine = Object.values(merges.byPlait.versions).flat();
  const leavesMarker = SIDES.some((side) => findMarkerSize(text.sides[side], [everyLine], size) !== undefined);
  if (leavesMarker || placeBest(text, merges).placed.some(isUnexplained)) throw refuseAmbiguous(path);
  return text;
}

/** A side's own lines can account for real markers, once a choice has dropped some that are just the same. */
function readHiddenConflicts(lines: Lines, path: string, size: number, merges: Merges): MarkedText | undefined {
  if (!markersOfSize(lines, size).some((line) => line[0] === '<')) return undefined;
  const text = unlessDamaged(() => readAmongLookalikes(lines, path, size, merges));
  if (!(text instanceof PlaitError) && placeBest(text, merges).placed.some(({ kind }) => kind === 'open')) return text;
  if (hasNewMarkerSet(lines, Object.values(merges.byPlait.sides), size)) throw refuseAmbiguous(path);
  return undefined;
}

function readMarkers(lines: Lines, source: Source, merges: Merges | undefined): MarkedText {
  const { path, markerSize } = source;
  const sideOf = (side: Side): Lines | undefined => (merges?.byPlait.sides ?? stageLines(source))[side];
  const known = SIDES.map(sideOf).filter((side) => side !== undefined);
  if (known.length === 0) return readMarkedText(lines, { path, markerSize });

  const minSize = markerSize ?? DEFAULT_MARKER_SIZE;
  const size = findMarkerSize(lines, known, minSize);
  if (size === undefined) {
    const nestedSize = findNestedMarkerSize(lines, minSize);
    if (nestedSize) return readMarkedText(lines, { path, markerSize: nestedSize });
    return (merges && readHiddenConflicts(lines, path, minSize, merges)) ?? unmarkedText(lines);
  }
  const mayMislead =
    merges && Object.values(merges.byPlait.versions).some((text) => markersOfSize(text, size).length > 0);
  return mayMislead
    ? readAmongLookalikes(lines, path, size, merges)
    : readMarkedText(lines, { path, markerSize: size });
}

/** Cuts a file's text at its conflicts. With the three versions at hand, each conflict is whole and has its base. */
export function readDraft(source: Source, { lines, encoding }: Decoded): TextDraft {
  const merges = mergesOf(source);
  const ending = endingOf(lines[0] ?? '') || '\n';
  const text = unlessDamaged(() => readMarkers(lines, source, merges));
  if (text instanceof PlaitError) {
    return { document: { encoding, ending, texts: [lines], conflicts: [], damage: text.message }, choices: [] };
  }
  const { placed, merge } = placeBest(text, merges);
  const builder = new ConflictBuilder(source, text, merge, ending);
  const conflicts = placed.map((conflict) => builder.conflict(conflict));
  const texts = [...placed, undefined].map((next, index) =>
    text.sides.ours.slice(placed[index - 1]?.place.ours.end, next?.place.ours.start),
  );
  const choices = placed.map((conflict, index) => builder.choiceMade(conflict, conflicts[index]));
  return { document: { encoding, ending, texts, conflicts }, choices };
}
