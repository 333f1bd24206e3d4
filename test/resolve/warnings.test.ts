import fc from 'fast-check';
import { merge, resolve } from 'plait-merge';
import { expect, it } from 'vitest';
import { relatedTexts, splitLines } from '../support/arbitraries.js';

const twice = { base: 'a\nb\nc\nd\ne\n', ours: 'a\nb\nc\npay()\nd\ne\n', theirs: 'a\nb\nc\nd\n  pay()\ne\n' };

it('gives the lines of the result that hold a statement added twice', () => {
  expect(merge(twice).warnings).toEqual([
    { kind: 'duplicate-addition', message: expect.stringMatching(/^Lines 4 to 6: /), lines: { start: 3, end: 6 } },
  ]);
});

it('counts the markers above a warning, and follows when they go', () => {
  const result = merge({ base: `0\n${twice.base}`, ours: `1\n${twice.ours}`, theirs: `2\n${twice.theirs}` });
  for (const { content, warnings } of [result, resolve(result, () => '')]) {
    expect(splitLines(content).slice(warnings[0].lines.start, warnings[0].lines.end)).toEqual([
      'pay()\n',
      'd\n',
      '  pay()\n',
    ]);
  }
});

it('makes one conflict of both additions when strict', () => {
  expect(merge(twice, { strict: true }).conflicts).toMatchObject([
    { base: 'd\n', ours: 'pay()\nd\n', theirs: 'd\n  pay()\n' },
  ]);
});

it('warns when one side shortens a run whose other end the other side changed', () => {
  const result = merge({ base: 'x\nx\nx\nx\n', ours: 'y\nx\nx\nx\n', theirs: 'x\nx\nx\n' });
  expect(result).toMatchObject({ content: 'y\nx\nx\n', warnings: [{ kind: 'repeated-lines' }] });
});

it('does not warn of two different functions that share their boilerplate', () => {
  const fn = (name: string) => `function ${name}() {\n  ${name}Step();\n  return;\n}\n`;
  expect(merge({ base: 'middle\n', ours: `${fn('up')}middle\n`, theirs: `middle\n${fn('down')}` }).warnings).toEqual(
    [],
  );
});

const addedApart = (ours: string, between: string, theirs: string) =>
  merge({ base: `a\n${between}z\n`, ours: `a\n${ours}${between}z\n`, theirs: `a\n${between}${theirs}z\n` }).warnings;

it.each([
  ['nine lines apart', 'n++;\n', [...'123456789'].map((n) => `f(${n});\n`).join(''), 'n++;\n'],
  ['spaced differently', 'x = f(a, b);\n', 'g();\n', 'x=f(a,b)\n'],
  ['with a comment', 'free(p); // done\n', 'g();\n', 'free(p);\n'],
  ['among other new lines', 'n++;\np();\nq();\nr();\n', 'g();\n', 's();\nt();\nu();\nn++;\n'],
  ['in another script', '保存()\n', 'g()\n', '保存()\n'],
  ['inside and after a block', '    log();\n', '  }\n  g();\n', '  log();\n'],
])('warns of a statement added twice, %s', (_, ours, between, theirs) => {
  expect(addedApart(ours, between, theirs)).toMatchObject([{ kind: 'duplicate-addition' }]);
});

it.each(['@show.register', '@cache(size=1)', '#[inline]'])('does not warn of two definitions under %s', (decorator) => {
  expect(addedApart(`${decorator}\nup()\n`, 'g()\n', `${decorator}\ndown()\n`)).toEqual([]);
});

it.each(['}\nvoid g() {\n', 'else:\n', 'other:\n  size: 1\n'])(
  'does not warn across the start of a block: %j',
  (between) => {
    expect(addedApart('  log()\n', between, '  log()\n')).toEqual([]);
  },
);

it('is clean when strict exactly if it is clean and has no warning otherwise', () => {
  fc.assert(
    fc.property(relatedTexts(fc.constantFrom('one()\n', 'two()\n', 'three()\n')), (versions) => {
      const [plain, strict] = [merge(versions), merge(versions, { strict: true })];
      expect(strict.clean).toBe(plain.clean && plain.warnings.length === 0);
      expect(strict.markerCount > 0).toBe(!strict.clean);
    }),
    { numRuns: 1000 },
  );
});
