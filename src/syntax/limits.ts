/** In UTF-8. */
export const MAX_BYTES = 2 * 1024 * 1024;
/** Levels of a syntax tree. Code that walks a tree may therefore recurse. */
export const MAX_DEPTH = 400;

/** Thrown where work on a file passes a limit. Its message completes "The file ...". */
export class LimitPassed extends Error {}

export function checkSize(text: string): void {
  // A UTF-16 code unit takes from one to three bytes.
  const mayBeTooLarge = text.length * 3 > MAX_BYTES;
  if (mayBeTooLarge && (text.length > MAX_BYTES || new TextEncoder().encode(text).length > MAX_BYTES)) {
    throw new LimitPassed('is larger than 2 MiB');
  }
}

export function checkDepth(depth: number): void {
  if (depth > MAX_DEPTH) throw new LimitPassed(`is nested more than ${MAX_DEPTH} levels deep`);
}
