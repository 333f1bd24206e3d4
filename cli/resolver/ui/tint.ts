// Syntax colours and search matches, laid over a line that has its sides' colours already.
import type { Range } from 'plait-merge';
import { type Highlighting, TOKEN_KINDS } from '#internal';
import { patternOf, soughtText } from '../state/search.js';
import type { State } from '../state/state.js';
import type { Row, Span } from './style.js';

/** A longer line is minified, and has too many tokens to draw at each key. */
const MAX_TINTED_LENGTH = 2000;
const MAX_MARKED_MATCHES = 200;

type Look = Omit<Span, 'text'>;
type Part = Range & { readonly look: Look };

/** `parts` are in order, and count the row's characters. Only spans that are `open` to it change their look. */
function overlay(row: Row, parts: readonly Part[], isOpen: (span: Span) => boolean): Row {
  let end = 0;
  return row.flatMap((span) => {
    const start = end;
    end += span.text.length;
    if (!isOpen(span)) return span;
    const spans: Span[] = [];
    let done = 0;
    for (const part of parts.filter((part) => part.end > start && part.start < end)) {
      const from = Math.max(done, part.start - start);
      spans.push(
        { ...span, text: span.text.slice(done, from) },
        { ...part.look, text: span.text.slice(from, part.end - start) },
      );
      done = part.end - start;
    }
    return [...spans, { ...span, text: span.text.slice(done) }].filter(({ text }) => text);
  });
}

/** What a side changed keeps that side's colour, so that it stands out from the syntax. */
export function tinted(row: Row, highlighting: Highlighting | undefined, line: number): Row {
  if (!highlighting || row.reduce((sum, { text }) => sum + text.length, 0) > MAX_TINTED_LENGTH) return row;
  const { tokens, firstTokens } = highlighting;
  const parts: Part[] = [];
  for (let at = firstTokens[line]; at < firstTokens[line + 1]; at += 3) {
    parts.push({ start: tokens[at], end: tokens[at + 1], look: { color: TOKEN_KINDS[tokens[at + 2]] } });
  }
  return overlay(row, parts, ({ color }) => !color);
}

export function withMatches(row: Row, state: State): Row {
  const sought = soughtText(state);
  if (!sought) return row;
  const parts: Part[] = [];
  for (const { 0: match, index } of row
    .map(({ text }) => text)
    .join('')
    .matchAll(patternOf(sought))) {
    const count = parts.push({ start: index, end: index + match.length, look: { color: 'open', emphasis: 'match' } });
    if (count === MAX_MARKED_MATCHES) break;
  }
  return overlay(row, parts, () => true);
}
