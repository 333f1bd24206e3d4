import { mapVersions, SIDES, trivialSide } from '../../diff3/versions.js';
import { usesRemovedName } from '../guards/removed-names.js';
import { linesStandAlone } from '../lexical/formats.js';
import { higherSide } from '../lexical/version-numbers.js';
import type { LineConflict, LineProposal } from '../line-conflict.js';
import { isChangelog } from './changelog.js';

/** No lines were added or removed, and none was changed in two ways, except to raise a version. */
export function lineByLine(conflict: LineConflict): LineProposal | undefined {
  const { base, ours, theirs } = conflict;
  if (ours.length !== base.length || theirs.length !== base.length) return undefined;
  const lines: string[] = [];
  let takesHigher = false;
  for (let at = 0; at < base.length; at++) {
    const line = mapVersions(conflict, (own) => own[at]);
    const side = trivialSide(line) ?? (!isChangelog(conflict.file.path) && higherSide(line));
    if (!side) return undefined;
    takesHigher ||= !trivialSide(line);
    lines.push(line[side]);
  }
  // If each side changed a line that the other left, the changes merely touch.
  const merelyTouch = SIDES.every((side) => base.some((line, at) => conflict[side][at] === line && lines[at] !== line));
  return {
    lines,
    reason: `Merged line by line${takesHigher ? '; of two versions, this takes the higher' : ''}.`,
    auto: (!merelyTouch || linesStandAlone(conflict)) && !usesRemovedName(conflict),
  };
}
