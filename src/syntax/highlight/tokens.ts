// The parts of a text that are coloured. Grammars name their nodes alike, so one set of patterns serves them all.
import type { Range } from '../../align/range.js';
import type { SyntaxNode, SyntaxTree } from '../tree.js';

export const TOKEN_KINDS = ['comment', 'string', 'constant', 'keyword'] as const;
export type TokenKind = (typeof TOKEN_KINDS)[number];

export interface Token extends Range {
  readonly kind: TokenKind;
}

const STRING = /(?:^|_)(?:string|char|character|rune)(?:_literal)?$|^(?:regex|heredoc_body|heredoc|nowdoc|text_block)$/;
const CONSTANT =
  /^(?:number|integer|float|true|false|null|nil|none|undefined|boolean|simple_symbol)$|(?:number|integer|int|float|floating_point|real|boolean|null)_literal$/;
const KEYWORD = /^(?:this|self|super|(?:primitive|void|boolean)_type|mutable_specifier)$/;
/** A keyword has no name in a grammar, and its text as its type. */
const WORD = /^[#@]?[A-Za-z_]{2,}$/;
const PLAIN_SCALAR = /^(?:[-+]?\d[\d_.]*|true|false|null|~)$/;

function kindOf({ type, named, field, start, end }: SyntaxNode, text: string, isData: boolean): TokenKind | undefined {
  if (!named) return WORD.test(type) ? 'keyword' : undefined;
  if (type.endsWith('comment')) return 'comment';
  if (isData && field === 'key') return 'keyword';
  if (type === 'scalar') return PLAIN_SCALAR.test(text.slice(start, end)) ? 'constant' : 'string';
  if (STRING.test(type)) return 'string';
  if (CONSTANT.test(type)) return 'constant';
  return KEYWORD.test(type) ? 'keyword' : undefined;
}

/** In order, and not overlapping. */
export function tokensOf({ root, text }: Pick<SyntaxTree, 'root' | 'text'>): Token[] {
  const tokens: Token[] = [];
  const isData = root.type === 'document';
  function visit(node: SyntaxNode): void {
    const kind = kindOf(node, text, isData);
    if (kind) tokens.push({ kind, start: node.start, end: node.end });
    else node.children.forEach(visit);
  }
  visit(root);
  return tokens;
}
