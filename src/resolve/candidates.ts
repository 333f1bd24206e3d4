import { checkOptional, checkType } from '../arguments.js';
import { VERSIONS } from '../diff3/versions.js';
import type { Conflict } from '../text/types.js';
import { type DecodedFile, linesOf } from './decoded-file.js';
import { openConflict } from './line-conflict.js';
import { BUILT_IN_RULES } from './rules/index.js';
import { joinVersions, type Lines } from './syntax/lines.js';
import type { Proposal, Rule } from './types.js';

/** A proposal, and the name of the rule that made it. */
export interface Candidate extends Proposal {
  readonly rule: string;
}

type Place = Pick<Conflict, 'ranges' | 'hasBase'>;

// Built-in rules pass over larger conflicts, so that an answer comes within a key press whatever the input.
const MAX_LINES = 5000;
const MAX_LINE_LENGTH = 2000;

function isTooLarge(lines: Lines): boolean {
  return lines.length > MAX_LINES || lines.some((line) => line.length > MAX_LINE_LENGTH);
}

function* customCandidates(
  file: DecodedFile,
  { ranges, hasBase }: Place,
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

function* builtInCandidates(file: DecodedFile, place: Place): Generator<Candidate> {
  const { conflict, print } = openConflict(file, place);
  if (VERSIONS.some((version) => isTooLarge(conflict[version]))) return;
  // With no base, a line that only one side has may as well be one that the other removed.
  if (!place.hasBase && (conflict.ours.length === 0 || conflict.theirs.length === 0)) return;
  for (const [rule, judge] of BUILT_IN_RULES) {
    const proposal = judge(conflict);
    if (!proposal) continue;
    const { lines, reason, auto } = proposal;
    const caveat = place.hasBase ? '' : 'A guess, with no base. ';
    yield { rule, content: print(lines), reason: caveat + reason, auto: place.hasBase && auto };
  }
}

/** What each rule proposes, the caller's rules first. A rule is asked only when its turn comes. */
export function* candidatesFor(file: DecodedFile, place: Place, rules: readonly Rule[] = []): Generator<Candidate> {
  yield* customCandidates(file, place, rules);
  yield* builtInCandidates(file, place);
}
