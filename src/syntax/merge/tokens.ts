import { memoize } from '../../resolve/memoize.js';
import type { Part } from '../part.js';

/** Nodes whose inner white space is content. */
const LITERAL = /(?<!concatenated_)string|heredoc|nowdoc|regex|comment$|^char|^ERROR$/;

/** True if a part is merged as text, and not by its children. */
export function isAtom(part: Part): boolean {
  return part.children.length === 0 || LITERAL.test(part.type);
}

/** The atoms of a part, in order. */
export function atomsOf(part: Part, atoms: Part[] = []): Part[] {
  if (isAtom(part)) atoms.push(part);
  else for (const child of part.children) atomsOf(child, atoms);
  return atoms;
}

/** Set for a string that means the same in either kind of quotes. */
export function plainString({ type, text }: Part): { quote: string; content: string } | undefined {
  const match = type === 'string' && /^(["'])([^"'\\$#\n]*)\1$/.exec(text);
  return match ? { quote: match[1], content: match[2] } : undefined;
}

function printShape(part: Part): string {
  if (part.isComment) return part.text.replace(/\s+/g, ' ');
  if (isAtom(part)) return plainString(part)?.content.concat('"') ?? part.text;
  const { children, source } = part;
  // Some grammars give no node to a part of the text, such as an operator.
  const shapes = children.map(
    (child, at) => source.slice(children[at - 1]?.end ?? part.start, child.start).trim() + printShape(child),
  );
  const lastComma = children.findLastIndex(({ named }) => named) + 1;
  const rest = source.slice(children[children.length - 1].end, part.end).trim();
  // After a single element, a comma may make a tuple.
  const isList = part.elements.length > 1 || /argument|parameter|import|^list|array|object|dict/.test(part.type);
  return `\x01${shapes.filter((shape, at) => !isList || at !== lastComma || shape !== ',').join('\x02')}${rest}\x03`;
}

/** Equal for parts that differ only in format: in white space, a trailing comma, or the quotes of a plain string. */
export const shapeOf = /* @__PURE__ */ memoize(printShape);

/** A part's own operators, without those of its operands. */
export function operatorsOf({ children }: Part): string {
  return children
    .filter(({ field }) => field?.startsWith('operator'))
    .map(shapeOf)
    .join();
}

/** The words of a part, sorted, so that two can be compared in one pass. */
export const wordsOf = /* @__PURE__ */ memoize((part: Part) => (part.text.match(/[\w\x80-\uffff]+/g) ?? []).sort());

/** How many words both parts have. */
export function sharedWords(first: Part, second: Part): number {
  const [a, b] = [wordsOf(first), wordsOf(second)];
  let shared = 0;
  for (let i = 0, j = 0; i < a.length && j < b.length; ) {
    if (a[i] < b[j]) i++;
    else if (a[i] > b[j]) j++;
    else [shared, i, j] = [shared + 1, i + 1, j + 1];
  }
  return shared;
}

/** From 0 to 1: twice the words that both have, over all their words (Dice's coefficient). */
export function similarity(first: Part, second: Part): number {
  const total = wordsOf(first).length + wordsOf(second).length;
  return total === 0 ? 1 : (2 * sharedWords(first, second)) / total;
}
