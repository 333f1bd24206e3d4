import { settle } from '../text/merge/resolve.js';
import { fileMergeOf } from '../text/merge/result.js';
import { splitLines } from '../text/split-lines.js';
import type { Conflict, Content, MergeResult } from '../text/types.js';
import { type Candidate, candidatesFor } from './candidates.js';
import { contentOf, type DecodedFile, decodedFileOf, linesOf } from './decoded-file.js';
import { Gate } from './gate/gate.js';
import { previewRegions, type Settled, settledIn } from './gate/preview.js';
import { isGenerated, isMinified } from './guards/generated.js';
import { findSurplus } from './guards/line-counts.js';
import { checkRuleOptions } from './suggest.js';
import type { RuleOptions } from './types.js';
import { widenConflicts } from './widen.js';

/** What `auto` will apply to each conflict, unless a guard removes it. A conflict's key is its `ranges`. */
type AutoPlan = Map<Conflict['ranges'], Candidate>;

/** The conflicts that `strict` made of clean merges. `auto` skips them: a rule would only repeat the suspect merge. */
function strictConflicts(result: MergeResult): Set<Conflict['ranges']> {
  const { table, notes, suspects } = fileMergeOf(result);
  const starts = new Set(notes.map(({ ours, line }) => (line ? undefined : ours?.start)));
  return new Set(table.regions.filter((_, at) => suspects?.has(at) || starts.has(table.offsets.ours[at])));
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

function textsOf(plan: AutoPlan): Settled {
  return new Map([...plan].map(([ranges, { content }]) => [ranges, content]));
}

/** Two objects may have the same key, and two releases the same note. These rules tell them apart. */
const KNOWS_SCOPES = ['structure', 'json-members', 'changelog'];

/** Removes from the plan each conflict with a key or line that the merged file would have too often. */
function dropSurplus(file: DecodedFile, result: MergeResult, plan: AutoPlan): void {
  const preview = previewRegions(file, new Map([...settledIn(file, result), ...textsOf(plan)]));
  const isSurplus = findSurplus(file, splitLines(preview.join('')));
  for (const [ranges, { rule }] of plan) {
    if (!KNOWS_SCOPES.includes(rule) && allLinesIn(file, ranges).some(isSurplus)) plan.delete(ranges);
  }
}

/** The whole plan if it passes the gate. Otherwise each resolution, in order, that passes with those kept before it. */
function passingPart(gate: Gate, plan: AutoPlan): AutoPlan {
  if (plan.size === 0 || gate.passes(textsOf(plan))) return plan;
  const kept: AutoPlan = new Map();
  for (const [ranges, candidate] of plan) {
    if (gate.isExhausted) break;
    if (!gate.passes(textsOf(kept.set(ranges, candidate)))) kept.delete(ranges);
  }
  return kept;
}

function settleConflicts<C extends Content>(result: MergeResult<C>, options: RuleOptions): MergeResult<C> {
  const file = decodedFileOf(result.conflicts[0].file) as DecodedFile;
  const plan = planResolutions(file, result, options);
  if (plan.size > 0) dropSurplus(file, result, plan);
  const passed = passingPart(new Gate(file, options.syntax, settledIn(file, result)), plan);
  if (passed.size === 0) return result;
  return settle(result, ({ ranges, ours }) => {
    const candidate = passed.get(ranges);
    const content = candidate && contentOf(file, candidate.content, ours);
    return content === undefined ? undefined : { ...candidate, content };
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
  const settled = settleConflicts(result, options);
  const suspects = strictConflicts(result);
  const isOpen = !settled.clean && !result.conflicts.some(({ ranges }) => suspects.has(ranges));
  const widened = isOpen ? widenConflicts(result, file, options.syntax) : undefined;
  const settledAsOne = widened && settleConflicts(widened, { syntax: options.syntax });
  return settledAsOne?.resolutions[0]?.rule === 'structure' ? settledAsOne : settled;
}
