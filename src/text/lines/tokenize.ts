import { KERNEL_BASE64 } from '#kernel';
import { type Lasting, withScratch } from '../../align/scratch.js';
import type { Whitespace } from '../types.js';
import { lineEnd, lineStart } from './scan.js';
import { PlainScanner } from './scanner/plain-scanner.js';
import { NO_SHARED_ENDS, type Scanner, type SharedEnds, type Tokenized } from './scanner/scanner.js';
import { SimdScanner } from './scanner/simd-scanner.js';
import { unifyWhitespace } from './whitespace.js';

/** This much of the shared end is read anyway, as room for the last hunk to slide down into. */
const SLIDING_ROOM = 192;

/** Starting WebAssembly takes longer than scanning this much without it, and many programs never scan more. */
let bytesBeforeSimd = 1 << 14;

/** Runs `work` with a scanner of these texts, and with scratch arrays. Neither can be used afterwards. */
export function withScanner<T>(texts: readonly Uint8Array[], work: (scanner: Scanner) => Lasting<T>): T {
  if (bytesBeforeSimd > 0) for (const text of texts) bytesBeforeSimd -= text.length;
  // Where there is no kernel, this test lets a bundler drop the SIMD scanner.
  const simd = KERNEL_BASE64 && bytesBeforeSimd <= 0 ? SimdScanner.open(texts) : undefined;
  try {
    return withScratch<T>(() => work(simd ?? new PlainScanner(texts)));
  } finally {
    simd?.close();
  }
}

/** The lines that all texts start and end with, which LCS need not read, less a margin beside the changes. */
export function findSharedEnds(scanner: Scanner): SharedEnds {
  const { texts } = scanner;
  const first = texts[0];
  let head = first.length;
  let tail = first.length;
  for (let text = 1; text < texts.length; text++) {
    const shorter = Math.min(first.length, texts[text].length);
    const prefix = scanner.commonPrefix(text, shorter);
    head = Math.min(head, prefix);
    if (prefix < Math.max(first.length, texts[text].length)) {
      tail = scanner.commonSuffix(text, Math.min(tail, shorter - prefix));
    }
  }
  const tailStart = lineEnd(first, Math.max(head, first.length - tail) + SLIDING_ROOM);
  return { head: lineStart(first, Math.max(0, lineStart(first, head) - 1)), tail: first.length - tailStart };
}

/** Every line of the texts. This is the scanner's last pass. */
export function tokenizeWhole(scanner: Scanner, whitespace: Whitespace | undefined): Tokenized {
  const tokenized = scanner.tokenize(NO_SHARED_ENDS);
  scanner.finish?.();
  if (whitespace) unifyWhitespace(scanner.texts, tokenized.lines, whitespace);
  return tokenized;
}
