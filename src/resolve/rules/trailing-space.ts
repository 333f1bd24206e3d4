import { type Dispute, otherSide, SIDE_NAMES, SIDES, type Verdict } from '../dispute.js';
import { sameLines } from '../syntax/lines.js';

function trimmed(line: string): string {
  return line.replace(/(?<![ \t])[ \t]+(?=\r?\n)/, '');
}

/** One side only removed the spaces at the ends of lines. */
export function trailingSpace(dispute: Dispute): Verdict | undefined {
  const cleaned = dispute.base.map(trimmed);
  const side = SIDES.find((cleaner) => sameLines(dispute[cleaner], cleaned));
  if (!side || sameLines(dispute.base, cleaned)) return undefined;
  const old = new Set(dispute.base);
  const lines = dispute[otherSide(side)].map((line) => (old.has(line) ? trimmed(line) : line));
  return {
    lines,
    reason: `${SIDE_NAMES[side]} only trimmed line ends; this keeps both changes.`,
    // Spaces that end a changed line may mean something, as in Markdown, so that the sides disagree.
    auto: lines.every((line) => line === trimmed(line)),
  };
}
