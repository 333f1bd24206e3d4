import type { LineConflict, LineProposal } from '../line-conflict.js';

/** The file's parser merged the conflict, node by node. */
export function structure({ file, ranges, hasBase, parser }: LineConflict): LineProposal | undefined {
  return hasBase ? parser?.merge(file)?.proposals.get(ranges) : undefined;
}
