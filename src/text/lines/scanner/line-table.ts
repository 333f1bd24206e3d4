import { scratchInts } from '../../../align/scratch.js';
import { LF, lineFeedBits, matchForward } from '../scan.js';
import { HASH_SEED, type Lines, slotsFor } from './scanner.js';

const HASH_MULTIPLIER = 0x9e3779b1 | 0;

function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, HASH_MULTIPLIER);
  return product ^ (product >>> 15);
}

/**
 * Turns lines into tokens. The first text is hashed whole. The later ones are mostly copies of it, so they are
 * compared with it as bytes, and hashed only near their differences.
 */
export class LineTable {
  /** The number of different lines. */
  alphabet = 0;
  /** The number of the next line. */
  private count = 0;
  private readonly starts: Int32Array;
  private readonly tokens: Int32Array;
  /** Open addressing. A slot is 0, or holds a line's hash in its high bits and that line's number plus 1 in the rest. */
  private readonly slots: Int32Array;
  /** The hash of the line that `scanLine` last read. */
  private hash = 0;

  constructor(
    private readonly views: readonly DataView[],
    private readonly firstLines: readonly number[],
  ) {
    const total = firstLines[views.length];
    this.starts = scratchInts(total);
    this.tokens = scratchInts(total);
    this.slots = scratchInts(slotsFor(total)).fill(0);
  }

  /** Adds the lines in a byte range of the next text. */
  add(text: number, start: number, end: number): Lines {
    const view = this.views[text];
    const followable = text > 0 ? this.followableLines() : 0;
    let expected = 0;
    for (let at = start; ; ) {
      if (expected < followable) at = this.follow(view, at, end, expected, followable);
      this.starts[this.count] = at;
      if (at === end) break;
      const next = this.scanLine(view, at, end);
      expected = this.intern(view, at, next) + 1;
      at = next;
    }
    const first = this.firstLines[text];
    const last = this.count++;
    return { tokens: this.tokens.subarray(first, last), starts: this.starts.subarray(first, last + 1), origin: 0 };
  }

  /** The first text's lines that end in a line feed. One that does not may be only the start of another's line. */
  private followableLines(): number {
    const count = this.firstLines[1] - 1;
    return count > 0 && this.views[0].getUint8(this.starts[count] - 1) !== LF ? count - 1 : count;
  }

  /** Copies the first text's tokens from line `expected` on, while the bytes agree. Returns the next line's start. */
  private follow(view: DataView, at: number, end: number, expected: number, followable: number): number {
    const { starts, tokens } = this;
    const from = starts[expected];
    const reach = from + matchForward(this.views[0], from, view, at, Math.min(starts[followable] - from, end - at));
    const shift = at - from;
    let line = expected;
    let count = this.count;
    for (; line < followable && starts[line + 1] <= reach; line++, count++) {
      starts[count] = starts[line] + shift;
      tokens[count] = tokens[line];
    }
    this.count = count;
    return starts[line] + shift;
  }

  /** Finds the end of the line and hashes it, in one pass. */
  private scanLine(view: DataView, start: number, end: number): number {
    let hash = HASH_SEED;
    let at = start;
    let word = 0;
    let lineFeeds = 0;
    for (; at + 4 <= end; at += 4) {
      word = view.getInt32(at, true);
      lineFeeds = lineFeedBits(word);
      if (lineFeeds !== 0) break;
      hash = mix(hash, word);
    }
    if (lineFeeds === 0) {
      word = 0;
      for (let last = end - 1; last >= at; last--) word = (word << 8) | view.getUint8(last);
      lineFeeds = lineFeedBits(word);
    }
    const throughLineFeed = lineFeeds ^ ((lineFeeds - 1) | 0);
    this.hash = mix(mix(hash, word & throughLineFeed), 0);
    return lineFeeds === 0 ? end : at + 4 - (Math.clz32(throughLineFeed) >> 3);
  }

  /** Gives the line its token, and returns the first line that equals it. */
  private intern(view: DataView, start: number, end: number): number {
    const { slots, hash, tokens } = this;
    const mask = slots.length - 1;
    const line = this.count++;
    let slot = hash & mask;
    for (; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const earlier = (slots[slot] & mask) - 1;
      if (((slots[slot] ^ hash) & ~mask) === 0 && this.hasBytes(earlier, view, start, end - start)) {
        tokens[line] = tokens[earlier];
        return earlier;
      }
    }
    slots[slot] = (hash & ~mask) | (line + 1);
    tokens[line] = this.alphabet++;
    return line;
  }

  private hasBytes(line: number, view: DataView, start: number, length: number): boolean {
    const from = this.starts[line];
    if (this.starts[line + 1] - from !== length) return false;
    let text = 0;
    while (line >= this.firstLines[text + 1]) text++;
    return matchForward(this.views[text], from, view, start, length) === length;
  }
}
