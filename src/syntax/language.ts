import type { NameRules } from './checks/rules.js';
import type { SyntaxTree } from './tree.js';

/** Gives the address or the bytes of a package's file, such as `web-tree-sitter/web-tree-sitter.wasm`. */
export type Locate = (file: string) => string | URL | Uint8Array | Promise<string | URL | Uint8Array>;

/** May throw `LimitPassed`. */
export type Parse = (text: string) => SyntaxTree;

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
  /** What defines, imports and uses a name. Without it, only syntax errors are found. */
  readonly names?: NameRules;
}
