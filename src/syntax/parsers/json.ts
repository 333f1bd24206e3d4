import { type Node, type ParseError, parseTree } from 'jsonc-parser';
import { checkDepth } from '../limits.js';
import type { SyntaxNode, SyntaxTree } from '../tree.js';
import { documentOf, leaf, withChildren } from './build-tree.js';

function copyNode(node: Node, text: string, depth: number, field?: string): SyntaxNode {
  checkDepth(depth);
  const isPair = node.type === 'property';
  const copy = leaf(isPair ? 'pair' : node.type, { start: node.offset, end: node.offset + node.length }, field);
  const fields = isPair ? ['key', 'value'] : [];
  const values = node.children?.map((child, at) => copyNode(child, text, depth + 1, fields[at]));
  return values ? withChildren(copy, values, text) : copy;
}

/** JSON, with comments. Its nodes are `document`, `object`, `pair` (with `key` and `value`), `array` and the scalars. */
export function parseJson(text: string): SyntaxTree {
  const errors: ParseError[] = [];
  const value = parseTree(text.replace(/^\ufeff/, ' '), errors, { allowEmptyContent: true });
  return {
    text,
    root: documentOf(value ? [copyNode(value, text, 1)] : [], text),
    errors: errors.map(({ offset, length }) => ({ start: offset, end: offset + length })),
  };
}
