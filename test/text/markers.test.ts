import fc from 'fast-check';
import { merge, parseConflicts, resolve } from 'plait-merge';
import { expect, it } from 'vitest';
import { relatedTexts, splitLines } from '../support/arbitraries.js';

const markerLikeLine = fc
  .tuple(fc.constantFrom('<', '|', '=', '>'), fc.constantFrom(6, 7, 7, 9, 11), fc.constantFrom('', ' label', 'x'))
  .map(([sign, size, rest]) => `${sign.repeat(size)}${rest}\n`);
const line = fc.oneof(fc.constantFrom('a\n', 'b\n', 'c\n', 'd\n', '\n'), markerLikeLine);
const conflicting = relatedTexts(line).map(({ base, ours, theirs }) => ({
  base: `0\n${base}\n`,
  ours: `1\n${ours}\n`,
  theirs: `2\n${theirs}\n`,
}));
const sections = ({ conflicts }) => conflicts.map(({ base, ours, theirs }) => ({ base, ours, theirs }));

it('reads diff3 conflicts back as they were printed, whatever the content', () => {
  fc.assert(
    fc.property(conflicting, (versions) => {
      const result = merge(versions, { style: 'diff3' });
      expect(sections(parseConflicts(result.content))).toEqual(sections(result));
    }),
    { numRuns: 1000 },
  );
});

it('reads each side back from every style', () => {
  fc.assert(
    fc.property(
      conflicting,
      fc.constantFrom('merge', 'diff3', 'zdiff3'),
      fc.constantFrom('ours', 'theirs'),
      (versions, style, side) => {
        const { content, markerCount } = merge(versions, { style });
        const parsed = parseConflicts(content);
        expect([parsed.content, parsed.conflicts.length]).toEqual([content, markerCount]);
        expect(resolve(parsed, (conflict) => conflict[side]).content).toBe(merge(versions, { favor: side }).content);
      },
    ),
    { numRuns: 1000 },
  );
});

it('refuses markers of which one was deleted or doubled', () => {
  const versions = relatedTexts().map(({ base, ours, theirs }) => ({
    base: `0\n${base}`,
    ours: `1\n${ours}`,
    theirs: `2\n${theirs}`,
  }));
  fc.assert(
    fc.property(versions, fc.nat(), fc.boolean(), (versions, pick, doubles) => {
      const lines = splitLines(merge(versions).content);
      const markers = [...lines.keys()].filter((n) => /^[<=>]{7}/.test(lines[n]));
      const at = markers[pick % markers.length];
      const damaged = lines.with(at, doubles ? lines[at].repeat(2) : '').join('');
      expect(() => parseConflicts(damaged)).toThrow(/marker [<=>]{7} on line \d+ is out of place or never closed/);
    }),
  );
});

it('keeps every byte of any text that it accepts', () => {
  fc.assert(
    fc.property(fc.array(line, { maxLength: 12 }), fc.uint8Array({ maxLength: 6 }), (lines, start) => {
      const file = Buffer.concat([start, Buffer.from(lines.join(''))]);
      let outcome: unknown;
      try {
        outcome = parseConflicts(file).content.equals(file);
      } catch (error) {
        outcome = error.code;
      }
      expect([true, 'corrupt']).toContain(outcome);
    }),
    { numRuns: 1000 },
  );
});

it('grows markers only where they would be ambiguous, and never past a size that was given', () => {
  const opening = (content: string) => /^<+(?= ours)/m.exec(content)?.[0].length;
  const underlined = (title: string) => `Title\n=======\n${title}\n`;
  expect(opening(merge({ base: underlined('a'), ours: underlined('b'), theirs: underlined('c') }).content)).toBe(7);
  const inside = { base: 'a\n', ours: 'b\n=======\n', theirs: 'c\n' };
  expect(opening(merge(inside).content)).toBe(11);
  expect(opening(merge(inside, { markerSize: 7 }).content)).toBe(7);
});

it('treats the longer markers of a merged base as text', () => {
  const base = '<<<<<<<<< Temporary merge branch 1\na\n=========\nb\n>>>>>>>>> Temporary merge branch 2\n';
  const { content } = merge({ base, ours: 'c\n', theirs: 'd\n' }, { style: 'diff3' });
  expect(content).toMatch(/^<{7} ours/);
  expect(sections(parseConflicts(content))).toEqual([{ base, ours: 'c\n', theirs: 'd\n' }]);
});

it('reads labels, short markers and the absence of a base', () => {
  const labels = { ours: 'main', theirs: 'fix\nup' };
  const { content } = merge({ base: 'a\n', ours: 'b\n', theirs: 'c\n' }, { labels, markerSize: 3 });
  expect(content).toBe('<<< main\nb\n===\nc\n>>> fix up\n');
  expect(parseConflicts(content, { markerSize: 3 })).toMatchObject({
    labels: { ours: 'main', theirs: 'fix up' },
    conflicts: [{ hasBase: false }],
  });
});
