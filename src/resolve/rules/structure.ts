import type { LineConflict, LineProposal } from '../line-conflict.js';

/** The file's parser merged the conflict, node by node. */
export function structure({ file, ranges, hasBase, parser }: LineConflict): LineProposal | undefined {
  return hasBase ? parser?.merge(file)?.proposals.get(ranges) : undefined;
}

/** As `structure`, if nothing was guessed. A guess ranks below the rules that find one side's change in the other's. */
export function sureStructure(conflict: LineConflict): LineProposal | undefined {
  const proposal = structure(conflict);
  return proposal?.isGuess ? undefined : proposal;
}
