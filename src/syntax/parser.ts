import type { Language, Parse } from './language.js';
import { checkDepth, checkSize, LimitPassed } from './limits.js';
import type { SyntaxTree } from './tree.js';

/** A language whose grammar is loaded. */
export interface Parser {
  readonly language: Language;
  /** The text's tree, or the limit that it passes. The last few answers are remembered. */
  parse(text: string): SyntaxTree | LimitPassed;
  /** For work in the background: with no limit on size, and nothing remembered. */
  readonly parseAnySize: Parse;
}

interface Parsed {
  readonly parse: Parse;
  readonly text: string;
  readonly tree: SyntaxTree | LimitPassed;
}

/** Enough for a file's three versions and the results that are tried for it. */
const MAX_REMEMBERED = 6;
/** The most recently used first. One list serves all languages, so that memory does not grow with their number. */
let remembered: readonly Parsed[] = [];

function parseWithinLimits(parse: Parse, text: string): SyntaxTree | LimitPassed {
  try {
    checkSize(text);
    try {
      return parse(text);
    } catch (error) {
      // A parser that recurses overflows the stack before its tree can be measured.
      if (error instanceof RangeError) checkDepth(Number.POSITIVE_INFINITY);
      throw error;
    }
  } catch (error) {
    if (error instanceof LimitPassed) return error;
    throw error;
  }
}

export function parserOf(language: Language, parse: Parse): Parser {
  return {
    language,
    parseAnySize: parse,
    parse(text) {
      const known = remembered.find((entry) => entry.parse === parse && entry.text === text);
      const parsed = known ?? { parse, text, tree: parseWithinLimits(parse, text) };
      remembered = [parsed, ...remembered.filter((entry) => entry !== parsed)].slice(0, MAX_REMEMBERED);
      return parsed.tree;
    },
  };
}
