// A file's versions are mostly alike, so each is parsed as an edit of the one before, and shares its unchanged nodes.
import type { Point } from 'web-tree-sitter';
import { lengthOf, type Range } from '../../align/range.js';
import { diff } from '../../align/sequences.js';
import { splitLines } from '../../text/split-lines.js';
import type { SyntaxNode } from '../tree.js';

/** Lines that were replaced, as tree-sitter wants to hear of it: before any edit that stands earlier in the text. */
export interface LineEdit {
  readonly startIndex: number;
  readonly oldEndIndex: number;
  readonly newEndIndex: number;
  readonly startPosition: Point;
  readonly oldEndPosition: Point;
  readonly newEndPosition: Point;
}

/** A range of the new text that the old one has too, `shift` code units earlier. */
export interface KeptRange extends Range {
  readonly shift: number;
}

export interface LineEdits {
  readonly lastFirst: readonly LineEdit[];
  readonly kept: readonly KeptRange[];
}

function pointAfter(row: number, lines: readonly string[]): Point {
  const last = lines.at(-1) ?? '\n';
  return last.endsWith('\n')
    ? { row: row + lines.length, column: 0 }
    : { row: row + lines.length - 1, column: last.length };
}

/** Undefined if the texts have too little in common for edits to save time. */
export function lineEdits(oldText: string, newText: string): LineEdits | undefined {
  const [before, after] = [oldText, newText].map(splitLines);
  if (Math.abs(before.length - after.length) * 2 > after.length) return undefined;
  const { hunks } = diff(before, after);
  if (hunks.reduce((sum, { b }) => sum + lengthOf(b), 0) * 2 >= after.length) return undefined;
  const edits: LineEdit[] = [];
  const kept: KeptRange[] = [];
  let [row, oldEnd, shift] = [0, 0, 0];
  for (const { a, b } of hunks) {
    const [removed, added] = [before.slice(a.start, a.end), after.slice(b.start, b.end)];
    const startIndex = oldEnd + before.slice(row, a.start).join('').length;
    kept.push({ start: oldEnd + shift, end: startIndex + shift, shift });
    const edit = {
      startIndex,
      oldEndIndex: startIndex + removed.join('').length,
      newEndIndex: startIndex + added.join('').length,
      startPosition: { row: a.start, column: 0 },
      oldEndPosition: pointAfter(a.start, removed),
      newEndPosition: pointAfter(a.start, added),
    };
    edits.push(edit);
    [row, oldEnd, shift] = [a.end, edit.oldEndIndex, shift + edit.newEndIndex - edit.oldEndIndex];
  }
  return { lastFirst: edits.reverse(), kept: [...kept, { start: oldEnd + shift, end: newText.length, shift }] };
}

/** The last of these ranges, which are in order, that starts at the offset or before it. */
function rangeAt<R extends Range>(ranges: readonly R[], offset: number): R | undefined {
  let [low, high] = [0, ranges.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ranges[middle].start <= offset) low = middle + 1;
    else high = middle;
  }
  return ranges[low - 1];
}

/** A node of an earlier tree at its new place. Its children move when they are first read, which most never are. */
class MovedNode implements SyntaxNode {
  readonly type: string;
  readonly field: string | undefined;
  readonly named: boolean;
  readonly start: number;
  readonly end: number;
  /** Never a moved node itself, so that a tree does not keep all those before it alive. */
  readonly #original: SyntaxNode;
  #children: readonly SyntaxNode[] | undefined;

  constructor(node: SyntaxNode, shift: number, field: string | undefined) {
    this.type = node.type;
    this.field = field;
    this.named = node.named;
    this.start = node.start + shift;
    this.end = node.end + shift;
    this.#original = node instanceof MovedNode ? node.#original : node;
  }

  get children(): readonly SyntaxNode[] {
    const { children, start } = this.#original;
    if (children.length === 0 || start === this.start) return children;
    this.#children ??= children.map((child) => new MovedNode(child, this.start - start, child.field));
    return this.#children;
  }
}

/** Finds a node of the new tree in the old one, and gives a copy at its new place. */
export type NodeFinder = (node: Omit<SyntaxNode, 'children' | 'named'>, depth: number) => SyntaxNode | undefined;

/** `reparsed` are the ranges whose syntax changed, even if their text did not. */
export function keptNodes(oldRoot: SyntaxNode, kept: readonly KeptRange[], reparsed: readonly Range[]): NodeFinder {
  return ({ type, field, start, end }, depth) => {
    const around = rangeAt(kept, start);
    if (!around || end > around.end || (rangeAt(reparsed, end - 1)?.end ?? 0) > start) return undefined;
    const [oldStart, oldEnd] = [start - around.shift, end - around.shift];
    let old: SyntaxNode | undefined = oldRoot;
    let oldDepth = 0;
    for (; old && !(old.start === oldStart && old.end === oldEnd && old.type === type); oldDepth++)
      old = rangeAt(old.children, oldStart);
    // Deeper than before, the node's own children might pass the limit on depth.
    return old && depth <= oldDepth ? new MovedNode(old, around.shift, field) : undefined;
  };
}
