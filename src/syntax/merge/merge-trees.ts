// Merges three syntax trees from the top, and opens only the nodes whose lines conflict.
import { mapVersions, SIDES, trivialSide, VERSIONS, type Versions } from '../../diff3/versions.js';
import type { Language } from '../language.js';
import { Part } from '../part.js';
import type { SyntaxTree } from '../tree.js';
import { Context } from './context.js';
import { listsOf } from './items.js';
import { mergeList } from './merge-list.js';
import { mergeAsText, mergeLines } from './merge-text.js';
import { findWrapper, keepsKind } from './moves.js';
import { indentAt, Output } from './output.js';
import { isAtom } from './tokens.js';

/** Writes the merge of parts that need not be opened. False if they must be. */
function mergeUnopened(parts: Versions<Part>, context: Context): boolean {
  const { output } = context;
  if (SIDES.some((side) => output.holdsMove(parts[side]))) return false;
  const side = trivialSide(mapVersions(parts, ({ text }) => text));
  if (side) {
    output.copy(parts[side]);
    return true;
  }
  const isInPlace = VERSIONS.every((version) => indentAt(parts[version]) === output.indent);
  const lines = isInPlace && parts.base.parent ? mergeLines(parts, context) : undefined;
  if (lines?.clean) {
    output.write(lines.text);
    return true;
  }
  const wrapper = findWrapper(parts, context);
  if (!wrapper) return false;
  const start = output.text.length;
  mergeParts({ base: wrapper, ours: wrapper, theirs: wrapper }, context);
  // A chain such as `a | b | c` nests, but it is a list whose order may matter.
  if (wrapper.type === parts.base.type) output.mark('chained', start);
  return true;
}

function mergeParts(parts: Versions<Part>, context: Context): void {
  const { output, language } = context;
  const moved = parts.ours === parts.theirs && !output.followed.has(parts.ours) && output.moves.get(parts.ours);
  if (moved) {
    const start = output.text.length;
    output.followed.add(parts.ours);
    mergeParts(moved, context);
    output.mark(keepsKind(moved) ? 'moved' : 'misfit', start);
  } else if (!mergeUnopened(parts, context)) {
    const canOpen = VERSIONS.every((version) => parts[version].type === parts.base.type && !isAtom(parts[version]));
    const lists = canOpen ? listsOf(parts, language) : undefined;
    if (lists) mergeList(lists, context);
    else mergeAsText(parts, context);
  }
}

/** The merged text, with marks where it needed a reason, is in doubt, or could not be merged. May throw `LimitPassed`. */
export function mergeTrees(trees: Versions<SyntaxTree>, language: Language): Output {
  const roots = mapVersions(trees, Part.rootOf);
  const context = new Context(language, roots, new Output(), mergeParts);
  mergeParts(roots, context);
  const { moves, followed } = context.output;
  if (followed.size === moves.size) return context.output;

  // The new place of moved code may come before the old one, where the move is found.
  const output = new Output(moves);
  context.output = output;
  mergeParts(roots, context);
  if (output.followed.size < moves.size) output.mark('clash', 0);
  return output;
}
