import type { Side } from '../../diff3/versions.js';
import { stringFromUnits } from '../../text/bytes.js';
import { isLetterOrDigit, LF } from '../../text/lines/scan.js';
import type { TextRegionTable } from '../../text/lines/text-regions.js';
import { splitLines } from '../../text/split-lines.js';
import { hasWord, indentOf } from '../lexical/lines.js';
import { textAfter, textBefore, type WarningCheck } from './neighbours.js';

/** Words that every block of code has on a line of their own, and that two unrelated additions therefore share. */
const BOILERPLATE = /^(?:else|try|finally|end(?:if)?|break|continue|pass|return|done|fi|default|override|test)?$/i;
/** It belongs to the definition below it, so two different ones may share it. */
const DECORATOR = /^(?:@[\w.]+(?:\(|$)|#\[)/;
/** What may differ between two copies of one statement: a trailing comment, spaces, commas and semicolons. */
const INCIDENTAL = /\s(?:\/\/|#) .*|[\s,;]/g;

const NUMBER_SIGN = 0x23;
const SLASH = 0x2f;

function statementsIn(text: string): Set<string> {
  return new Set(splitLines(text).map((line) => line.replace(INCIDENTAL, '')));
}

function addedStatements(table: TextRegionTable, region: number): string[] {
  const before = statementsIn(textBefore(table, region));
  return [...statementsIn(textAfter(table, region))].filter(
    (statement) =>
      statement.length > 2 &&
      !DECORATOR.test(statement) &&
      !before.has(statement) &&
      !BOILERPLATE.test(statement.replace(/[^\w\x80-\xff]/g, '')),
  );
}

/** A hash of the letters and digits on each of a change's new lines, up to what may be a comment. */
function statementHashes(table: TextRegionTable, region: number): number[] {
  const side = table.kinds[region] as Side;
  const text = table.texts[side];
  const hashes: number[] = [];
  let hash = 0;
  let isComment = false;
  for (let at = table.offsets[side][region], end = table.offsets[side][region + 1]; at <= end; at++) {
    const byte = at < end ? text[at] : LF;
    if (byte === LF) {
      if (hash !== 0) hashes.push(hash);
      hash = 0;
      isComment = false;
    } else if (byte === NUMBER_SIGN || byte === SLASH) isComment = hash !== 0;
    else if (!isComment && (byte >= 0x80 || isLetterOrDigit(byte))) hash = (hash * 31 + byte) & 0xffffff;
  }
  return hashes;
}

/** Rules out nearly every pair of changes without making a string. */
function mayShareStatement(table: TextRegionTable, first: number, second: number): boolean {
  const ofFirst = new Set(statementHashes(table, first));
  return ofFirst.size > 0 && statementHashes(table, second).some((hash) => ofFirst.has(hash));
}

function leastIndent(text: string): number {
  return splitLines(text)
    .filter(hasWord)
    .reduce((least, line) => Math.min(least, indentOf(line).length), Infinity);
}

/** Both sides added the same statement to one block, so the result has it twice. */
export const duplicateAddition: WarningCheck = ({ table, first, second }) => {
  if (!mayShareStatement(table, first, second)) return undefined;
  const [fewer, more] = [addedStatements(table, first), addedStatements(table, second)].sort(
    (a, b) => a.length - b.length,
  );
  const shared = fewer.length + more.length - new Set([...fewer, ...more]).size;
  // Two different functions share a line or two by chance; a repeated change makes up much of the smaller one.
  if (shared === 0 || shared * 4 < fewer.length) return undefined;
  // A less indented line between the two changes starts another function, branch or section.
  const between = stringFromUnits(table.texts.base.subarray(table.offsets.base[first + 1], table.offsets.base[second]));
  if (leastIndent(between) < leastIndent(textAfter(table, first) + textAfter(table, second))) return undefined;
  return { kind: 'duplicate-addition', message: 'both sides added the same line here, so it now appears twice.' };
};
