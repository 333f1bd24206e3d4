import { diff } from 'plait-merge';
import type { Painter } from './painter.js';

const WORD = /[^ \t\r\n]+/g;

function bracketLines(text: string, open: string, close: string): string {
  return text.replace(/[^\n]+/g, (line) => open + line + close);
}

/** The new text, with the words that were removed and added marked in it. White space is not compared. */
export function markWords(before: string, after: string, paint: Painter, brackets: boolean): string {
  const [oldWords, newWords] = [[...before.matchAll(WORD)], [...after.matchAll(WORD)]];
  const endOf = (word: RegExpExecArray): number => word.index + word[0].length;
  const removed = (text: string): string => paint(brackets ? bracketLines(text, '[-', '-]') : text, 'removed');
  const added = (text: string): string => paint(brackets ? bracketLines(text, '{+', '+}') : text, 'added');
  if (after === '') return removed(before);

  let marked = '';
  let done = 0;
  for (const { a, b } of diff(oldWords, newWords, { key: (word) => word[0] }).hunks) {
    const end = b.end > 0 ? endOf(newWords[b.end - 1]) : 0;
    const start = b.end > b.start ? newWords[b.start].index : end;
    marked += paint(after.slice(done, start), 'plain');
    if (a.end > a.start) marked += removed(before.slice(oldWords[a.start].index, endOf(oldWords[a.end - 1])));
    marked += added(after.slice(start, end));
    done = end;
  }
  return marked + paint(after.slice(done), 'plain');
}
