import { type Region, takenSide } from '../diff3/regions.js';
import { SIDES, type Side } from '../diff3/versions.js';
import { settle } from '../text/merge/resolve.js';
import { fileMergeOf } from '../text/merge/result.js';
import { splitLines } from '../text/split-lines.js';
import type { Conflict, Content, MergeResult } from '../text/types.js';
import { type Candidate, candidatesFor } from './candidates.js';
import { contentOf, type DecodedFile, decodedFileOf, linesIn, linesOf, textOf } from './decoded-file.js';
import { isGenerated, isMinified } from './guards/generated.js';
import { findSurplus } from './guards/line-counts.js';
import { countDuplicateKeys, isJson } from './lexical/json.js';
import { checkRuleOptions } from './suggest.js';
import type { RuleOptions } from './types.js';

/** What `auto` will apply to each conflict, unless a guard removes it. A conflict's key is its `ranges`. */
type AutoPlan = Map<Conflict['ranges'], Candidate>;

/** The conflicts that `strict` made of clean merges. `auto` skips them: a rule would only repeat the suspect merge. */
function strictConflicts(result: MergeResult): Set<Conflict['ranges']> {
  const { table, notes } = fileMergeOf(result);
  const starts = new Set(notes.map(({ ours }) => ours?.start));
  return new Set(table.regions.filter((_, at) => starts.has(table.offsets.ours[at])));
}

function allLinesIn(file: DecodedFile, ranges: Conflict['ranges']): string[] {
  return Object.values(linesOf(file, ranges)).flat();
}

function planResolutions(file: DecodedFile, result: MergeResult, options: RuleOptions): AutoPlan {
  const plan: AutoPlan = new Map();
  const skipped = strictConflicts(result);
  for (const conflict of result.conflicts) {
    if (skipped.has(conflict.ranges) || allLinesIn(file, conflict.ranges).some(isMinified)) continue;
    for (const candidate of candidatesFor(file, conflict, options)) {
      if (!candidate.auto) continue;
      plan.set(conflict.ranges, candidate);
      break;
    }
  }
  return plan;
}

/** The file as the plan would leave it. A conflict that stays open gets the lines of `filler`, or else none. */
function preview(file: DecodedFile, result: MergeResult, plan: AutoPlan, filler?: Side): string {
  const settled = new Map(result.resolutions.map(({ conflict, content }) => [conflict.ranges, textOf(file, content)]));
  const textIn = (region: Region): string => {
    const side = region.kind === 'conflict' ? filler : takenSide(region);
    return settled.get(region) ?? plan.get(region)?.content ?? (side ? linesIn(file, region, side).join('') : '');
  };
  return file.regions.map(textIn).join('');
}

/** Removes from the plan each conflict with a key or line that the merged file would have too often. */
function dropSurplus(file: DecodedFile, result: MergeResult, plan: AutoPlan): void {
  const isSurplus = findSurplus(file, splitLines(preview(file, result, plan)));
  for (const [ranges, { rule }] of plan) {
    // Two JSON objects may have the same key, and two releases the same note. These rules tell them apart.
    if (rule !== 'json-members' && rule !== 'changelog' && allLinesIn(file, ranges).some(isSurplus))
      plan.delete(ranges);
  }
}

/**
 * True if a side is valid JSON, and the plan would make it invalid or repeat more keys. The conflicts that stay open
 * are filled with ours and then with theirs, and both results must pass.
 */
function breaksJson(file: DecodedFile, result: MergeResult, plan: AutoPlan): boolean {
  const valid = SIDES.map((side) => file.texts[side]).filter(isJson);
  if (valid.length === 0) return false;
  const allowed = Math.min(...valid.map(countDuplicateKeys));
  return SIDES.some((side) => {
    const text = preview(file, result, plan, side);
    return !isJson(text) || countDuplicateKeys(text) > allowed;
  });
}

/**
 * What the `auto` option does, for a result already at hand: a new result in which the conflicts that need no thought
 * are settled. Each is listed in `resolutions`, with its rule and reason.
 */
export function autoResolve<C extends Content>(result: MergeResult<C>, options: RuleOptions = {}): MergeResult<C> {
  const { wholeSide } = fileMergeOf(result);
  checkRuleOptions(options);
  const file = result.clean || wholeSide ? undefined : decodedFileOf(result.conflicts[0].file);
  if (!file || isGenerated(file)) return result;
  const plan = planResolutions(file, result, options);
  if (plan.size > 0) dropSurplus(file, result, plan);
  if (plan.size === 0 || breaksJson(file, result, plan)) return result;
  return settle(result, ({ ranges, ours }) => {
    const candidate = plan.get(ranges);
    const content = candidate && contentOf(file, candidate.content, ours);
    return content === undefined ? undefined : { ...candidate, content };
  });
}
