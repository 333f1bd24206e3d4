import type { Range } from '../align/range.js';

/** A node of a syntax tree, whichever parser made it. Its range counts the text's UTF-16 code units. */
export interface SyntaxNode extends Range {
  /** The grammar's name for it. A keyword or a symbol has its own text as its type. */
  readonly type: string;
  /** The part that it plays in its parent, such as `name` or `body`. */
  readonly field: string | undefined;
  /** False for keywords and symbols. */
  readonly named: boolean;
  /** In order, and not overlapping. They include comments and punctuation. */
  readonly children: readonly SyntaxNode[];
}

/** A parsed text. It is plain data: the parser's own tree has been freed. */
export interface SyntaxTree {
  readonly text: string;
  readonly root: SyntaxNode;
  /** Where the parser skipped text or missed a token. */
  readonly errors: readonly Range[];
}

export const NO_CHILDREN: readonly SyntaxNode[] = [];

export function childIn(node: SyntaxNode | undefined, field: string): SyntaxNode | undefined {
  return node?.children.find((child) => child.field === field);
}

export function childOfType(node: SyntaxNode | undefined, type: string): SyntaxNode | undefined {
  return node?.children.find((child) => child.type === type);
}
