// Fits a file to an outline with the fewest lines added and removed: the edit distance to a graph, a row at a time.
import type { Marker } from './markers.js';
import { END, type Outline, type OutlineEdge, START } from './outline.js';

/** A line of the file. `marker` is set if it looks like one. */
export interface FileLine {
  readonly content: string;
  readonly marker?: Marker;
}

/** The lines taken for markers so far, last first. Equal lists are the same object. */
interface MarkerList {
  readonly last?: Marker;
  readonly earlier?: MarkerList;
}

/** The cheapest paths to a node. `markers` is undefined if they disagree on which lines are markers. */
interface Paths {
  readonly edits: number;
  readonly markers: MarkerList | undefined;
}

/** How well a file fits. `markers` is undefined if fits that are equally good disagree on them. */
export interface Fit {
  readonly edits: number;
  readonly markers: readonly Marker[] | undefined;
}

/** The paths that have read the same lines of the file, by the node at which they end. */
class Row {
  readonly paths = new Map<number, Paths>();

  constructor(
    private readonly outline: Outline,
    private readonly maxEdits: number,
  ) {}

  /** Also reaches the nodes after `node`, at one edit for each line of the outline that the file then lacks. */
  reach(node: number, edits: number, markers: MarkerList | undefined): void {
    const pending = [{ node, edits, markers }];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const known = this.paths.get(next.node);
      if (next.edits > (known?.edits ?? this.maxEdits)) continue;
      const isTie = known?.edits === next.edits;
      if (isTie && (known.markers === next.markers || !known.markers)) continue;
      const paths = { edits: next.edits, markers: isTie ? undefined : next.markers };
      this.paths.set(next.node, paths);
      for (const edge of this.outline[next.node]) {
        pending.push({ node: edge.to, edits: paths.edits + (takesLine(edge) ? 1 : 0), markers: paths.markers });
      }
    }
  }
}

function takesLine({ content, marker }: OutlineEdge): boolean {
  return content !== undefined || marker !== undefined;
}

/** A line that the outline does not have is a marker if it looks like one, but for `=` and `|` outside a conflict. */
function isMarkerIfAdded({ sign }: Marker, before: MarkerList | undefined): boolean {
  return sign === '<' || sign === '>' || (before?.last?.sign ?? '>') !== '>';
}

function rowAfter(row: Row, { content, marker }: FileLine, outline: Outline, maxEdits: number): Row {
  const next = new Row(outline, maxEdits);
  const extended = new Map<MarkerList, MarkerList>();
  function withMarker(earlier: MarkerList | undefined): MarkerList | undefined {
    if (earlier && !extended.has(earlier)) extended.set(earlier, { last: marker, earlier });
    return earlier && extended.get(earlier);
  }
  // The cheapest go first, so that few nodes are reached twice.
  for (const [node, { edits, markers }] of [...row.paths].sort(([, a], [, b]) => a.edits - b.edits)) {
    for (const edge of outline[node]) {
      if (edge.content === content) next.reach(edge.to, edits, markers);
      else if (marker && edge.marker === marker.sign) next.reach(edge.to, edits, withMarker(markers));
    }
    next.reach(node, edits + 1, marker && isMarkerIfAdded(marker, markers) ? withMarker(markers) : markers);
  }
  return next;
}

/** Undefined if that takes more than `maxEdits`. The time grows with the number of lines times `maxEdits`. */
export function fitOutline(lines: readonly FileLine[], outline: Outline, maxEdits: number): Fit | undefined {
  let row = new Row(outline, maxEdits);
  row.reach(START, 0, {});
  for (const line of lines) {
    row = rowAfter(row, line, outline, maxEdits);
    if (row.paths.size === 0) return undefined;
  }
  const best = row.paths.get(END);
  if (!best?.markers) return best && { edits: best.edits, markers: undefined };
  const markers: Marker[] = [];
  for (let list: MarkerList | undefined = best.markers; list?.last; list = list.earlier) markers.push(list.last);
  return { edits: best.edits, markers: markers.reverse() };
}
