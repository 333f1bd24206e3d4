import type { Side } from '../../diff3/versions.js';
import { type Dispute, otherSide, SIDE_NAMES, SIDES, type Verdict } from '../dispute.js';
import { indentOf, isBlank, type Lines } from '../syntax/lines.js';
import { freeSpacing } from '../syntax/spacing.js';

/** What each indentation became, if nothing else changed and equal ones stayed equal. */
function newIndents(before: Lines, after: Lines): Map<string, string> | undefined {
  if (before.length !== after.length) return undefined;
  const indents = new Map<string, string>();
  for (const [at, line] of before.entries()) {
    if (isBlank(line) && isBlank(after[at])) continue;
    const [from, to] = [indentOf(line), indentOf(after[at])];
    if (line.slice(from.length) !== after[at].slice(to.length) || (indents.get(from) ?? to) !== to) return undefined;
    indents.set(from, to);
  }
  return [...indents].some(([from, to]) => from !== to) ? indents : undefined;
}

function reindent(dispute: Dispute, side: Side): Verdict | undefined {
  const indents = newIndents(dispute.base, dispute[side]);
  if (!indents) return undefined;
  const edited = dispute[otherSide(side)];
  const deepestFirst = [...indents].sort(([a], [b]) => b.length - a.length);
  const lines: string[] = [];
  for (const line of edited) {
    const change = isBlank(line) ? ['', ''] : deepestFirst.find(([from]) => line.startsWith(from));
    if (!change) return undefined;
    lines.push(change[1] + line.slice(change[0].length));
  }
  // Where indentation has meaning, an added line may or may not belong to the block that was shifted.
  const keepsShape =
    edited.length === dispute.base.length && edited.every((line, at) => indentOf(line) === indentOf(dispute.base[at]));
  const usesKnownIndents = edited.every((line) => isBlank(line) || indents.has(indentOf(line)));
  return {
    lines,
    reason: `${SIDE_NAMES[side]} only re-indented; this keeps both changes.`,
    auto: keepsShape || (usesKnownIndents && freeSpacing(dispute) === 'indentation'),
  };
}

/** One side re-indented the lines that the other edited. */
export function reindented(dispute: Dispute): Verdict | undefined {
  const verdicts = SIDES.flatMap((side) => reindent(dispute, side) ?? []);
  return verdicts.length === 1 ? verdicts[0] : undefined;
}
