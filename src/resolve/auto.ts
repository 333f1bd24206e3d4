import { type Region, takenSide } from '../diff3/regions.js';
import { SIDES, type Side } from '../diff3/versions.js';
import { settle } from '../text/merge/resolve.js';
import { fileMergeOf } from '../text/merge/result.js';
import type { Conflict, Content, MergeResult } from '../text/types.js';
import { type Candidate, candidatesFor } from './candidates.js';
import { contentOf, type DecodedFile, decodedFileOf, linesIn, linesOf, textOf } from './decoded-file.js';
import { isGenerated, isMinified } from './guards/generated.js';
import { findSurplus } from './guards/line-counts.js';
import { checkRuleOptions } from './suggest.js';
import { countDuplicateKeys, isJson } from './syntax/json.js';
import { splitLines } from './syntax/lines.js';
import type { RuleOptions } from './types.js';

/** What `auto` means to apply, by the ranges of each conflict. */
type Plan = Map<Conflict['ranges'], Candidate>;

/** The conflicts that `strict` made of clean merges. A rule would only merge them as git did. */
function suspectRegions(result: MergeResult): Set<Conflict['ranges']> {
  const { table, notes } = fileMergeOf(result);
  const starts = new Set(notes.map(({ ours }) => ours?.start));
  return new Set(table.regions.filter((_, at) => starts.has(table.offsets.ours[at])));
}

function allLinesIn(file: DecodedFile, ranges: Conflict['ranges']): string[] {
  return Object.values(linesOf(file, ranges)).flat();
}

function draftPlan(file: DecodedFile, result: MergeResult, { rules }: RuleOptions): Plan {
  const plan: Plan = new Map();
  const suspects = suspectRegions(result);
  for (const conflict of result.conflicts) {
    if (suspects.has(conflict.ranges) || allLinesIn(file, conflict.ranges).some(isMinified)) continue;
    for (const candidate of candidatesFor(file, conflict, rules)) {
      if (!candidate.auto) continue;
      plan.set(conflict.ranges, candidate);
      break;
    }
  }
  return plan;
}

/** The file as the plan would leave it, with `filler` in place of each conflict still open, or nothing. */
function preview(file: DecodedFile, result: MergeResult, plan: Plan, filler?: Side): string {
  const settled = new Map(result.resolutions.map(({ conflict, content }) => [conflict.ranges, textOf(file, content)]));
  const textIn = (region: Region): string => {
    const side = region.kind === 'conflict' ? filler : takenSide(region);
    return settled.get(region) ?? plan.get(region)?.content ?? (side ? linesIn(file, region, side).join('') : '');
  };
  return file.regions.map(textIn).join('');
}

/** Gives up the conflicts with a key or line that the file would then have too often. */
function dropSurplus(file: DecodedFile, result: MergeResult, plan: Plan): void {
  const isSurplus = findSurplus(file, splitLines(preview(file, result, plan)));
  for (const [ranges, { rule }] of plan) {
    // These rules know which object or release each line is in, and another may well have the same.
    if (rule !== 'json-members' && rule !== 'changelog' && allLinesIn(file, ranges).some(isSurplus))
      plan.delete(ranges);
  }
}

/** True if a side is JSON and the result would not be, or would repeat more keys, whichever side settles the rest. */
function breaksJson(file: DecodedFile, result: MergeResult, plan: Plan): boolean {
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
  const plan = draftPlan(file, result, options);
  if (plan.size > 0) dropSurplus(file, result, plan);
  if (plan.size === 0 || breaksJson(file, result, plan)) return result;
  return settle(result, ({ ranges, ours }) => {
    const candidate = plan.get(ranges);
    const content = candidate && contentOf(file, candidate.content, ours);
    return content === undefined ? undefined : { ...candidate, content };
  });
}
