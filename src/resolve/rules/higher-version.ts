import { opposite, SIDES } from '../../diff3/versions.js';
import type { Dispute, Verdict } from '../dispute.js';
import { joinVersions } from '../syntax/lines.js';
import { higherSide, raisesVersion } from '../syntax/versions.js';
import { isChangelog } from './changelog.js';

/** The sides differ only in version numbers, or in numbers that may be versions. */
export function higherVersion(dispute: Dispute): Verdict | undefined {
  const texts = joinVersions(dispute);
  const side = SIDES.find((higher) => raisesVersion(texts[opposite(higher)], texts[higher], () => true));
  // In a changelog the two numbers name two releases, and both may belong there.
  const auto = side && higherSide(texts) === side && !isChangelog(dispute.file.path);
  return side && { lines: dispute[side], reason: 'The sides differ only in a version; this takes the higher.', auto };
}
