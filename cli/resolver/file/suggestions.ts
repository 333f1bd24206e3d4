import { autoResolve, type MergeResult, type Resolution, resolve, type Suggestion, suggest } from 'plait-merge';
import type { Syntax } from 'plait-merge/syntax';
import { memo } from '../memo.js';
import { toBytes, toLines } from './byte-lines.js';
import type { Choice, TextConflict, TextDraft } from './text-draft.js';

export function suggestionsAsChoices(suggestions: readonly Suggestion<Uint8Array>[]): Choice[] {
  return suggestions.map(({ content, rule, reason }) => ({ how: 'suggested', lines: toLines(content), rule, reason }));
}

/** Best first. */
export function suggestWith({ origin }: TextConflict, syntax: Syntax | undefined): readonly Choice[] {
  return origin ? suggestionsAsChoices(suggest(origin.result.conflicts[origin.index], { syntax })) : [];
}

/** Those of the line rules, which need no parser. */
export const suggestionsFor = memo((conflict: TextConflict) => suggestWith(conflict, undefined));

/** Applies the choices so far to the merge, because some rules check the whole file before they settle a conflict. */
function withChoicesMade(result: MergeResult<Uint8Array>, { document, choices }: TextDraft): MergeResult<Uint8Array> {
  const chosen = new Map<number, Uint8Array>();
  document.conflicts.forEach(({ origin }, index) => {
    if (origin?.result === result && choices[index]) chosen.set(origin.index, toBytes(choices[index].lines));
  });
  return resolve(result, (_, index) => chosen.get(index));
}

function autoResolutions(
  result: MergeResult<Uint8Array>,
  text: TextDraft,
  syntax: Syntax | undefined,
): (Resolution<Uint8Array> | undefined)[] {
  const { regions, resolutions } = autoResolve(withChoicesMade(result, text), { syntax });
  let settled = 0;
  return regions
    .filter(({ kind }) => kind === 'conflict' || kind === 'resolved')
    .map(({ kind }) => (kind === 'resolved' ? resolutions[settled++] : undefined));
}

/** Gives an open conflict of the text its choice, if a rule that is nearly always right applies. */
export function autoChooser(
  text: TextDraft,
  syntax: Syntax | undefined,
): (conflict: TextConflict) => Choice | undefined {
  const resolutionsOf = memo((result: MergeResult<Uint8Array>) => autoResolutions(result, text, syntax));
  return ({ origin }) => {
    const found = origin && resolutionsOf(origin.result)[origin.index];
    return found && { how: 'auto', lines: toLines(found.content), rule: found.rule, reason: found.reason };
  };
}
