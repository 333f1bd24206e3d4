import { mapVersions, SIDES } from '../../diff3/versions.js';
import { type DecodedFile, linesIn } from '../decoded-file.js';
import { type Dispute, SIDE_NAMES, type Verdict } from '../dispute.js';
import { once } from '../once.js';
import { hasWord } from '../syntax/lines.js';

/** For each side, the lines it added where the other changed nothing, trimmed, with their numbers from 1. */
const addedLinesOf = /* @__PURE__ */ once((file: DecodedFile) =>
  mapVersions(file.lines, (_, version) => {
    const added = file.regions
      .filter(({ kind }) => kind === version)
      .flatMap((region) =>
        linesIn(file, region, version).map((line, at) => [line.trim(), region[version].start + at + 1] as const),
      );
    return new Map(added);
  }),
);

/** One side moved the lines elsewhere in the file, so the other side's edit belongs there. */
export function movedBlock(dispute: Dispute): Verdict | undefined {
  const block = dispute.base.filter(hasWord).map((line) => line.trim());
  for (const side of SIDES) {
    const added = addedLinesOf(dispute.file)[side];
    if (block.length === 0 || dispute[side].some(hasWord) || !block.every((line) => added.has(line))) continue;
    const reason = `${SIDE_NAMES[side]} moved this to its line ${added.get(block[0])}; redo the other's edit there.`;
    return { lines: dispute[side], reason };
  }
  return undefined;
}
