import { checkOptional, checkType } from '../arguments.js';
import { trimmed, wholeBox } from './box.js';
import type { Sequence } from './intern.js';
import { levenshtein, oneWordLevenshtein, WORD_BITS } from './levenshtein.js';
import { commonLength, tokenize } from './sequences.js';

/** Which edits `editDistance` counts. */
export interface EditDistanceOptions {
  /** When false, replacing an item counts as a deletion and an insertion. By default true. */
  readonly substitutions?: boolean;
}

/** Strings up to this long are compared in arrays kept between calls: allocating would take longer than the work. */
const SHORT = 4096;

let kept: { a: Int32Array; b: Int32Array; matches: Int32Array; steps: Uint8Array } | undefined;

/** Copies the code units, which serve as tokens. False if one is half of a code point. */
function copyCodeUnits(text: string, tokens: Int32Array): boolean {
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if ((unit & 0xf800) === 0xd800) return false;
    tokens[i] = unit;
  }
  return true;
}

function shortStringDistance(a: string, b: string): number | undefined {
  if (a.length > SHORT || b.length > SHORT) return undefined;
  kept ??= {
    a: new Int32Array(SHORT),
    b: new Int32Array(SHORT),
    matches: new Int32Array(0x10000),
    steps: new Uint8Array(SHORT),
  };
  const distance = a.length <= WORD_BITS ? oneWordLevenshtein(a, b, kept.matches) : undefined;
  if (distance !== undefined) return distance;
  if (!copyCodeUnits(a, kept.a) || !copyCodeUnits(b, kept.b)) return undefined;
  return levenshtein(kept.a, a.length, kept.b, b.length, kept.matches, kept.steps);
}

/** The fewest insertions, deletions and substitutions that turn one string or array into the other. */
export function editDistance<T>(a: Sequence<T>, b: Sequence<T>, options?: EditDistanceOptions): number {
  if (options !== undefined) {
    checkType('options', options, 'object');
    checkOptional('options.substitutions', options.substitutions, 'boolean');
  }
  const substitutes = options?.substitutions !== false;
  const short = substitutes && typeof a === 'string' && typeof b === 'string' ? shortStringDistance(a, b) : undefined;
  if (short !== undefined) return short;

  const pair = tokenize(a, b);
  if (!substitutes) return pair.a.length + pair.b.length - 2 * commonLength(pair);
  const { aStart, aEnd, bStart, bEnd } = trimmed(pair, wholeBox(pair));
  const [matches, steps] = [new Int32Array(pair.alphabet), new Uint8Array(bEnd - bStart)];
  return levenshtein(pair.a.subarray(aStart), aEnd - aStart, pair.b.subarray(bStart), bEnd - bStart, matches, steps);
}
