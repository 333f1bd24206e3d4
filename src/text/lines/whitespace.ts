import { intern } from '../../align/intern.js';
import { stringFromUnits } from '../bytes.js';
import type { Whitespace } from '../types.js';
import { type Lines, offsetOf } from './scanner/scanner.js';

const BLANKS = /[ \t\r\n]+/g;

/** A pattern anchored at the end would take quadratic time on a long line of blanks. */
function withoutTrailingBlanks(line: string): string {
  let end = line.length;
  while (end > 0 && ' \t\r\n'.includes(line[end - 1])) end--;
  return line.slice(0, end);
}

/** What is left of a line to compare. */
const SIGNIFICANT_PART: Record<Whitespace, (line: string) => string> = {
  'ignore-all-space': (line) => line.replace(BLANKS, ''),
  'ignore-space-change': (line) => withoutTrailingBlanks(line).replace(BLANKS, ' '),
  'ignore-space-at-eol': withoutTrailingBlanks,
  'ignore-cr-at-eol': (line) => line.replace(/\r?\n$/, ''),
};

export const WHITESPACE_MODES: readonly string[] = Object.keys(SIGNIFICANT_PART);

/** Gives lines that differ only in ignored white space the same token, in place. */
export function unifyWhitespace(texts: readonly Uint8Array[], lines: readonly Lines[], mode: Whitespace): void {
  const distinct: string[] = [];
  lines.forEach((ofText, text) => {
    const { tokens } = ofText;
    for (let line = 0; line < tokens.length; line++) {
      distinct[tokens[line]] ??= stringFromUnits(
        texts[text].subarray(offsetOf(ofText, line), offsetOf(ofText, line + 1)),
      );
    }
  });
  const [unified] = intern([distinct], SIGNIFICANT_PART[mode]).tokens;
  for (const { tokens } of lines) {
    for (let line = 0; line < tokens.length; line++) tokens[line] = unified[tokens[line]];
  }
}
