import type { Versions } from '../diff3/versions.js';
import type { Content } from '../text/types.js';
import type { Syntax } from './syntax.js';

/** One way to settle a conflict. */
export interface Suggestion<C extends Content = Content> {
  /** The lines that would take the conflict's place, in the conflict's own type. */
  readonly content: C;
  /** The name of the rule that found it. */
  readonly rule: string;
  /** Why, in one line. */
  readonly reason: string;
  /** What it would break, as in `the key 'a' is defined twice`. The reason then ends with this too. */
  readonly problem?: string;
}

/**
 * A conflict as rules see it: whole lines with their endings, always as strings. Bytes that are not UTF-8 are read
 * as Latin-1, and written back unchanged.
 */
export interface RuleInput extends Versions<string> {
  readonly path: string | undefined;
  /** False when read from markers that leave the base out; `base` is then empty. */
  readonly hasBase: boolean;
}

/** What a rule makes of a conflict. */
export interface Proposal {
  /** The lines that would take the conflict's place. */
  readonly content: string;
  /** Why, in one line. */
  readonly reason: string;
  /** True if this is nearly always right, so that `auto` may apply it. */
  readonly auto?: boolean;
}

/** A named, pure function that may know how to settle a conflict. */
export interface Rule {
  readonly name: string;
  propose(conflict: RuleInput): Proposal | undefined;
}

/** Which rules are asked. */
export interface RuleOptions {
  /** Rules of your own, asked before those built in. */
  readonly rules?: readonly Rule[];
  /** Parsers, from `loadSyntax` in `plait-merge/syntax`. The file's `path` chooses among them. */
  readonly syntax?: Syntax;
}
