import { mapVersions, VERSIONS, type Versions } from '../../diff3/versions.js';
import { areAlike, type Lines, splitLines, splitWords } from '../syntax/lines.js';
import { combineEdits, type SettleOverlap } from './edits.js';

/** In longer texts, words match by chance, and aligning them would hold up a key press. */
const MAX_LENGTH = 10_000;

export function isShortEnoughForWords(versions: Versions<Lines>): boolean {
  return VERSIONS.every((version) => versions[version].join('').length <= MAX_LENGTH);
}

/** As `combineEdits`, a word at a time. */
export function combineWords(versions: Versions<Lines>, settle?: SettleOverlap): Lines | undefined {
  const isTouchedUp = (lines: Lines): boolean => areAlike(versions.base.join(''), lines.join(''));
  // Words patched into a rewritten text make nonsense.
  if (!isShortEnoughForWords(versions) || !isTouchedUp(versions.ours) || !isTouchedUp(versions.theirs))
    return undefined;
  const words = mapVersions(versions, (lines) => splitWords(lines.join('')));
  const text = combineEdits(words, settle)?.join('');
  return text === '' || text?.endsWith('\n') ? splitLines(text) : undefined;
}
