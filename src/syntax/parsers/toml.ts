import { type AST, ParseError, parseTOML } from 'toml-eslint-parser';
import { checkDepth } from '../limits.js';
import type { SyntaxNode, SyntaxTree } from '../tree.js';
import { documentOf, leaf, withChildren } from './build-tree.js';

type TomlNode = AST.TOMLTable | AST.TOMLKeyValue | AST.TOMLKey | AST.TOMLContentNode;

function copyNode(node: TomlNode, text: string, depth: number, field?: string): SyntaxNode {
  checkDepth(depth);
  const range = { start: node.range[0], end: node.range[1] };
  const copy = (child: TomlNode, role?: string): SyntaxNode => copyNode(child, text, depth + 1, role);
  const copyAll = (list: readonly TomlNode[]): SyntaxNode[] => list.map((child) => copy(child));
  const branch = (type: string, values: SyntaxNode[]): SyntaxNode =>
    withChildren(leaf(type, range, field), values, text);
  switch (node.type) {
    case 'TOMLTable':
      return branch(node.kind === 'array' ? 'array_table' : 'table', [copy(node.key, 'key'), ...copyAll(node.body)]);
    case 'TOMLKeyValue':
      return branch('pair', [copy(node.key, 'key'), copy(node.value, 'value')]);
    case 'TOMLInlineTable':
      return branch('inline_table', copyAll(node.body));
    case 'TOMLArray':
      return branch('array', copyAll(node.elements));
    default:
      return leaf(node.type === 'TOMLKey' ? 'key' : 'scalar', range, field);
  }
}

/**
 * TOML. Its nodes are `document`, `table` and `array_table` (with a `key`, then pairs), `pair` (with `key` and `value`),
 * `inline_table`, `array`, `key` and `scalar`. The parser stops at the first error, and a repeated key is one.
 */
export function parseToml(text: string): SyntaxTree {
  try {
    const [{ body }] = parseTOML(text.replace(/^\ufeff/, ' ')).body;
    const values = body.map((node) => copyNode(node, text, 1));
    return { text, root: documentOf(values, text), errors: [] };
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    const root = leaf('document', { start: 0, end: text.length });
    return { text, root, errors: [{ start: error.index, end: error.index }] };
  }
}
