// Myers, "A Fast Bit-Vector Algorithm for Approximate String Matching" (1999). A word holds 32 rows of one column of
// the table, as the rows that are one more (`plus`) or one less (`minus`) than the row above.

export const WORD_BITS = 32;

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

/**
 * The same for a string `a` of one word's length at most, read where it lies: for short words, copying would take as
 * long as the work. `matches` has an entry for each code unit. Undefined if a unit may be half of a code point.
 */
export function oneWordLevenshtein(a: string, b: string, matches: Int32Array): number | undefined {
  let allUnits = 0;
  for (let row = 0; row < a.length; row++) matches[a.charCodeAt(row)] |= 1 << row;
  let plus = -1;
  let minus = 0;
  for (let j = 0; j < b.length; j++) {
    const unit = b.charCodeAt(j);
    allUnits |= unit;
    const vertical = matches[unit] | minus;
    const horizontal = ((((vertical & plus) + plus) | 0) ^ plus) | vertical;
    const risesAbove = ((minus | ~(horizontal | plus)) << 1) | 1;
    plus = ((plus & horizontal) << 1) | ~(vertical | risesAbove);
    minus = risesAbove & vertical;
  }
  let distance = b.length;
  for (let row = 0; row < a.length; row++) {
    const unit = a.charCodeAt(row);
    allUnits |= unit;
    matches[unit] = 0;
    distance += ((plus >>> row) & 1) - ((minus >>> row) & 1);
  }
  return (allUnits & 0xd800) === 0xd800 ? undefined : distance;
}
