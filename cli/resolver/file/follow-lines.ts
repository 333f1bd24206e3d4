import { diff, type Range } from 'plait-merge';
import { withoutEnding } from '#internal';
import { type Lines, sameLines } from './byte-lines.js';

/** Where some lines of a text went when it was edited. */
export interface FollowedRange {
  /** The same lines in the edited text; undefined if any of them changed. */
  readonly exact: Range | undefined;
  /** Their place in the edited text, widened to include every edit that touches them. */
  readonly loose: Range;
  /** False if those edits also changed lines beyond them. */
  readonly isContained: boolean;
}

/** Maps ranges of `from` to `to`. Line endings are ignored, because markers hide that a last line has none. */
export function follower(from: Lines, to: Lines): (range: Range) => FollowedRange {
  const hunks = sameLines(from, to) ? [] : diff(from, to, { key: withoutEnding }).hunks;
  return ({ start, end }) => {
    const moved = (position: number, count: number): number =>
      count === 0 ? position : position + hunks[count - 1].b.end - hunks[count - 1].a.end;
    const countBefore = hunks.findLastIndex(({ a }) => a.end < start) + 1;
    const countUpTo = hunks.findLastIndex(({ a }) => a.start <= end) + 1;
    const touching = hunks.slice(countBefore, countUpTo);
    const reach = {
      start: Math.min(start, touching.at(0)?.a.start ?? start),
      end: Math.max(end, touching.at(-1)?.a.end ?? end),
    };
    const isChanged = touching.some(({ a }) => a.start < end && a.end > start);
    const exactStart = moved(start, countBefore + touching.filter(({ a }) => a.end <= start).length);
    return {
      exact: isChanged ? undefined : { start: exactStart, end: exactStart + end - start },
      loose: { start: moved(reach.start, countBefore), end: moved(reach.end, countUpTo) },
      isContained: reach.start === start && reach.end === end,
    };
  };
}
