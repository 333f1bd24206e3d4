import { type Document, type Pair, type ParsedNode, parseAllDocuments, visit } from 'yaml';
import type { Range } from '../../align/range.js';
import { checkDepth } from '../limits.js';
import type { SyntaxNode, SyntaxTree } from '../tree.js';
import { documentOf, leaf, withChildren } from './build-tree.js';

type YamlPair = Pair<ParsedNode | null, ParsedNode | null>;

/** The node or pair, or nothing for an empty value. It ends with its last visible character. */
function copyNode(node: ParsedNode | YamlPair | null, text: string, depth: number, field?: string): SyntaxNode[] {
  checkDepth(depth);
  if (!node) return [];
  if ('key' in node) return copyPair(node, text, depth);
  const [start, limit] = node.range;
  const end = start + text.slice(start, limit).trimEnd().length;
  if (!('items' in node))
    return start === end ? [] : [leaf('value' in node ? 'scalar' : 'alias', { start, end }, field)];
  const values = node.items.flatMap((item) => copyNode(item as ParsedNode | YamlPair, text, depth + 1));
  const isSequence = node.flow ? text[start] === '[' : !node.items.some((item) => 'key' in item);
  const kind = isSequence ? 'sequence' : 'mapping';
  const range = { start, end: node.flow ? end : (values.at(-1)?.end ?? end) };
  return [withChildren(leaf(node.flow ? `flow_${kind}` : kind, range, field), values, text)];
}

function copyPair({ key, value }: YamlPair, text: string, depth: number): SyntaxNode[] {
  const parts = [...copyNode(key, text, depth + 1, 'key'), ...copyNode(value, text, depth + 1, 'value')];
  const last = parts.at(-1);
  if (!last) return [];
  // A key with an empty value ends with its colon.
  const colon = last.field === 'key' ? /^[ \t]*:/.exec(text.slice(last.end, last.end + 80))?.[0] : undefined;
  return [withChildren(leaf('pair', { start: parts[0].start, end: last.end + (colon?.length ?? 0) }), parts, text)];
}

/** The aliases that come before their anchor. One that has no anchor at all is a missing name. */
function earlyAliases(document: Document): Range[] {
  const anchors = new Set<string>();
  const waiting: (Range & { name: string })[] = [];
  visit(document, {
    Value: (_, { anchor }) => {
      if (anchor) anchors.add(anchor);
    },
    Alias: (_, { source: name, range }) => {
      if (range && !anchors.has(name)) waiting.push({ name, start: range[0], end: range[1] });
    },
  });
  return waiting.filter(({ name }) => anchors.has(name));
}

/**
 * YAML. Its nodes are `document`, `mapping`, `flow_mapping`, `pair` (with `key` and `value`), `sequence`,
 * `flow_sequence`, `scalar` and `alias`. An anchor or a tag is a symbol before its value. A repeated key is no error.
 */
export function parseYaml(text: string): SyntaxTree {
  const documents = parseAllDocuments(text, { uniqueKeys: false, prettyErrors: false, schema: 'failsafe' });
  const values = documents.flatMap(({ contents }) => copyNode(contents, text, 1));
  const errors = documents.flatMap((document) => document.errors.map(({ pos: [start, end] }) => ({ start, end })));
  return { text, root: documentOf(values, text), errors: [...errors, ...documents.flatMap(earlyAliases)] };
}
