import { autoResolve, type MergeResult, type Resolution, resolve, suggest } from 'plait-merge';
import { memo } from '../memo.js';
import { toBytes, toLines } from './byte-lines.js';
import type { Choice, TextConflict, TextDraft } from './text-draft.js';

/** Best first. */
export const suggestionsFor = memo(({ origin }: TextConflict): readonly Choice[] =>
  (origin ? suggest(origin.result.conflicts[origin.index]) : []).map(({ content, rule, reason }) => ({
    how: 'suggested',
    lines: toLines(content),
    rule,
    reason,
  })),
);

/** Applies the choices so far to the merge, because some rules check the whole file before they settle a conflict. */
function withChoicesMade(result: MergeResult<Uint8Array>, { document, choices }: TextDraft): MergeResult<Uint8Array> {
  const chosen = new Map<number, Uint8Array>();
  document.conflicts.forEach(({ origin }, index) => {
    if (origin?.result === result && choices[index]) chosen.set(origin.index, toBytes(choices[index].lines));
  });
  return resolve(result, (_, index) => chosen.get(index));
}

function autoResolutions(result: MergeResult<Uint8Array>, text: TextDraft): (Resolution<Uint8Array> | undefined)[] {
  const { regions, resolutions } = autoResolve(withChoicesMade(result, text));
  let settled = 0;
  return regions
    .filter(({ kind }) => kind === 'conflict' || kind === 'resolved')
    .map(({ kind }) => (kind === 'resolved' ? resolutions[settled++] : undefined));
}

/** Gives an open conflict of the text its choice, if a rule that is nearly always right applies. */
export function autoChooser(text: TextDraft): (conflict: TextConflict) => Choice | undefined {
  const resolutionsOf = memo((result: MergeResult<Uint8Array>) => autoResolutions(result, text));
  return ({ origin }) => {
    const found = origin && resolutionsOf(origin.result)[origin.index];
    return found && { how: 'auto', lines: toLines(found.content), rule: found.rule, reason: found.reason };
  };
}
