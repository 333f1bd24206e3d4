// Allocating a typed array costs as much as merging a few dozen lines, so working arrays are cut from one buffer.
// The buffer is a stack: a merge that starts inside another takes the space above it.

/** The buffer that is always kept, which holds the working arrays of files up to some 30,000 lines. */
const KEPT_SIZE = 1 << 22;
/** Past this, an array gets memory of its own. */
const MAX_SIZE = 1 << 30;

let kept: ArrayBuffer | undefined;
/** Touching new memory takes as long as the merge that uses it, so a larger buffer serves until it is collected. */
let larger: WeakRef<ArrayBuffer> | undefined;
let buffer: ArrayBuffer | undefined;
let used = 0;
let depth = 0;
/** Memory that `lendToScratch` gave, which is used first. */
let lent: ArrayBufferLike | undefined;
let lentFree = 0;
let lentEnd = 0;

type HoldsScratch<T> = T extends Int32Array | PromiseLike<unknown>
  ? true
  : T extends Uint8Array
    ? false
    : T extends readonly (infer Item)[]
      ? HoldsScratch<Item>
      : T extends object
        ? { [Key in keyof T]: HoldsScratch<T[Key]> }[keyof T]
        : false;

/** A result that may outlive the scratch arrays. One that holds an `Int32Array` or a promise does not compile. */
export type Lasting<T> = T & (true extends HoldsScratch<T> ? never : unknown);

/** Runs `work`, and then reuses the arrays that it took. */
export function withScratch<T>(work: () => Lasting<T>): T {
  const usedBefore = used;
  const lentBefore = lent;
  const lentFreeBefore = lentFree;
  depth++;
  try {
    const result = work();
    if (ArrayBuffer.isView(result) && (result.buffer === buffer || result.buffer === lent)) {
      throw new Error('A scratch array left withScratch.');
    }
    return result;
  } finally {
    if (--depth === 0) buffer = undefined;
    used = usedBefore;
    lent = lentBefore;
    lentFree = lentFreeBefore;
  }
}

/** Offers a range of memory, which saves touching new pages, until the innermost `withScratch` returns. */
export function lendToScratch(memory: ArrayBufferLike, start: number, end: number): void {
  if (lent) return;
  lent = memory;
  lentFree = start;
  lentEnd = end;
}

/** The arrays already taken stay where they are, in the buffer that they came from. */
function bufferOf(size: number): ArrayBuffer {
  kept ??= new ArrayBuffer(KEPT_SIZE);
  if (size <= KEPT_SIZE) return kept;
  const last = larger?.deref();
  if (last && last.byteLength >= size) return last;
  const grown = new ArrayBuffer(Math.min(4 * size, MAX_SIZE));
  larger = new WeakRef(grown);
  return grown;
}

function take<T>(
  Type: new (buffer: ArrayBufferLike, offset: number, length: number) => T,
  length: number,
  width: number,
): T {
  if (depth === 0) throw new Error('A scratch array was taken outside withScratch.');
  const size = length * width;
  if (lent && lentFree + size <= lentEnd) {
    const offset = lentFree;
    lentFree += (size + 7) & ~7;
    return new Type(lent, offset, length);
  }
  if (used + size > MAX_SIZE) return new Type(new ArrayBuffer(size), 0, length);
  if (!buffer || used + size > buffer.byteLength) buffer = bufferOf(used + size);
  const offset = used;
  used += (size + 7) & ~7;
  return new Type(buffer, offset, length);
}

/** An array of arbitrary content, which lasts until the innermost `withScratch` returns. */
export function scratchInts(length: number): Int32Array {
  return take<Int32Array>(Int32Array, length, 4);
}

/** An array of zeros, which lasts until the innermost `withScratch` returns. */
export function scratchFlags(length: number): Uint8Array {
  return take<Uint8Array>(Uint8Array, length, 1).fill(0);
}
