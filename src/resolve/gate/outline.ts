/** A place that the language does not allow. Here and below, lines count from 0. */
export interface ParseError {
  readonly line: number;
}

/** The second definition of something that its scope may have only once. */
export interface Duplicate {
  readonly what: 'name' | 'key' | 'case' | 'number';
  readonly name: string;
  readonly line: number;
  readonly firstLine: number;
}

/** What a parser found in one text. It means little alone: sound code has macros, globals and dialects. */
export interface Outline {
  readonly errors: readonly ParseError[];
  readonly duplicates: readonly Duplicate[];
  /** The first line that defines or imports each name, in any scope. A member's name starts with a dot. */
  readonly defined: ReadonlyMap<string, number>;
  /** The first line that uses each name where no definition is in scope. */
  readonly unbound: ReadonlyMap<string, number>;
  /** What brings in names without listing them, such as `import a.*`, `#include`, or with a dot before it a superclass. */
  readonly wildcards: ReadonlySet<string>;
}

/** Outlines the versions of one file. Undefined for a text that it cannot parse, such as one over the limits. */
export type Outliner = (text: string) => Outline | undefined;
