import type { Range } from '../../align/range.js';
import type { Parse } from '../language.js';
import { languageOf } from '../languages/index.js';
import { LimitPassed } from '../limits.js';
import { loadParser } from '../load.js';
import { scopesOf } from './scopes.js';
import { TOKEN_KINDS, tokensOf } from './tokens.js';

/** Highlighting is done in the background and decides nothing, so it may take a larger text than a merge does. */
const MAX_LENGTH = 8 * 1024 * 1024;
/** Up to here plain trees are quicker, since each version is parsed as an edit of the one before. */
const MAX_UNPACKED_LENGTH = 256 * 1024;

/** What a reader is shown of a text's syntax, by lines. It is flat, so that it passes quickly between threads. */
export interface Highlighting {
  /** Three numbers for each token's part of a line: its start and end in that line, and its place in `TOKEN_KINDS`. */
  readonly tokens: Uint32Array;
  /** Where each line starts in `tokens`, and last their end. */
  readonly firstTokens: Uint32Array;
  /** Ranges of lines, each before those within it. */
  readonly scopes: readonly (Range & { readonly name: string })[];
}

function lineAt(starts: readonly number[], offset: number): number {
  let [line, after] = [0, starts.length];
  while (after - line > 1) {
    const middle = (line + after) >> 1;
    if (starts[middle] <= offset) line = middle;
    else after = middle;
  }
  return line;
}

function highlightWith(parse: Parse, lines: readonly string[]): Highlighting {
  const text = `${lines.join('\n')}\n`;
  const tree = parse.packed && text.length > MAX_UNPACKED_LENGTH ? { text, root: parse.packed(text) } : parse(text);
  const [all, tokens, firstTokens, starts] = [tokensOf(tree), [] as number[], [0], [0]];
  let next = 0;
  for (const [line, { length }] of lines.entries()) {
    const start = starts[line];
    while (next < all.length && all[next].end <= start) next++;
    for (let at = next; at < all.length && all[at].start < start + length; at++) {
      const token = all[at];
      tokens.push(
        Math.max(0, token.start - start),
        Math.min(length, token.end - start),
        TOKEN_KINDS.indexOf(token.kind),
      );
    }
    firstTokens.push(tokens.length);
    starts.push(start + length + 1);
  }
  const scopes = scopesOf(tree).map(({ name, start, end }) => ({
    name,
    start: lineAt(starts, start),
    end: lineAt(starts, end - 1) + 1,
  }));
  return { tokens: Uint32Array.from(tokens), firstTokens: Uint32Array.from(firstTokens), scopes };
}

/** The lines have no endings. Undefined for an unknown language, or a text too large or deep. Rejects without a parser. */
export async function highlight(path: string, lines: readonly string[]): Promise<Highlighting | undefined> {
  const language = languageOf(path);
  if (!language || lines.reduce((sum, { length }) => sum + length, 0) > MAX_LENGTH) return undefined;
  try {
    return highlightWith((await loadParser(language)).parseAnySize, lines);
  } catch (error) {
    if (error instanceof LimitPassed || error instanceof RangeError) return undefined;
    throw error;
  }
}
