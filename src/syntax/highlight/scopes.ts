// The functions, classes and keys of a text, found by the fields that grammars share, such as `name` and `body`.
import type { Range } from '../../align/range.js';
import { childIn, type SyntaxNode, type SyntaxTree } from '../tree.js';

export interface Scope extends Range {
  /** Such as `Cart`, `total()`, `dependencies` or `test('adds up')`. */
  readonly name: string;
}

const FUNCTION = /function|method|constructor|lambda|closure|func_literal|^(?:do_)?block$/;
const DEFINITION = /(?:definition|declaration|declarator|_item|_spec|specifier|_expression|^class|^module|method)$/;
const CALL = /call|invocation/;
const MAX_NAME_LENGTH = 60;

/** In C, a name lies within its declarators: `*name(int)` is a pointer's, around a function's. */
function declaredName(node: SyntaxNode): SyntaxNode | undefined {
  const inner =
    childIn(node, 'declarator') ?? (node.type === 'reference_declarator' ? node.children.at(-1) : undefined);
  return inner && (declaredName(inner) ?? inner);
}

/** A call with a title and a block, as in `describe('cart', () => {})` or Ruby's `it 'adds' do`. */
function titledCall(node: SyntaxNode, textOf: (node: Range) => string): string | undefined {
  const list = childIn(node, 'arguments');
  const [title, ...rest] = list?.children.filter(({ named }) => named) ?? [];
  const hasBlock = childIn(node, 'block') ?? rest.find(({ type }) => FUNCTION.test(type));
  if (!list || !title?.type.includes('string') || !hasBlock) return undefined;
  return `${textOf({ start: node.start, end: list.start })}(${textOf(title)})`;
}

function nameOf(node: SyntaxNode, textOf: (node: Range) => string): string | undefined {
  const { type } = node;
  if (CALL.test(type)) return titledCall(node, textOf);
  const key = childIn(node, 'key');
  if (key) return type.endsWith('table') ? `[${textOf(key)}]` : textOf(key).replace(/^(["'])(.*)\1$/, '$2');
  const body = childIn(node, 'body');
  if (type === 'impl_item' && body) return textOf({ start: node.start, end: body.start });
  const isDeclared = type === 'function_definition' || type === 'init_declarator' || type === 'type_definition';
  const name = type.startsWith('assignment')
    ? childIn(node, 'left')
    : ((DEFINITION.test(type) ? childIn(node, 'name') : undefined) ?? (isDeclared ? declaredName(node) : undefined));
  const value = childIn(node, 'value') ?? childIn(node, 'right') ?? node;
  return name && textOf(name) + (FUNCTION.test(value.type) ? '()' : '');
}

/** Those of more than one line, each before those within it. */
export function scopesOf({ root, text }: Pick<SyntaxTree, 'root' | 'text'>): Scope[] {
  const scopes: Scope[] = [];
  const textOf = ({ start, end }: Range): string =>
    text
      .slice(start, Math.min(end, start + 4 * MAX_NAME_LENGTH))
      .replace(/\s+/g, ' ')
      .trim()
      .slice(0, MAX_NAME_LENGTH);
  let lineEnd = -1;
  function visit(node: SyntaxNode): void {
    const { start, end } = node;
    if (lineEnd < start) lineEnd = (text.indexOf('\n', start) + 1 || text.length + 1) - 1;
    if (end <= lineEnd + 1) return;
    const name = nameOf(node, textOf);
    if (name) scopes.push({ name, start, end });
    node.children.forEach(visit);
  }
  visit(root);
  return scopes;
}
