import { mapVersions, opposite, SIDES, type Side, VERSIONS, type Versions } from '../../diff3/versions.js';
import type { Dispute, Verdict } from '../dispute.js';
import type { Lines } from '../syntax/lines.js';
import { higherSide, raisesVersion } from '../syntax/versions.js';
import { isChangelog } from './changelog.js';

/** The side with the higher version, if each has one line in which it only raised that. */
export function raisedSide(lines: Versions<Lines>): Side | undefined {
  if (VERSIONS.some((version) => lines[version].length !== 1)) return undefined;
  return higherSide(mapVersions(lines, ([line]) => line));
}

/** The sides have one line each, and these differ only in a version number. */
export function higherVersion(dispute: Dispute): Verdict | undefined {
  const raised = raisedSide(dispute);
  if (raised) {
    // In a changelog the two numbers name two releases, and both may belong there.
    const auto = !isChangelog(dispute.file.path);
    return { lines: dispute[raised], reason: 'Both sides raised a version; this takes the higher.', auto };
  }
  if (dispute.ours.length !== 1 || dispute.theirs.length !== 1) return undefined;
  const side = SIDES.find((higher) => raisesVersion(dispute[opposite(higher)][0], dispute[higher][0]));
  return side && { lines: dispute[side], reason: 'The sides differ only in a version; this takes the higher.' };
}
