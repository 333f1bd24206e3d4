// Finds the conflicts of a fresh merge in the file on disk. The file is read as two texts, one for each side. Any way
// of cutting them into conflicts loses nothing, so long as the two texts are equal between the cuts. That is checked
// for every cut, and where it fails, the markers on disk stand.
import type { Range } from 'plait-merge';
import { SIDES } from '#internal';
import { sameLines } from './byte-lines.js';
import { type FollowedRange, follower } from './follow-lines.js';
import type { BlockOnDisk, MarkedText } from './marked-text.js';
import type { StageMerge } from './stage-merge.js';
import { mapSides, type Sides } from './versions.js';

type Place = Sides<Range>;
type Point = Sides<number>;

/** One of the conflicts of a merge, and where it is on disk. */
interface Found {
  readonly merge: StageMerge;
  readonly index: number;
  readonly place: Place;
}

export type PlacedConflict =
  /** In or around `block`. It is `edited` if its sides were changed by hand. */
  | (Found & { readonly kind: 'open' | 'edited'; readonly block: BlockOnDisk })
  /** Someone settled it, so its markers are gone. */
  | (Found & { readonly kind: 'settled' })
  /** Markers that the merge does not explain. */
  | { readonly kind: 'block'; readonly place: Place; readonly block: BlockOnDisk };

type Candidate = Found & Sides<FollowedRange>;

/** Blocks and conflicts that overlap. */
interface Cluster {
  readonly blocks: BlockOnDisk[];
  readonly candidates: Candidate[];
}

const startOf = (place: Place): Point => mapSides((side) => place[side].start);
const endOf = (place: Place): Point => mapSides((side) => place[side].end);
/** Orders points along the file. One side alone would not: it stands still across a conflict where it is empty. */
const depthOf = ({ ours, theirs }: Point): number => ours + theirs;
const offsetOf = ({ ours, theirs }: Point): number => ours - theirs;

function contains(outer: Place, inner: Place): boolean {
  return SIDES.every((side) => outer[side].start <= inner[side].start && inner[side].end <= outer[side].end);
}

function clustersOf(blocks: readonly BlockOnDisk[], candidates: readonly Candidate[]): Cluster[] {
  const clusters: Cluster[] = [];
  let reach = Number.NEGATIVE_INFINITY;
  const members = [...blocks, ...candidates].sort((a, b) => depthOf(startOf(a.place)) - depthOf(startOf(b.place)));
  for (const member of members) {
    if (depthOf(startOf(member.place)) >= reach) clusters.push({ blocks: [], candidates: [] });
    const cluster = clusters[clusters.length - 1];
    if ('markers' in member) cluster.blocks.push(member);
    else cluster.candidates.push(member);
    reach = Math.max(reach, depthOf(endOf(member.place)));
  }
  return clusters;
}

function agreeBetween({ sides }: MarkedText, from: Point, to: Point): boolean {
  const { ours, theirs } = mapSides((side) => sides[side].slice(from[side], to[side]));
  return to.ours >= from.ours && offsetOf(from) === offsetOf(to) && sameLines(ours, theirs);
}

/** Whether the sides differ nowhere but in `placed`, from the point `from` to the end of the cluster's blocks. */
function isLossless(
  text: MarkedText,
  from: Point,
  placed: readonly PlacedConflict[],
  blocks: readonly BlockOnDisk[],
): boolean {
  const ends = [from, ...placed.map(({ place }) => endOf(place))];
  const [last, blocksEnd] = [ends[placed.length], endOf(blocks[blocks.length - 1].place)];
  return (
    placed.every(({ place }, index) => agreeBetween(text, ends[index], startOf(place))) &&
    (depthOf(last) < depthOf(blocksEnd) ? agreeBetween(text, last, blocksEnd) : agreeBetween(text, blocksEnd, last))
  );
}

function placeUnchanged(
  { merge, index, ours, theirs }: Candidate,
  blocks: readonly BlockOnDisk[],
): PlacedConflict | undefined {
  if (!ours.exact || !theirs.exact) return undefined;
  const place = { ours: ours.exact, theirs: theirs.exact };
  const block = blocks.find((block) => depthOf(endOf(block.place)) > depthOf(startOf(place)));
  return block && { kind: 'open', merge, place, index, block };
}

/** Edits count as part of a side only inside markers. Otherwise choosing the other side would drop them. */
function placeEdited(candidate: Candidate, blocks: readonly BlockOnDisk[]): PlacedConflict | undefined {
  const { merge, index, place } = candidate;
  const block = blocks.find((block) => contains(block.place, place));
  const unchanged = placeUnchanged(candidate, blocks);
  return block && !(unchanged && contains(unchanged.place, place))
    ? { kind: 'edited', merge, place, index, block }
    : unchanged;
}

function placeSettled(text: MarkedText, from: Point, candidates: readonly Candidate[]): PlacedConflict[] {
  const [{ merge, index, place, ours, theirs }] = candidates;
  const isCertain =
    candidates.length === 1 &&
    ours.isContained &&
    theirs.isContained &&
    agreeBetween(text, from, startOf(place)) &&
    agreeBetween(text, startOf(place), endOf(place));
  return isCertain ? [{ kind: 'settled', merge, place, index }] : [];
}

function placeCluster(text: MarkedText, from: Point, { blocks, candidates }: Cluster): PlacedConflict[] {
  if (blocks.length === 0) return placeSettled(text, from, candidates);
  for (const placeOne of [placeUnchanged, placeEdited]) {
    const placed = candidates.flatMap((candidate) => placeOne(candidate, blocks) ?? []);
    if (placed.length > 0 && isLossless(text, from, placed, blocks)) return placed;
  }
  return blocks.map(asOnDisk);
}

export function asOnDisk(block: BlockOnDisk): PlacedConflict {
  return { kind: 'block', place: block.place, block };
}

/** Where each conflict is in the file on disk. The results are in order and do not overlap. */
export function placeConflicts(text: MarkedText, merge: StageMerge): PlacedConflict[] {
  const follow = mapSides((side) => follower(merge.sides[side], text.sides[side]));
  const candidates = merge.places.map((place, index): Candidate => {
    const followed = mapSides((side) => follow[side](place[side]));
    return { ...followed, merge, index, place: mapSides((side) => followed[side].loose) };
  });
  let from: Point = { ours: 0, theirs: 0 };
  return clustersOf(text.blocks, candidates).flatMap((cluster) => {
    const placed = placeCluster(text, from, cluster);
    if (placed.length > 0) from = endOf(placed[placed.length - 1].place);
    return placed;
  });
}
