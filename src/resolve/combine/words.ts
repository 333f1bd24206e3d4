import { lcsLength } from '../../align/sequences.js';
import { mapVersions, VERSIONS, type Versions } from '../../diff3/versions.js';
import { splitLines } from '../../text/split-lines.js';
import { type Lines, splitWords, visibleWords } from '../lexical/lines.js';
import { combineEdits, type SettleOverlap } from './edits.js';

/** In longer texts, words match by chance, and aligning them would make the resolver lag. */
const MAX_LENGTH = 10_000;
/** A side that keeps less than this share of the words rewrote the text, and patching words into it makes nonsense. */
const MIN_KEPT = 0.6;

export function isShortEnoughForWords(versions: Versions<Lines>): boolean {
  return VERSIONS.every((version) => versions[version].join('').length <= MAX_LENGTH);
}

/** As `combineEdits`, a word at a time. */
export function combineWords(versions: Versions<Lines>, settle?: SettleOverlap): Lines | undefined {
  if (!isShortEnoughForWords(versions)) return undefined;
  const { base, ours, theirs } = mapVersions(versions, visibleWords);
  if ([ours, theirs].some((side) => lcsLength(base, side) < MIN_KEPT * base.length)) return undefined;
  const words = mapVersions(versions, (lines) => splitWords(lines.join('')));
  const text = combineEdits(words, settle)?.join('');
  return text === '' || text?.endsWith('\n') ? splitLines(text) : undefined;
}
