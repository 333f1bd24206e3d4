// Myers, "A Fast Bit-Vector Algorithm for Approximate String Matching" (1999). A word holds 32 rows of one column of
// the table, as the rows that are one more (`plus`) or one less (`minus`) than the row above.

const WORD_BITS = 32;

/**
 * The distance between the first `aLength` tokens of `a` and the first `bLength` of `b`.
 * `matches` has an entry for each token, all zero before and after. `steps` has one for each token of `b`.
 */
export function levenshtein(
  a: Int32Array,
  aLength: number,
  b: Int32Array,
  bLength: number,
  matches: Int32Array,
  steps: Uint8Array,
): number {
  // Along the last row done, bit 0 of a step says that the distance rises, and bit 1 that it falls.
  for (let j = 0; j < bLength; j++) steps[j] = 1;
  let distance = bLength;
  for (let top = 0; top < aLength; top += WORD_BITS) {
    const rows = Math.min(WORD_BITS, aLength - top);
    for (let row = 0; row < rows; row++) matches[a[top + row]] |= 1 << row;
    let plus = -1;
    let minus = 0;
    for (let j = 0; j < bLength; j++) {
      const step = steps[j];
      const match = matches[b[j]];
      const vertical = match | minus;
      const seeded = match | (step >> 1);
      const horizontal = ((((seeded & plus) + plus) | 0) ^ plus) | seeded;
      const rises = minus | ~(horizontal | plus);
      const falls = plus & horizontal;
      steps[j] = (rises >>> 31) | ((falls >>> 31) << 1);
      const risesAbove = (rises << 1) | (step & 1);
      plus = (falls << 1) | (step >> 1) | ~(vertical | risesAbove);
      minus = risesAbove & vertical;
    }
    for (let row = 0; row < rows; row++) {
      matches[a[top + row]] = 0;
      distance += ((plus >>> row) & 1) - ((minus >>> row) & 1);
    }
  }
  return distance;
}
