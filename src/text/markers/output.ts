import type { Range } from '../../align/range.js';
import { copyBytes } from '../bytes.js';
import { LF } from '../lines/scan.js';

/** Collects spans of other texts, and copies each once, when the total length is known. */
export class Output {
  /** Never used. V8 throws away the code that it compiled for a class whenever no object of it is alive. */
  static readonly idle: Output = new Output(new Uint8Array());

  length = 0;
  private readonly sources: Uint8Array[] = [];
  /** A start and an end for each source. */
  private readonly bounds: number[] = [];
  private endsLine = true;

  /** `lineEnding` goes after a span that has none, if anything follows it: two lines must never run together. */
  constructor(public lineEnding: Uint8Array) {}

  add(source: Uint8Array, start = 0, end: number = source.length): void {
    if (start === end) return;
    this.endLine();
    this.sources.push(source);
    this.bounds.push(start, end);
    this.length += end - start;
    this.endsLine = source[end - 1] === LF;
  }

  endLine(): void {
    if (this.endsLine) return;
    this.endsLine = true;
    this.add(this.lineEnding);
  }

  addRange(source: Uint8Array, range: Range): void {
    this.add(source, range.start, range.end);
  }

  toBytes(): Uint8Array {
    const { sources, bounds } = this;
    const bytes = new Uint8Array(this.length);
    for (let span = 0, at = 0; span < sources.length; span++) {
      const length = bounds[2 * span + 1] - bounds[2 * span];
      copyBytes(sources[span], bounds[2 * span], length, bytes, at);
      at += length;
    }
    return bytes;
  }
}
