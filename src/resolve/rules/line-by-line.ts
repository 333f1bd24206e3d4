import { mapVersions, trivialSide } from '../../diff3/versions.js';
import type { Dispute, Verdict } from '../dispute.js';
import { usesRemovedName } from '../guards/removed-names.js';
import { higherSide } from '../syntax/versions.js';
import { isChangelog } from './changelog.js';

/** No lines were added or removed, and none was changed in two ways, except to raise a version. */
export function lineByLine(dispute: Dispute): Verdict | undefined {
  const { base, ours, theirs } = dispute;
  if (ours.length !== base.length || theirs.length !== base.length) return undefined;
  const lines: string[] = [];
  for (let at = 0; at < base.length; at++) {
    const line = mapVersions(dispute, (own) => own[at]);
    const side = trivialSide(line) ?? (!isChangelog(dispute.file.path) && higherSide(line));
    if (!side) return undefined;
    lines.push(line[side]);
  }
  return {
    lines,
    reason: 'Merged line by line; of two versions, this takes the higher.',
    auto: !usesRemovedName(dispute),
  };
}
