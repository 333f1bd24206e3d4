const SLAB_BYTES = 32 * 1024;
/** An object keeps its whole slab alive, so only small ones share. */
export const MAX_SHARING_BYTES = 2048;

let slab = new ArrayBuffer(0);
let used = 0;

/** Zeroed room for an object. A buffer of its own would cost a small object more than inflating it does. */
export function allocateContent(size: number): Uint8Array {
  if (size > MAX_SHARING_BYTES) return new Uint8Array(size);
  if (used + size > slab.byteLength) {
    slab = new ArrayBuffer(SLAB_BYTES);
    used = 0;
  }
  used += size;
  return new Uint8Array(slab, used - size, size);
}
