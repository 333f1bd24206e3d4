import type { Duplicate } from '../../resolve/gate/outline.js';
import type { SyntaxNode } from '../tree.js';
import type { NumberRule } from './rules.js';
import type { Source } from './source.js';

interface Numbered {
  readonly number: bigint;
  readonly line: number;
}

/** An integer such as `0x10UL`, perhaps negated or shifted. Anything else may be an alias, which is meant to be equal. */
function numberOf(written: string): bigint | undefined {
  const bare = written.replace(/\/[/*].*|[\s()_]/gs, '');
  const match = /^(-?)(0x[\da-f]+|0b[01]+|\d+)[ul]*(?:<<(\d\d?))?$/i.exec(bare);
  return match ? ((match[1] ? -1n : 1n) * BigInt(match[2])) << BigInt(match[3] ?? 0) : undefined;
}

function repeated(constants: readonly Numbered[]): Duplicate[] {
  const firstLines = new Map<bigint, number>();
  return constants.flatMap(({ number, line }): Duplicate[] => {
    const firstLine = firstLines.get(number);
    if (firstLine !== undefined) return [{ what: 'number', name: String(number), line, firstLine }];
    firstLines.set(number, line);
    return [];
  });
}

/** The constants whose number counts up from the number before it, or doubles it. Mere zeros and ones are switches. */
function inSeries(constants: readonly Numbered[]): Numbered[] {
  const numbers = [...new Set(constants.map(({ number }) => number))];
  const next = new Set(
    numbers.slice(1).filter((number, at) => number === numbers[at] + 1n || number === numbers[at] * 2n),
  );
  return numbers.some((number) => number > 1n) ? constants.filter(({ number }) => next.has(number)) : [];
}

/** The numbers that two constants of one node share. */
export function repeatedNumbers(source: Source, holder: SyntaxNode, rule: NumberRule): Duplicate[] {
  const { when = '', unless, each, value, style } = rule;
  if (!source.has(holder, when) || source.has(holder, unless)) return [];
  const paragraphs: Numbered[][] = [[]];
  let previous: { readonly number: bigint | undefined; readonly end?: number } = { number: -1n };
  for (const constant of source.select(holder, each)) {
    const [written] = source.select(constant, value);
    const counted = style === 'counted' && previous.number !== undefined ? previous.number + 1n : undefined;
    const number = written ? numberOf(source.text(written)) : counted;
    // A definition in C includes its line's ending.
    const gap = source.tree.text.slice((previous.end ?? constant.start) - 1, constant.start);
    if (style === 'series' && /\n\s*\n/.test(gap)) paragraphs.push([]);
    if (number !== undefined) paragraphs[paragraphs.length - 1].push({ number, line: source.lineAt(constant.start) });
    previous = { number, end: constant.end };
  }
  return paragraphs.flatMap((constants) => repeated(style === 'series' ? inSeries(constants) : constants));
}
