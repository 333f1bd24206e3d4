// The parsers of data formats list values, but not punctuation or comments. A syntax tree has those too.
import type { Range } from '../../align/range.js';
import { NO_CHILDREN, type SyntaxNode } from '../tree.js';

export function leaf(type: string, { start, end }: Range, field?: string): SyntaxNode {
  return { type, field, named: true, start, end, children: NO_CHILDREN };
}

/** A comment, or a symbol. Only these and white space lie between the values that a parser lists. */
const BETWEEN_VALUES = /(#.*|\/\/.*|\/\*[\s\S]*?\*\/)|[,:=[\]{}]|[^\s,:=[\]{}]+/g;

function tokensIn(text: string, start: number, end: number): SyntaxNode[] {
  return Array.from(text.slice(start, end).matchAll(BETWEEN_VALUES), ({ 0: token, 1: comment, index }) => ({
    ...leaf(comment ? 'comment' : token, { start: start + index, end: start + index + token.length }),
    named: comment !== undefined,
  }));
}

/** Gives a node these children, and a child for each comment and symbol between them. */
export function withChildren(node: SyntaxNode, values: readonly SyntaxNode[], text: string): SyntaxNode {
  const children = values.flatMap((value, at) => [
    ...tokensIn(text, values[at - 1]?.end ?? node.start, value.start),
    value,
  ]);
  return { ...node, children: children.concat(tokensIn(text, values.at(-1)?.end ?? node.start, node.end)) };
}

export function documentOf(values: readonly SyntaxNode[], text: string): SyntaxNode {
  return withChildren(leaf('document', { start: 0, end: text.length }), values, text);
}
