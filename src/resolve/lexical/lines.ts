import { lcsLength } from '../../align/sequences.js';
import { mapVersions, type Versions } from '../../diff3/versions.js';

/** Lines with their endings. */
export type Lines = readonly string[];

export function joinVersions(versions: Versions<Lines>): Versions<string> {
  return mapVersions(versions, (lines) => lines.join(''));
}

export function sameLines(a: Lines, b: Lines): boolean {
  return a.length === b.length && a.every((line, at) => line === b[at]);
}

export function isBlank(line: string): boolean {
  return !/[^ \t\r\n]/.test(line);
}

export function withoutWhiteSpace(lines: Lines): string {
  return lines.join('').replace(/[ \t\r\n]+/g, '');
}

/** False for punctuation and white space, which unrelated lines share by chance. */
export function hasWord(text: string): boolean {
  return /[\w\x80-\uffff]/.test(text);
}

export function indentOf(line: string): string {
  return line.slice(0, line.search(/[^ \t]|$/));
}

/** Words, runs of spaces and single symbols. Joined, they give the text again. A number such as 1.2.3 is one word. */
export function splitWords(text: string): string[] {
  return text.match(/\d+(?:\.\d+)+|[\w\x80-\uffff]+|[ \t]+|\r\n|./gs) ?? [];
}

/** The words and symbols of some lines, without the white space. */
export function visibleWords(lines: Lines): string[] {
  return splitWords(lines.join('')).filter((word) => !isBlank(word));
}

export function tally(items: Lines): Map<string, number> {
  const counts = new Map<string, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}

/** How many items must be removed and added to turn `a` into `b`. */
export function distance(a: Lines, b: Lines): number {
  return a.length + b.length - 2 * lcsLength(a, b);
}
