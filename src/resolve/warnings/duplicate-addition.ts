import type { Side } from '../../diff3/versions.js';
import type { Cut } from '../../text/cut.js';
import { type Check, textAfter, textBefore } from './neighbours.js';

/** Lines that every block of code has, and that two unrelated additions therefore share. */
const BOILERPLATE = /^\W*(else|try|finally|end|break|continue|pass|return|endif|done|fi|default|override|test)?\W*$/i;

function statementsIn(text: string): string[] {
  return text.split('\n').map((line) => line.trim());
}

function addedStatements(cut: Cut, region: number): Set<string> {
  const added = new Set(statementsIn(textAfter(cut, region)));
  for (const statement of statementsIn(textBefore(cut, region))) added.delete(statement);
  for (const statement of added) if (statement.length < 3 || BOILERPLATE.test(statement)) added.delete(statement);
  return added;
}

function addsLines(cut: Cut, region: number): boolean {
  return cut.lineCount(region, cut.kinds[region] as Side) > 0;
}

/** Both sides added the same statement, so the result has it twice. */
export const duplicateAddition: Check = ({ cut, first, second }) => {
  if (!addsLines(cut, first) || !addsLines(cut, second)) return undefined;
  const [fewer, more] = [addedStatements(cut, first), addedStatements(cut, second)].sort((a, b) => a.size - b.size);
  let shared = 0;
  for (const statement of fewer) if (more.has(statement)) shared++;
  // Two different functions share a line or two by chance; a repeated change makes up much of the smaller one.
  if (shared === 0 || shared * 3 < fewer.size) return undefined;
  return { kind: 'duplicate-addition', message: 'both sides added the same line here, so it now appears twice.' };
};
