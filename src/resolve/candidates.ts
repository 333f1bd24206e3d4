import { checkOptional, checkType } from '../arguments.js';
import { VERSIONS } from '../diff3/versions.js';
import type { Conflict } from '../text/types.js';
import { type DecodedFile, linesOf } from './decoded-file.js';
import { joinVersions, type Lines } from './lexical/lines.js';
import { toLineConflict } from './line-conflict.js';
import { BUILT_IN_RULES } from './rules/index.js';
import type { Syntax } from './syntax.js';
import type { Proposal, Rule, RuleOptions } from './types.js';

/** A proposal, and the name of the rule that made it. */
export interface Candidate extends Proposal {
  readonly rule: string;
}

type ConflictLocation = Pick<Conflict, 'ranges' | 'hasBase'>;

// Built-in rules skip larger conflicts, so that the resolver never makes a key press wait.
const MAX_LINES = 5000;
const MAX_LINE_LENGTH = 2000;

function isTooLarge(lines: Lines): boolean {
  return lines.length > MAX_LINES || lines.some((line) => line.length > MAX_LINE_LENGTH);
}

function* customCandidates(
  file: DecodedFile,
  { ranges, hasBase }: ConflictLocation,
  rules: readonly Rule[],
): Generator<Candidate> {
  for (const rule of rules) {
    const texts = joinVersions(linesOf(file, ranges));
    const proposal = rule.propose({ ...texts, path: file.path || undefined, hasBase });
    if (!proposal) continue;
    const { content, reason, auto } = proposal;
    checkType(`The content from rule ${rule.name}`, content, 'string');
    checkType(`The reason from rule ${rule.name}`, reason, 'string');
    checkOptional(`The auto flag from rule ${rule.name}`, auto, 'boolean');
    yield { content, reason, auto, rule: rule.name };
  }
}

function* builtInCandidates(file: DecodedFile, location: ConflictLocation, syntax?: Syntax): Generator<Candidate> {
  const { conflict, print } = toLineConflict(file, location, syntax?.forPath(file.path));
  if (VERSIONS.some((version) => isTooLarge(conflict[version]))) return;
  // With no base, a line that only one side has may have been added by it or removed by the other.
  if (!location.hasBase && (conflict.ours.length === 0 || conflict.theirs.length === 0)) return;
  for (const [rule, propose] of BUILT_IN_RULES) {
    const proposal = propose(conflict);
    if (!proposal) continue;
    const { lines, reason, auto } = proposal;
    const caveat = location.hasBase ? '' : 'A guess, with no base. ';
    yield { rule, content: print(lines), reason: caveat + reason, auto: location.hasBase && auto };
  }
}

/** What each rule proposes, the caller's rules first. Lazy, so that `auto` can stop at the first that it may apply. */
export function* candidatesFor(
  file: DecodedFile,
  location: ConflictLocation,
  { rules = [], syntax }: RuleOptions,
): Generator<Candidate> {
  yield* customCandidates(file, location, rules);
  yield* builtInCandidates(file, location, syntax);
}
