import { PlaitError, type Side } from 'plait-merge';
import { lazy, memo } from '../memo.js';
import { ConflictBuilder } from './build-conflict.js';
import type { TextDraft } from './document.js';
import { type MarkedText, readMarkedText, unmarkedText } from './marked-text.js';
import {
  DEFAULT_MARKER_SIZE,
  findLookalikes,
  findMarkerSize,
  findNestedMarkerSize,
  hasMarkerOfSize,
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

function readMarkers(lines: Lines, source: Source, merges: Merges | undefined): MarkedText {
  const { path, markerSize } = source;
  const sideOf = (side: Side): Lines | undefined => (merges?.byPlait.sides ?? stageLines(source))[side];
  const known = SIDES.map(sideOf).filter((side) => side !== undefined);
  if (known.length === 0) return readMarkedText(lines, { path, markerSize });

  const minSize = markerSize ?? DEFAULT_MARKER_SIZE;
  const size = findMarkerSize(lines, known, minSize);
  if (size === undefined) {
    const nestedSize = findNestedMarkerSize(lines, minSize);
    return nestedSize ? readMarkedText(lines, { path, markerSize: nestedSize }) : unmarkedText(lines);
  }
  const mayMislead = merges && Object.values(merges.byPlait.versions).some((text) => hasMarkerOfSize(text, size));
  const lookalikes = mayMislead ? findLookalikes(lines, size, [merges.byPlait, merges.byGit()]) : undefined;
  return readMarkedText(lines, { path, markerSize: size, lookalikes });
}

/** By the merge that explains more of the markers or, failing a difference there, has fewer conflicts without any. */
function placeBest(text: MarkedText, merges: Merges | undefined): { placed: Placed[]; merge?: StageMerge } {
  if (!merges) return { placed: text.blocks.map(asOnDisk) };
  const attempt = (merge: StageMerge) => {
    const placed = placeConflicts(text, merge);
    const unexplained = placed.filter(({ kind }) => kind === 'block' || kind === 'edited').length;
    const unmarked = merge.places.length - placed.filter(({ kind }) => kind === 'open').length;
    return { placed, merge, unexplained, unmarked };
  };
  const first = attempt(merges.byPlait);
  const second = first.unexplained + first.unmarked > 0 ? attempt(merges.byGit()) : first;
  return (second.unexplained - first.unexplained || second.unmarked - first.unmarked) < 0 ? second : first;
}

/** Cuts a file's text at its conflicts. With the three versions at hand, each conflict is whole and has its base. */
export function readDraft(source: Source, { lines, encoding }: Decoded): TextDraft {
  const merges = mergesOf(source);
  const ending = endingOf(lines[0] ?? '') || '\n';
  let text: MarkedText;
  try {
    text = readMarkers(lines, source, merges);
  } catch (error) {
    if (!(error instanceof PlaitError && error.code === 'corrupt')) throw error;
    return { document: { encoding, ending, texts: [lines], conflicts: [], damage: error.message }, choices: [] };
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
