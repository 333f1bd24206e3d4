// An outline is every text that a merge can become as its conflicts are settled, as a graph with a line on each edge.
// The merge reports where it printed its markers, so each edge knows whether its line is a marker or content.
import type { Range } from '../../align/range.js';
import { stringFromUnits } from '../bytes.js';
import { splitLines, withoutEnding } from '../split-lines.js';
import type { MarkerSign } from './markers.js';
import type { Printed } from './print.js';

/** Takes one line of content, or one marker with any label, or with neither set no line at all. */
export interface OutlineEdge {
  readonly to: number;
  readonly content?: string;
  readonly marker?: MarkerSign;
}

/** The edges that leave each node. Every path leads from `START` to `END`. */
export type Outline = readonly (readonly OutlineEdge[])[];

export const START = 0;
export const END = 1;

type Step = Omit<OutlineEdge, 'to'>;

/** One character a byte, and no line endings: markers hide that a last line has none. */
function bareLines(text: Uint8Array): string[] {
  return splitLines(stringFromUnits(text)).map(withoutEnding);
}

/** Lines of content that `isRelevant` rejects are left out. */
export function outlineOf({ text, markerSets }: Printed, isRelevant: (line: string) => boolean): Outline {
  const nodes: OutlineEdge[][] = [[], []];
  const addNode = (): number => nodes.push([]) - 1;
  const stepsIn = ({ start, end }: Range): Step[] =>
    bareLines(text.subarray(start, end))
      .filter(isRelevant)
      .map((content) => ({ content }));

  function addPath(from: number, steps: readonly Step[], to: number): void {
    let node = from;
    for (const step of steps.slice(0, -1)) {
      const next = addNode();
      nodes[node].push({ ...step, to: next });
      node = next;
    }
    nodes[node].push({ ...steps.at(-1), to });
  }

  let node = START;
  let done = 0;
  for (const { opening, base: baseMarker, separator, closing } of markerSets) {
    const [before, after] = [addNode(), addNode()];
    addPath(node, stepsIn({ start: done, end: opening.start }), before);
    const ours = stepsIn({ start: opening.end, end: (baseMarker ?? separator).start });
    const base = baseMarker && stepsIn({ start: baseMarker.end, end: separator.start });
    const theirs = stepsIn({ start: separator.end, end: closing.start });
    const open = (middle: readonly Step[]): Step[] => [
      { marker: '<' },
      ...ours,
      ...middle,
      { marker: '=' },
      ...theirs,
      { marker: '>' },
    ];
    const forms = [open([]), ours, theirs, [...ours, ...theirs], [...theirs, ...ours], []];
    if (base) forms.push(open([{ marker: '|' }, ...base]), base);
    for (const form of forms) addPath(before, form, after);
    node = after;
    done = closing.end;
  }
  addPath(node, stepsIn({ start: done, end: text.length }), END);
  return nodes;
}
