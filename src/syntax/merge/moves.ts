// Follows code that one side moved to another parent, such as a method to another class or a call into an `if`.
import { opposite, SIDES, type Side, type Versions } from '../../diff3/versions.js';
import type { Part } from '../part.js';
import type { Context } from './context.js';
import { attachedText, type Item } from './items.js';
import { textBefore } from './output.js';
import { isAtom, operatorsOf, shapeOf, wordsOf } from './tokens.js';

/** Shorter code may be the same in two places by chance. */
const MIN_WORDS = 4;
/** Less is needed where the copy is inside what took its place, but for a literal such as `1.5`. */
const MIN_WRAPPED_WORDS = 2;

/** The parts in a tree that differ from `model` only in format. */
function copiesOf(model: Part, root: Part, context: Context): Part[] {
  const [word] = wordsOf(model).toSorted((a, b) => b.length - a.length);
  const search = (part: Part): Part[] => {
    context.spend(1 + ((part.end - part.start) >> 6));
    if (!part.text.includes(word)) return [];
    const isCopy =
      part.type === model.type && wordsOf(part).length === wordsOf(model).length && shapeOf(part) === shapeOf(model);
    return isCopy ? [part] : part.children.flatMap(search);
  };
  return search(root);
}

/** True if the side that lacks an item has it in one other place. The edit is then made there, in a second pass. */
export function findMoved(base: Item, edited: Item, editor: Side, context: Context): boolean {
  if (wordsOf(base.core).length < MIN_WORDS || attachedText(base) !== attachedText(edited)) return false;
  const [moved, ...others] = copiesOf(base.core, context.roots[opposite(editor)], context);
  if (!moved || others.length > 0 || copiesOf(base.core, context.roots.base, context).length > 1) return false;
  context.output.moves.set(moved, { base: base.core, ours: moved, theirs: moved, [editor]: edited.core });
  return true;
}

/** The side that put the whole part inside something new, as `await f(a, b)` does. The edit is then made inside that. */
export function findWrapper(parts: Versions<Part>, context: Context): Part | undefined {
  const { base } = parts;
  if (!base.parent || base.type === 'group' || wordsOf(base).length < (isAtom(base) ? MIN_WORDS : MIN_WRAPPED_WORDS))
    return undefined;
  // A block with one statement is opened instead, so that the statement is what was wrapped.
  const [only, second] = base.elements;
  const hasOneStatement = base.children.length === 1 || (only && !second && textBefore(only).trim() === '');
  if (hasOneStatement && SIDES.every((side) => parts[side].type === base.type)) return undefined;
  const copies = SIDES.map((side) =>
    wordsOf(parts[side]).length >= wordsOf(base).length
      ? copiesOf(base, parts[side], context).filter((copy) => copy !== parts[side])
      : [],
  );
  const [inner, ...others] = copies.flat();
  if (!inner || others.length > 0) return undefined;
  const side = copies[0].length > 0 ? 'ours' : 'theirs';
  context.output.moves.set(inner, { ...parts, [side]: inner });
  return parts[side];
}

/** False if the edit made another kind of thing, which may not fit its new place: `a + 1` for `a.b` in `2 * a.b`. */
export function keepsKind({ base, ...sides }: Versions<Part>): boolean {
  return SIDES.every((side) => sides[side].type === base.type && operatorsOf(sides[side]) === operatorsOf(base));
}
