import { stringFromUnits } from '../../text/bytes.js';
import type { Cut } from '../../text/cut.js';
import { hasWord, indentOf, splitLines } from '../syntax/lines.js';
import { type Check, textAfter, textBefore } from './neighbours.js';

/** Words that every block of code has on a line of their own, and that two unrelated additions therefore share. */
const BOILERPLATE = /^(?:else|try|finally|end(?:if)?|break|continue|pass|return|done|fi|default|override|test)?$/i;
/** A comment, and the spaces and separators in which two people's forms of one statement differ. */
const INCIDENTAL = /\s(?:\/\/|#) .*|[\s,;]/g;

function statementsIn(text: string): Set<string> {
  return new Set(splitLines(text).map((line) => line.replace(INCIDENTAL, '')));
}

function addedStatements(cut: Cut, region: number): string[] {
  const before = statementsIn(textBefore(cut, region));
  return [...statementsIn(textAfter(cut, region))].filter(
    (statement) =>
      statement.length > 2 && !before.has(statement) && !BOILERPLATE.test(statement.replace(/[^\w\x80-\xff]/g, '')),
  );
}

function leastIndent(text: string): number {
  return splitLines(text)
    .filter(hasWord)
    .reduce((least, line) => Math.min(least, indentOf(line).length), Infinity);
}

/** Both sides added the same statement to one block, so the result has it twice. */
export const duplicateAddition: Check = ({ cut, first, second }) => {
  const [fewer, more] = [addedStatements(cut, first), addedStatements(cut, second)].sort((a, b) => a.length - b.length);
  const shared = fewer.length + more.length - new Set([...fewer, ...more]).size;
  // Two different functions share a line or two by chance; a repeated change makes up much of the smaller one.
  if (shared === 0 || shared * 4 < fewer.length) return undefined;
  // A line between them that stands further out starts another function, branch or section.
  const between = stringFromUnits(cut.texts.base.subarray(cut.offsets.base[first + 1], cut.offsets.base[second]));
  if (leastIndent(between) < leastIndent(textAfter(cut, first) + textAfter(cut, second))) return undefined;
  return { kind: 'duplicate-addition', message: 'both sides added the same line here, so it now appears twice.' };
};
