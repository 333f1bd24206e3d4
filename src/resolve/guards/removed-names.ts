import { mapVersions, type Versions } from '../../diff3/versions.js';
import type { DecodedFile } from '../decoded-file.js';
import { type Dispute, otherSide, SIDES } from '../dispute.js';
import { once } from '../once.js';
import { type Lines, tally } from '../syntax/lines.js';

function countNames(versions: Versions<Lines>): Versions<Map<string, number>> {
  return mapVersions(versions, (lines) => tally(lines.join('').match(/\b[a-z_]\w*/gi) ?? []));
}

const namesInFile = /* @__PURE__ */ once((file: DecodedFile) => countNames(file.lines));

/**
 * True if one side uses a name more than the base did, while the other renamed it in these lines, or removed it from
 * them and the whole file. Both changes together would refer to something that is gone.
 */
export function usesRemovedName(dispute: Dispute): boolean {
  const here = countNames(dispute);
  return SIDES.some((side) => {
    const scopes = [namesInFile(dispute.file), ...(dispute[side].length > 0 ? [here] : [])];
    return [...here.base.keys()].some((name) =>
      scopes.some(
        (counts) => !counts[side].has(name) && (counts[otherSide(side)].get(name) ?? 0) > (counts.base.get(name) ?? 0),
      ),
    );
  });
}
