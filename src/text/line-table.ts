import type { Range } from '../align/range.js';
import { scratchInts } from '../align/scratch.js';
import { LF, lineFeedBits, matchForward } from './scan.js';

/** Some of a text's lines. The arrays are scratch. */
export interface Lines {
  /** Equal lines have equal tokens, across all texts of one table. */
  readonly tokens: Int32Array;
  /** The offset of each line, and then of the last one's end. */
  readonly starts: Int32Array;
}

/** Sizes the arrays, which grow if lines are shorter. Source code averages some 35 bytes a line. */
const BYTES_PER_LINE = 20;
const HASH_MULTIPLIER = 0x9e3779b1 | 0;
/** Varies, so that no input can be built to collide. Tokens do not depend on it. */
const HASH_SEED = (Math.random() * 2 ** 30) | 0;

function grown(array: Int32Array, length: number): Int32Array {
  const larger = scratchInts(length);
  larger.set(array);
  return larger;
}

/**
 * Turns lines into tokens. The first text is hashed whole. The later ones are mostly copies of it, so they are
 * compared with it as bytes, and hashed only near their differences.
 */
export class LineTable {
  /** The number of different lines. */
  alphabet = 0;
  /** Lines are numbered on through all texts, with one unused number after each text for its end offset. */
  private count = 0;
  private starts: Int32Array;
  private tokens: Int32Array;
  /** For each text, its bytes and the number of its first line. */
  private readonly views: DataView[] = [];
  private readonly firstLines: number[] = [];
  /** An open-addressed table, at most half full, of pairs: a hash, and one more than the first line to have it. */
  private slots: Int32Array;
  /** The hash of the line that `scanLine` last read. */
  private hash = 0;

  constructor(firstLength: number, totalLength: number) {
    this.starts = scratchInts(Math.ceil(totalLength / BYTES_PER_LINE) + 16);
    this.tokens = scratchInts(this.starts.length);
    this.slots = scratchInts(4 << (32 - Math.clz32(firstLength / BYTES_PER_LINE / 2 + 16))).fill(0);
  }

  /** Adds the whole lines in a byte range of a text. */
  add(view: DataView, { start, end }: Range): void {
    const followable = this.views.length > 0 ? this.followableLines() : 0;
    this.views.push(view);
    this.firstLines.push(this.count);
    let expected = 0;
    for (let at = start; ; ) {
      if (expected < followable) at = this.follow(view, at, end, expected, followable);
      this.reserve(1);
      this.starts[this.count] = at;
      if (at === end) break;
      const next = this.scanLine(view, at, end);
      expected = this.intern(view, at, next) + 1;
      at = next;
    }
    this.count++;
  }

  lines(text: number): Lines {
    const first = this.firstLines[text];
    const end = text + 1 < this.firstLines.length ? this.firstLines[text + 1] : this.count;
    return { tokens: this.tokens.subarray(first, end - 1), starts: this.starts.subarray(first, end) };
  }

  /** The first text's lines that end in a line feed. One that does not may be only the start of another's line. */
  private followableLines(): number {
    const count = (this.views.length > 1 ? this.firstLines[1] : this.count) - 1;
    return count > 0 && this.views[0].getUint8(this.starts[count] - 1) !== LF ? count - 1 : count;
  }

  /** Copies the first text's tokens, from line `expected` on, for as long as the bytes agree. Returns where they stop. */
  private follow(view: DataView, at: number, end: number, expected: number, followable: number): number {
    const from = this.starts[expected];
    const length = matchForward(this.views[0], from, view, at, Math.min(this.starts[followable] - from, end - at));
    this.reserve(Math.min(length, followable - expected));
    const { starts, tokens } = this;
    const shift = at - from;
    let line = expected;
    let count = this.count;
    for (; line < followable && starts[line + 1] <= from + length; line++, count++) {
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
      hash = Math.imul(hash ^ word, HASH_MULTIPLIER);
      hash ^= hash >>> 15;
    }
    if (lineFeeds === 0) {
      word = 0;
      for (let last = end - 1; last >= at; last--) word = (word << 8) | view.getUint8(last);
      lineFeeds = lineFeedBits(word);
    }
    const throughLineFeed = lineFeeds ^ ((lineFeeds - 1) | 0);
    hash = Math.imul(hash ^ (word & throughLineFeed), HASH_MULTIPLIER);
    this.hash = Math.imul(hash ^ (hash >>> 15), HASH_MULTIPLIER);
    return lineFeeds === 0 ? end : at + 4 - (Math.clz32(throughLineFeed) >> 3);
  }

  /** Gives the line its token, and returns the first line that equals it. */
  private intern(view: DataView, start: number, end: number): number {
    const { slots, hash } = this;
    const line = this.count++;
    this.starts[line + 1] = end;
    let slot = slotFor(hash, slots);
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & (slots.length - 1)) {
      const earlier = slots[slot + 1] - 1;
      if (slots[slot] === hash && this.hasBytes(earlier, view, start, end - start)) {
        this.tokens[line] = this.tokens[earlier];
        return earlier;
      }
    }
    slots[slot] = hash;
    slots[slot + 1] = line + 1;
    this.tokens[line] = this.alphabet++;
    if (this.alphabet * 4 > slots.length) this.growSlots();
    return line;
  }

  private hasBytes(line: number, view: DataView, start: number, length: number): boolean {
    const from = this.starts[line];
    if (this.starts[line + 1] - from !== length) return false;
    let text = this.views.length - 1;
    while (line < this.firstLines[text]) text--;
    return matchForward(this.views[text], from, view, start, length) === length;
  }

  /** Makes room for this many more lines, and the end of the last. */
  private reserve(lines: number): void {
    if (this.count + lines < this.starts.length) return;
    this.starts = grown(this.starts, 2 * (this.count + lines));
    this.tokens = grown(this.tokens, this.starts.length);
  }

  private growSlots(): void {
    const old = this.slots;
    const slots = scratchInts(old.length * 2).fill(0);
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = slotFor(old[from], slots);
      while (slots[slot + 1] !== 0) slot = (slot + 2) & (slots.length - 1);
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
    this.slots = slots;
  }
}

/** Uses the hash's top bits, which multiplication mixes best. */
function slotFor(hash: number, slots: Int32Array): number {
  return (hash >>> (Math.clz32(slots.length) + 1)) & ~1;
}
