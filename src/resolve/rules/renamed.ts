import { opposite, SIDES } from '../../diff3/versions.js';
import { type Dispute, SIDE_NAMES, type Verdict } from '../dispute.js';
import { type Lines, splitWords } from '../syntax/lines.js';

/** The old name and the new one, if the only change is to replace every use of one with the other. */
function renameBetween(before: Lines, after: Lines): [string, string] | undefined {
  const [old, now] = [splitWords(before.join('')), splitWords(after.join(''))];
  const at = old.findIndex((word, index) => word !== now[index]);
  const [from, to] = [old[at], now[at]];
  const isRename = old.length === now.length && old.every((word, index) => now[index] === (word === from ? to : word));
  return at >= 0 && isRename && /^[a-z_]/i.test(from) ? [from, to] : undefined;
}

/** One side renamed something that the other side's new lines still call by its old name. */
export function renamed(dispute: Dispute): Verdict | undefined {
  const countIn = (lines: Lines, name: string): number =>
    splitWords(lines.join('')).filter((word) => word === name).length;
  for (const side of SIDES) {
    const [from, to] = renameBetween(dispute.base, dispute[side]) ?? [];
    const edited = dispute[opposite(side)];
    if (!from || countIn(edited, from) <= countIn(dispute.base, from)) continue;
    return {
      lines: edited.map((line) =>
        splitWords(line)
          .map((word) => (word === from ? to : word))
          .join(''),
      ),
      reason: `${SIDE_NAMES[side]} renamed a word; this renames it in the new text too.`,
    };
  }
  return undefined;
}
