import { PlaitError } from 'plait-merge';
import { endingOf } from '#internal';
import { ConflictBuilder } from './build-conflict.js';
import type { DecodedLines } from './byte-lines.js';
import { markedTextOf, unlessDamaged } from './marked-text.js';
import { asOnDisk, placeConflicts } from './place-conflicts.js';
import type { Source } from './source.js';
import { stageMergeOf } from './stage-merge.js';
import type { TextDraft } from './text-draft.js';

/** Cuts a file's text at its conflicts. With the three versions at hand, each conflict is whole and has its base. */
export function splitAtConflicts(source: Source, { lines, encoding }: DecodedLines): TextDraft {
  const merge = stageMergeOf(source);
  const ending = endingOf(lines[0] ?? '') || '\n';
  const text = unlessDamaged(() => markedTextOf(lines, source));
  if (text instanceof PlaitError) {
    return { document: { encoding, ending, texts: [lines], conflicts: [], damage: text.message }, choices: [] };
  }
  const placed = merge ? placeConflicts(text, merge) : text.blocks.map(asOnDisk);
  const builder = new ConflictBuilder(source, text, merge, ending);
  const conflicts = placed.map((conflict) => builder.conflict(conflict));
  const texts = [...placed, undefined].map((next, index) =>
    text.sides.ours.slice(placed[index - 1]?.place.ours.end, next?.place.ours.start),
  );
  const choices = placed.map((conflict, index) => builder.choiceMade(conflict, conflicts[index]));
  return { document: { encoding, ending, texts, conflicts }, choices };
}
