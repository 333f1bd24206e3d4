import { merge, type Rule, suggest } from 'plait-merge';
import { loadSyntax } from 'plait-merge/syntax';
import { expect, it } from 'vitest';
import { versionsIn } from '../syntax/checks/support.js';

const syntax = await loadSyntax(['a.js']);
const GAP = 'one();\ntwo();\nthree();\nfour();\n';
const CONFLICT = '«ours();\n»‹theirs();\n›';

/** Settles the conflicts with these texts, in turn. */
function giving(...contents: string[]): Rule[] {
  let asked = 0;
  return [{ name: 'given', propose: () => ({ content: contents[asked++], reason: 'Given.', auto: true }) }];
}

const settledCount = (marked: string, ...contents: string[]) =>
  merge(versionsIn(marked), { path: 'a.js', syntax, auto: true, rules: giving(...contents) }).resolutions.length;

it.each([
  ['there is a syntax error', 'f(;\n'],
  ["the name 'kept' is defined twice", 'let kept;\n'],
  ["'removed' is used but no longer defined", 'removed();\n'],
])('withholds a custom rule after which %s, and ranks it last', (problem, content) => {
  const marked = `⟦let removed;\n⟧let kept;\n${GAP}${CONFLICT}`;
  expect([settledCount(marked, content), settledCount(marked, 'kept();\n')]).toEqual([0, 1]);
  const [conflict] = merge(versionsIn(marked), { path: 'a.js' }).conflicts;
  const suggestions = suggest(conflict, { syntax, rules: giving(content) });
  expect(suggestions[0].problem).toBeUndefined();
  expect(suggestions.at(-1)).toEqual({ content, rule: 'given', reason: `Given. But then ${problem}.`, problem });
});

it('keeps those resolutions of a file that pass together', () => {
  const marked = [CONFLICT, CONFLICT, CONFLICT].map((conflict, at) => `${conflict}gap${at}();\n`).join('');
  expect(settledCount(marked, 'let a;\n', 'let b;\n', 'let c;\n')).toBe(3);
  expect(settledCount(marked, 'let a;\n', 'let a = 1;\n', 'let c;\n')).toBe(2);
});

it('removes no definition that a conflict left open may need', () => {
  const marked = (used: string) => `«import { b } from "x";\n»‹import { a } from "x";\n›${GAP}f(«1»‹${used}›);\n`;
  const rules = [
    {
      name: 'ours',
      propose: ({ ours }: { ours: string }) =>
        ours.includes('import') ? { content: ours, reason: 'Ours.', auto: true } : undefined,
    },
  ];
  const count = (used: string) =>
    merge(versionsIn(marked(used)), { path: 'a.js', syntax, auto: true, rules }).resolutions.length;
  expect([count('a'), count('2')]).toEqual([0, 1]);
});

it('does not blame a resolution for a fault elsewhere, or for one that a side had', () => {
  expect(settledCount(`⟦let a;\n⟧${GAP}‹a();\n›${GAP}${CONFLICT}`, 'both();\n')).toBe(1);
  expect(settledCount(`@@ macro;\n${GAP}${CONFLICT}`, 'both();\n')).toBe(1);
});

it('checks JSON without a parser', () => {
  const [conflict] = merge(versionsIn('{\n  "a": «1»‹2›⟦0⟧\n}\n')).conflicts;
  const suggestions = suggest(conflict, { rules: giving('"a": 1, "a": 2\n') });
  expect(suggestions.find(({ rule }) => rule === 'given')?.problem).toBe("the key 'a' is defined twice");
});
