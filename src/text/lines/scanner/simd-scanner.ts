import { lendToScratch } from '../../../align/scratch.js';
import { LF } from '../scan.js';
import { type Machine, takeMachine } from './load-kernel.js';
import { PlainScanner } from './plain-scanner.js';
import {
  HASH_SEED,
  type Lines,
  numberLines,
  type Scanner,
  type SharedEnds,
  slotsFor,
  type Tokenized,
} from './scanner.js';

/** The kernel keeps its masks below this address. */
const FIRST_ADDRESS = 256;
/** The kernel reads this far past either end of a text. */
const MARGIN = 64;
/** Enough for texts whose lines average ten bytes. V8 counts even unused pages when it decides to collect garbage. */
const MEMORY_PER_BYTE = 3;

/** Copies the texts into WebAssembly's memory, and reads them there sixteen bytes at a time. */
export class SimdScanner implements Scanner {
  /** Never used. V8 throws away the code that it compiled for a class whenever no object of it is alive. */
  private static idle: SimdScanner | undefined;

  /** The address of each text. */
  private readonly origins: number[] = [];
  /** The address of the memory that holds neither texts nor tokens. */
  private free = FIRST_ADDRESS;
  /** The end of the first hash table, which follows the texts. */
  private spareEnd = 0;
  private isFinished = false;
  private openMachine: Machine | undefined;
  /** The same texts in a larger memory, if they have too many lines for this one. */
  private larger: SimdScanner | undefined;

  /** Undefined if there is no WebAssembly, or no memory that another open scanner is not using. */
  static open(texts: readonly Uint8Array[], leastSize = 0): SimdScanner | undefined {
    SimdScanner.idle ??= new SimdScanner([], undefined);
    let length = FIRST_ADDRESS;
    for (let text = 0; text < texts.length; text++) length += texts[text].length + 2 * MARGIN;
    const machine = takeMachine(Math.max(leastSize, MEMORY_PER_BYTE * length));
    return machine && new SimdScanner(texts, machine);
  }

  private constructor(
    readonly texts: readonly Uint8Array[],
    machine: Machine | undefined,
  ) {
    this.openMachine = machine;
    for (const text of texts) {
      this.origins.push(this.free);
      this.machine.bytes.set(text, this.free);
      this.machine.bytes[this.free + text.length] = LF;
      this.free = (this.free + text.length + 2 * MARGIN) & -MARGIN;
    }
  }

  finish(): void {
    if (this.larger) this.larger.finish();
    else lendToScratch(this.machine.buffer, FIRST_ADDRESS, this.spareEnd);
    this.isFinished = true;
  }

  /** Gives the memory back, for the next scanner to overwrite. */
  close(): void {
    if (!this.openMachine) return;
    this.openMachine.isTaken = false;
    this.openMachine = undefined;
    this.larger?.close();
  }

  private get machine(): Machine {
    if (!this.openMachine || this.isFinished) throw new Error('A scanner was used after it was closed.');
    return this.openMachine;
  }

  commonPrefix(text: number, limit: number): number {
    return this.machine.kernel.matchForward(this.origins[0], this.origins[text], limit);
  }

  commonSuffix(text: number, limit: number): number {
    const { origins, texts } = this;
    return this.machine.kernel.matchBackward(origins[0] + texts[0].length, origins[text] + texts[text].length, limit);
  }

  countLines(text: number, start: number, end: number): number {
    const origin = this.origins[text];
    return start < end ? this.machine.kernel.countLineFeeds(origin + start, origin + end - 1) + 1 : 0;
  }

  tokenize(ends: SharedEnds): Tokenized {
    const { texts, origins } = this;
    const { kernel, buffer, bytes } = this.machine;
    const firstLines = numberLines(this, ends);
    const total = firstLines[texts.length];
    const slots = this.free;
    const slotsSize = 4 * slotsFor(total);
    const starts = slots + slotsSize;
    const tokens = starts + 4 * total;
    const free = tokens + 4 * total;
    if (free > bytes.length) {
      this.larger ??= SimdScanner.open(texts, free);
      return (this.larger ?? new PlainScanner(texts)).tokenize(ends);
    }
    kernel.startTable(starts, tokens, slots, slotsSize, HASH_SEED);
    this.spareEnd ||= starts;
    this.free = free;
    const lastIsWhole = bytes[origins[0] + texts[0].length - ends.tail - 1] === LF;
    const followable = Math.max(0, firstLines[1] - (lastIsWhole ? 1 : 2));

    let alphabet = 0;
    const lines: Lines[] = [];
    for (let text = 0; text < texts.length; text++) {
      const origin = origins[text];
      const first = 4 * firstLines[text];
      const count = firstLines[text + 1] - firstLines[text];
      const end = origin + texts[text].length - ends.tail;
      alphabet = kernel.addLines(origin + ends.head, end, first, text > 0 ? 4 * followable : 0);
      lines.push({
        tokens: new Int32Array(buffer, tokens + first, count - 1),
        starts: new Int32Array(buffer, starts + first, count),
        origin,
      });
    }
    return { lines, alphabet };
  }
}
