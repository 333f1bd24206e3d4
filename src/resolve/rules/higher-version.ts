import { opposite, SIDES } from '../../diff3/versions.js';
import { joinVersions } from '../lexical/lines.js';
import { higherSide, raisesVersion } from '../lexical/version-numbers.js';
import type { LineConflict, LineProposal } from '../line-conflict.js';
import { isChangelog } from './changelog.js';

/** The sides differ only in version numbers, or in numbers that may be versions. */
export function higherVersion(conflict: LineConflict): LineProposal | undefined {
  const texts = joinVersions(conflict);
  const side = SIDES.find((higher) => raisesVersion(texts[opposite(higher)], texts[higher], () => true));
  // In a changelog the two numbers name two releases, and both may belong there.
  const auto = side && higherSide(texts) === side && !isChangelog(conflict.file.path);
  return side && { lines: conflict[side], reason: 'The sides differ only in a version; this takes the higher.', auto };
}
