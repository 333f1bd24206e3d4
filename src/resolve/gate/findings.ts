// What is wrong with a merged text and was wrong with neither side.
import { SIDES, type Side, type Version, type Versions } from '../../diff3/versions.js';
import { splitLines } from '../../text/split-lines.js';
import { tally } from '../lexical/lines.js';
import type { Duplicate, Outline, Outliner } from './outline.js';

export const FINDING_KINDS = ['syntax-error', 'duplicate-definition', 'missing-name'] as const;

export interface Finding {
  readonly kind: (typeof FINDING_KINDS)[number];
  /** The name, key, case or number. Absent for a syntax error. */
  readonly name?: string;
  /** The fault, as a clause that holds wherever it is shown: "the key 'a' is defined twice". */
  readonly problem: string;
  /** In the merged text, counted from 0. */
  readonly line: number;
  /** For a duplicate, the line of the first definition. */
  readonly firstLine?: number;
  /** For a missing name, where the side that still defines it does so. */
  readonly definition?: { readonly side: Side; readonly line: number };
}

const WORD = /[\w\x80-\uffff]+/g;

interface Outlined extends Outline {
  readonly lines: readonly string[];
}

/** The base is outlined only when a count depends on it. */
interface Before extends Record<Side, Outlined> {
  base(): Outlined | undefined;
}

/** Each side may have added one of its own, so the merge may have more than either. */
function allowedCount(before: Before, count: (outline: Outline) => number): number {
  const [ours, theirs] = SIDES.map((side) => count(before[side]));
  const base = ours > 0 && theirs > 0 ? before.base() : undefined;
  return Math.max(ours, theirs, base ? ours + theirs - count(base) : 0);
}

/** Those of `items` on a line that reads like none that has such an item in a side. */
function onNewLines<T extends { line: number }>(
  merged: Outlined,
  before: Before,
  items: (outline: Outline) => readonly T[],
): T[] {
  const known = new Set(
    SIDES.flatMap((side) => items(before[side]).map(({ line }) => before[side].lines[line]?.trim())),
  );
  return items(merged).filter(({ line }) => !known.has(merged.lines[line]?.trim()));
}

/** One error leads a parser to report others, so only the first is a finding. */
function newErrors(merged: Outlined, before: Before): Finding[] {
  if (merged.errors.length <= allowedCount(before, ({ errors }) => errors.length)) return [];
  const [error] = onNewLines(merged, before, ({ errors }) => errors);
  return error ? [{ kind: 'syntax-error', problem: 'there is a syntax error', line: error.line }] : [];
}

const identityOf = ({ what, name }: Duplicate): string => `the ${what} ${what === 'number' ? name : `'${name}'`}`;

function newDuplicates(merged: Outlined, before: Before): Finding[] {
  const counts = new Map<Outline, Map<string, number>>();
  const countsIn = (outline: Outline): Map<string, number> => {
    if (!counts.has(outline)) counts.set(outline, tally(outline.duplicates.map(identityOf)));
    return counts.get(outline) as Map<string, number>;
  };
  const surplus = new Map<string, number>();
  for (const [identity, count] of countsIn(merged)) {
    surplus.set(identity, count - allowedCount(before, (outline) => countsIn(outline).get(identity) ?? 0));
  }
  const likeliestFirst = new Set([...onNewLines(merged, before, ({ duplicates }) => duplicates), ...merged.duplicates]);
  return [...likeliestFirst].flatMap((duplicate): Finding[] => {
    const { what, name, line, firstLine } = duplicate;
    const identity = identityOf(duplicate);
    const left = surplus.get(identity) ?? 0;
    surplus.set(identity, left - 1);
    const problem = `${identity} is ${what === 'number' ? 'given' : what === 'case' ? 'listed' : 'defined'} twice`;
    return left > 0 ? [{ kind: 'duplicate-definition', name, problem, line, firstLine }] : [];
  });
}

/** True if the merged text has a new wildcard import, or for a member a new superclass, that may define the name. */
function mayHaveMoved(key: string, definer: Outline, merged: Outline): boolean {
  const isMember = key.startsWith('.') || definer.defined.has(`.${key}`);
  return [...merged.wildcards].some((source) => !definer.wildcards.has(source) && source.startsWith('.') === isMember);
}

function newlyMissing(merged: Outlined, before: Before): Finding[] {
  return [...merged.unbound].flatMap(([key, line]): Finding[] => {
    // A side that does without a definition shows that the name comes from elsewhere.
    if (SIDES.some((side) => before[side].unbound.has(key))) return [];
    const side = SIDES.find((own) => before[own].defined.has(key));
    if (!side || mayHaveMoved(key, before[side], merged)) return [];
    const name = key.replace(/^\./, '');
    const definition = { side, line: before[side].defined.get(key) ?? 0 };
    return [{ kind: 'missing-name', name, problem: `'${name}' is used but no longer defined`, line, definition }];
  });
}

/** True if a name without a definition may have had one: elsewhere in the text, or on a line that the merge dropped. */
function mayHaveLostName(merged: Outlined, texts: Versions<string>): boolean {
  if ([...merged.unbound.keys()].some((key) => merged.defined.has(key))) return true;
  const kept = tally(merged.lines);
  const dropped = SIDES.flatMap((side) =>
    [...tally(splitLines(texts[side]))].flatMap(([line, count]) => (count > (kept.get(line) ?? 0) ? line : [])),
  );
  const words = new Set(dropped.join('').match(WORD));
  return [...merged.unbound.keys()].some((key) => (key.match(WORD) ?? []).every((word) => words.has(word)));
}

/** Gives a check of merged texts against these versions. It finds nothing if a side or the text cannot be parsed. */
export function checkAgainst(texts: Versions<string>, outliner: Outliner): (merged: string) => Finding[] {
  const outlined = (text: string): Outlined | undefined => {
    const outline = outliner(text);
    return outline && { ...outline, lines: splitLines(text) };
  };
  const versions = new Map<Version, Outlined | undefined>();
  const version = (name: Version): Outlined | undefined => {
    if (!versions.has(name)) versions.set(name, outlined(texts[name]));
    return versions.get(name);
  };
  return (text) => {
    const merged = text === texts.ours || text === texts.theirs ? undefined : outlined(text);
    // Most merged texts are plainly sound, and spare the work of outlining the sides.
    if (!merged || (merged.errors.length + merged.duplicates.length === 0 && !mayHaveLostName(merged, texts)))
      return [];
    const [ours, theirs] = SIDES.map(version);
    if (!ours || !theirs) return [];
    const before = { ours, theirs, base: () => version('base') };
    const errors = newErrors(merged, before);
    // Past a new error, the parser's idea of scopes is a guess.
    if (errors.length > 0) return errors;
    return [...newDuplicates(merged, before), ...newlyMissing(merged, before)].sort((a, b) => a.line - b.line);
  };
}

export function isSameFinding(a: Finding, b: Finding): boolean {
  return a.problem === b.problem;
}
