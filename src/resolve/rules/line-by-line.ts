import { mapVersions, trivialSide } from '../../diff3/versions.js';
import { usesRemovedName } from '../guards/removed-names.js';
import { higherSide } from '../lexical/version-numbers.js';
import type { LineConflict, LineProposal } from '../line-conflict.js';
import { isChangelog } from './changelog.js';

/** No lines were added or removed, and none was changed in two ways, except to raise a version. */
export function lineByLine(conflict: LineConflict): LineProposal | undefined {
  const { base, ours, theirs } = conflict;
  if (ours.length !== base.length || theirs.length !== base.length) return undefined;
  const lines: string[] = [];
  for (let at = 0; at < base.length; at++) {
    const line = mapVersions(conflict, (own) => own[at]);
    const side = trivialSide(line) ?? (!isChangelog(conflict.file.path) && higherSide(line));
    if (!side) return undefined;
    lines.push(line[side]);
  }
  return {
    lines,
    reason: 'Merged line by line; of two versions, this takes the higher.',
    auto: !usesRemovedName(conflict),
  };
}
