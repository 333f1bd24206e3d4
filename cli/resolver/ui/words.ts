import type { Row, Span } from './style.js';

const WORD = /[\p{L}\p{N}\p{M}_]+|\t+| +|\p{RI}{2}|.(?:\u200d.|\p{M}|\p{Emoji_Modifier})*/gsu;

/** Loses no character, and cuts no grapheme. */
export function splitWords(text: string): string[] {
  return text.match(WORD) ?? [];
}

/** One span for each run of words that look alike. */
export function spansOf(text: string, lookOf: (word: string, index: number) => Omit<Span, 'text'>): Row {
  const spans: Span[] = [];
  splitWords(text).forEach((word, index) => {
    const [look, last] = [lookOf(word, index), spans.at(-1)];
    const continues = last && last.color === look.color && last.emphasis === look.emphasis;
    if (continues) spans[spans.length - 1] = { ...last, text: last.text + word };
    else spans.push({ ...look, text: word });
  });
  return spans;
}
