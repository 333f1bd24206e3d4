import { countLines, matchBackward, matchForward, viewOf } from '../scan.js';
import { LineTable } from './line-table.js';
import { numberLines, type Scanner, type SharedEnds, type Tokenized } from './scanner.js';

/** Works wherever JavaScript runs, and is the reference for the SIMD scanner. */
export class PlainScanner implements Scanner {
  private readonly views: readonly DataView[];

  constructor(readonly texts: readonly Uint8Array[]) {
    this.views = texts.map(viewOf);
  }

  commonPrefix(text: number, limit: number): number {
    return matchForward(this.views[0], 0, this.views[text], 0, limit);
  }

  commonSuffix(text: number, limit: number): number {
    return matchBackward(this.views[0], this.views[text], limit);
  }

  countLines(text: number, start: number, end: number): number {
    return countLines(this.views[text], start, end);
  }

  tokenize(ends: SharedEnds): Tokenized {
    const table = new LineTable(this.views, numberLines(this, ends));
    const lines = this.texts.map(({ length }, text) => table.add(text, ends.head, length - ends.tail));
    return { lines, alphabet: table.alphabet };
  }
}
