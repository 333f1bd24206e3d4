// Allocating a typed array costs as much as merging a few dozen lines, so working arrays are cut from one buffer.

/** Holds the working arrays of files up to some 30,000 lines. Larger ones can afford to allocate. */
const CAPACITY = 1 << 22;

let buffer: ArrayBuffer | undefined;
let used = CAPACITY;
let depth = 0;

/** Runs `work`, and then reuses the arrays that it took: none of them may outlive it. */
export function withScratch<T>(work: () => T): T {
  const usedBefore = used;
  if (depth++ === 0) used = 0;
  try {
    return work();
  } finally {
    depth--;
    used = usedBefore;
  }
}

function take<T>(
  Type: new (buffer: ArrayBuffer, offset: number, length: number) => T,
  length: number,
  width: number,
): T {
  const size = length * width;
  if (used + size > CAPACITY) return new Type(new ArrayBuffer(size), 0, length);
  buffer ??= new ArrayBuffer(CAPACITY);
  const offset = used;
  used += (size + 7) & ~7;
  return new Type(buffer, offset, length);
}

/** Its content is arbitrary. */
export function scratchInts(length: number): Int32Array {
  return take<Int32Array>(Int32Array, length, 4);
}

/** Filled with zeros. */
export function scratchFlags(length: number): Uint8Array {
  return take<Uint8Array>(Uint8Array, length, 1).fill(0);
}
