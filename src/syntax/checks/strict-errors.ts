// Tree-sitter's grammars are made for editors, and accept some code that a compiler rejects.
import type { SyntaxNode } from '../tree.js';
import { isAmong, rulesFor } from './look-up.js';
import type { StrictRules } from './rules.js';
import type { Source } from './source.js';

function misindented(source: Source, block: SyntaxNode, isRoot: boolean): SyntaxNode[] {
  const statements = source.select(block, '*');
  if (statements.length === 0) return isRoot ? [] : [block];
  const indents = statements.map((statement) => source.textBefore(statement).replace(/^\ufeff|\f/g, ''));
  const expected = isRoot ? '' : indents[0];
  return statements.filter((_, at) => indents[at] !== expected && indents[at].trim() === '');
}

/** The nodes that break one of the rules for this node. */
export function strictErrors(
  source: Source,
  node: SyntaxNode,
  around: readonly SyntaxNode[],
  rules: StrictRules,
): SyntaxNode[] {
  const errors = isAmong(node.type, rules.indented) ? misindented(source, node, around.length === 0) : [];
  for (const { never, after, until } of rulesFor(rules.order, node.type)) {
    const [first] = source.select(node, after);
    const end = source.select(node, until)[0]?.start ?? node.end;
    const late = first && source.select(node, never).find(({ start }) => start > first.start && start < end);
    if (late) errors.push(late);
  }
  for (const { nearest, is = nearest, has = '' } of rulesFor(rules.context, node.type)) {
    const context = around.findLast(({ type }) => isAmong(type, nearest));
    if (context && !(isAmong(context.type, is) && source.has(context, has))) errors.push(node);
  }
  for (const path of rulesFor(rules.needs, node.type)) if (!source.has(node, path)) errors.push(node);
  return errors;
}
