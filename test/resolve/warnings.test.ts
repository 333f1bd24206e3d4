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
