import { LF } from '../scan.js';
import { loadKernel, type Machine } from './load-kernel.js';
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

/** The kernel reads this far past either end of a text. */
const MARGIN = 16;
/** A memory never shrinks, so the one that is kept is small, and texts over a quarter of it get a larger one. */
const KEPT_SIZE = 1 << 23;
/** Enough even if every byte is a line. Pages that are not used cost nothing. */
const MEMORY_PER_BYTE = 22;
/** Keeps every address a small positive integer. */
const MAX_SIZE = 1 << 30;

let kept: Machine | undefined;
/** Touching new memory takes as long as scanning it, so the last large memory serves until it is collected. */
let large: WeakRef<Machine> | undefined;

function largeMachine(size: number): Machine | undefined {
  const last = large?.deref();
  if (last && !last.isTaken && last.bytes.length >= size) return last;
  const machine = loadKernel(size);
  large = machine && new WeakRef(machine);
  return machine;
}

function takeMachine(length: number): Machine | undefined {
  if (length > MAX_SIZE / 4) return undefined;
  const isSmall = length <= KEPT_SIZE / 4;
  if (isSmall) kept ??= loadKernel(KEPT_SIZE);
  const machine = isSmall ? kept : largeMachine(Math.min(MEMORY_PER_BYTE * length, MAX_SIZE));
  if (!machine || machine.isTaken) return undefined;
  machine.isTaken = true;
  return machine;
}

/** Copies the texts into WebAssembly's memory, and reads them there sixteen bytes at a time. */
export class SimdScanner implements Scanner {
  /** The address of each text. */
  private readonly origins: number[] = [];
  /** The address of the memory that holds neither texts nor tokens. */
  private free = MARGIN;
  private openMachine: Machine | undefined;

  /** Undefined if there is no WebAssembly, or no memory that another open scanner is not using. */
  static open(texts: readonly Uint8Array[]): SimdScanner | undefined {
    const machine = takeMachine(texts.reduce((sum, text) => sum + text.length, 0));
    return machine && new SimdScanner(texts, machine);
  }

  private constructor(
    readonly texts: readonly Uint8Array[],
    machine: Machine,
  ) {
    this.openMachine = machine;
    for (const text of texts) {
      this.origins.push(this.free);
      machine.bytes.set(text, this.free);
      machine.bytes[this.free + text.length] = LF;
      this.free = (this.free + text.length + 2 * MARGIN) & -MARGIN;
    }
  }

  /** Gives the memory back, for the next scanner to overwrite. */
  close(): void {
    if (!this.openMachine) return;
    this.openMachine.isTaken = false;
    this.openMachine.isUsed = true;
    this.openMachine = undefined;
  }

  private get machine(): Machine {
    if (!this.openMachine) throw new Error('A scanner was used after it was closed.');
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
    const starts = this.free;
    const tokens = starts + 4 * total;
    const slots = tokens + 4 * total;
    const slotsSize = 4 * slotsFor(total);
    if (slots + slotsSize > bytes.length) return new PlainScanner(texts).tokenize(ends);
    // A new memory is zero already, and filling it would commit every page.
    if (this.machine.isUsed) bytes.fill(0, slots, slots + slotsSize);
    this.machine.isUsed = true;
    this.free = slots;
    const lastIsWhole = bytes[origins[0] + texts[0].length - ends.tail - 1] === LF;
    const followable = Math.max(0, firstLines[1] - (lastIsWhole ? 1 : 2));

    let alphabet = 0;
    const lines = texts.map(({ length }, text): Lines => {
      const origin = origins[text];
      const first = 4 * firstLines[text];
      const count = firstLines[text + 1] - firstLines[text];
      alphabet = kernel.addLines(
        origin + ends.head,
        origin + length - ends.tail,
        first,
        text > 0 ? 4 * followable : 0,
        alphabet,
        starts,
        tokens,
        slots,
        slotsSize - 4,
        HASH_SEED,
      );
      return {
        tokens: new Int32Array(buffer, tokens + first, count - 1),
        starts: new Int32Array(buffer, starts + first, count),
        origin,
      };
    });
    return { lines, alphabet };
  }
}
