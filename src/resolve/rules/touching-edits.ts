import type { Versions } from '../../diff3/versions.js';
import { combineEdits } from '../combine/edits.js';
import type { LineConflict, LineProposal } from '../line-conflict.js';
import { joinVersions, type Lines } from '../syntax/lines.js';
import { higherSide } from '../syntax/versions.js';
import { containingSide } from './contained-change.js';

/** Settles an overlap in which one side's change makes the other's needless. */
export function supersedingLines(overlap: Versions<Lines>): Lines | undefined {
  const side = higherSide(joinVersions(overlap)) ?? containingSide(overlap);
  return side && overlap[side];
}

/** The sides changed neighbouring lines, but not the same ones. */
export function touchingEdits(conflict: LineConflict): LineProposal | undefined {
  const lines = combineEdits(conflict, supersedingLines);
  return lines && { lines, reason: 'The sides changed neighbouring lines; this keeps both.' };
}
