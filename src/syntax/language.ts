import type { NameRules } from './checks/rules.js';
import type { Members } from './naming.js';
import type { SyntaxNode, SyntaxTree } from './tree.js';

/** Gives the address or the bytes of a package's file, such as `web-tree-sitter/web-tree-sitter.wasm`. */
export type Locate = (file: string) => string | URL | Uint8Array | Promise<string | URL | Uint8Array>;

/** May throw `LimitPassed`. */
export interface Parse {
  (text: string): SyntaxTree;
  /** Gives the same nodes in far less memory, for a large text that is read once. They are slower to read. */
  readonly packed?: (text: string) => SyntaxNode;
}

/** Where a language's parser comes from. */
export interface Grammar {
  /** The optional packages that `load` needs. */
  readonly packages: readonly string[];
  load(locate: Locate): Promise<Parse>;
}

/** All that Plait knows of one language. */
export interface Language {
  readonly name: string;
  /** Matches the paths of its files. */
  readonly files: RegExp;
  readonly grammar: Grammar;
  /**
   * The unordered lists, by the type of their node or by `parent's type > type`, and what names their members.
   * Everything else keeps its order.
   */
  readonly lists: Readonly<Record<string, Members>>;
  /** The types of lists that need commas, for when no version has two elements to show it. */
  readonly commaLists?: readonly string[];
  /** The types of nodes that belong to the node after them, as a comment does: decorators, attributes. */
  readonly prefixes?: readonly string[];
  /** The types of members that go before the others, such as imports. */
  readonly first?: readonly string[];
  /** What defines, imports and uses a name. Without it, only syntax errors are found. */
  readonly names?: NameRules;
}
