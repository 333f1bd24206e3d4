// Which side each part of a conflict's result comes from.
import { diff, type Side } from 'plait-merge';
import { SIDES } from '#internal';
import type { TextConflict } from '../file/text-draft.js';
import { mapSides } from '../file/versions.js';
import { memo } from '../memo.js';
import { displayLine } from '../state/display-text.js';
import type { Row } from './style.js';
import { spansOf, splitWords } from './words.js';

/** Colouring by word runs again at every key, so it is skipped for long lines and long conflicts. */
const MAX_LINE_LENGTH = 500;
const MAX_CONFLICT_LINES = 20;

const linesOf = memo((conflict: TextConflict) => mapSides((side) => new Set(conflict[side].lines)));
const wordsOf = memo((conflict: TextConflict) =>
  mapSides((side) => conflict[side].lines.map((line) => splitWords(displayLine(line.slice(0, MAX_LINE_LENGTH))))),
);

function only(sides: readonly Side[]): Side | undefined {
  return sides.length === 1 ? sides[0] : undefined;
}

/** The numbers of the words that the most similar of the candidates lacks. */
function lackedByClosest(words: readonly string[], candidates: readonly (readonly string[])[]): number[] {
  const numbers = [...words.keys()];
  return candidates
    .map((candidate) => diff(candidate, words).hunks.flatMap(({ b }) => numbers.slice(b.start, b.end)))
    .reduce((fewest, lacked) => (lacked.length < fewest.length ? lacked : fewest), numbers);
}

/** Colours a line by the one side that has it. If neither has it, each word is coloured that way. */
export function byOrigin(line: string, conflict: TextConflict): Row {
  const text = displayLine(line);
  const owners = SIDES.filter((side) => linesOf(conflict)[side].has(line));
  const isLong =
    text.length > MAX_LINE_LENGTH || SIDES.some((side) => conflict[side].lines.length > MAX_CONFLICT_LINES);
  if (owners.length > 0 || isLong) return [{ text, color: only(owners) }];
  const lacked = mapSides((side) => new Set(lackedByClosest(splitWords(text), wordsOf(conflict)[side])));
  return spansOf(text, (_, index) => {
    const color = only(SIDES.filter((side) => !lacked[side].has(index)));
    return color ? { color, emphasis: 'bold' } : {};
  });
}
