import { mapVersions, opposite, SIDES, type Side } from '../../diff3/versions.js';
import type { DecodedFile } from '../decoded-file.js';
import { type Dispute, SIDE_NAMES, type Verdict } from '../dispute.js';
import { once } from '../once.js';
import { hasWord, indentOf, isBlank, type Lines, splitWords } from '../syntax/lines.js';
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

const trimmedLinesOf = /* @__PURE__ */ once((file: DecodedFile) =>
  mapVersions(file.lines, (lines) => new Set(lines.map((line) => line.trim()))),
);

/** False if a side added, replaced, moved or shifted lines, which then may or may not belong to the re-indented block. */
function isEditedInPlace({ base, file, ...sides }: Dispute, side: Side): boolean {
  const edited = sides[side];
  const beginning = (line: string): string => indentOf(line) + splitWords(line).find(hasWord);
  const isInPlace = (line: string, at: number): boolean =>
    line === edited[at] || (beginning(line) === beginning(edited[at]) && !trimmedLinesOf(file)[side].has(line.trim()));
  return edited.length === base.length && base.every(isInPlace);
}

function reindent(dispute: Dispute, side: Side): Verdict | undefined {
  const indents = newIndents(dispute.base, dispute[side]);
  if (!indents) return undefined;
  const edited = dispute[opposite(side)];
  const deepestFirst = [...indents].sort(([a], [b]) => b.length - a.length);
  const lines: string[] = [];
  for (const line of edited) {
    const change = isBlank(line) ? ['', ''] : deepestFirst.find(([from]) => line.startsWith(from));
    if (!change) return undefined;
    lines.push(change[1] + line.slice(change[0].length));
  }
  const usesKnownIndents = edited.every((line) => isBlank(line) || indents.has(indentOf(line)));
  return {
    lines,
    reason: `${SIDE_NAMES[side]} only re-indented; this keeps both changes.`,
    auto: isEditedInPlace(dispute, opposite(side)) || (usesKnownIndents && freeSpacing(dispute) === 'indentation'),
  };
}

/** One side re-indented the lines that the other edited. */
export function reindented(dispute: Dispute): Verdict | undefined {
  const verdicts = SIDES.flatMap((side) => reindent(dispute, side) ?? []);
  return verdicts.length === 1 ? verdicts[0] : undefined;
}
