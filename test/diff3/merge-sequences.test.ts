import fc from 'fast-check';
import { mergeSequences } from 'plait-merge';
import { expect, it } from 'vitest';
import { relatedLines } from '../support/arbitraries.js';

it('merges arrays of anything by key', () => {
  const tasks = (...ids: number[]) => ids.map((id) => ({ id }));
  const result = mergeSequences(
    { base: tasks(1, 2, 3), ours: tasks(0, 1, 2, 3), theirs: tasks(1, 2) },
    { key: ({ id }) => id },
  );
  expect(result.content).toEqual(tasks(0, 1, 2));
  expect(result.regions.map(({ kind }) => kind)).toEqual(['ours', 'stable', 'theirs']);
});

it('conflicts where changes touch, and not where one item lies between', () => {
  const touching = mergeSequences({ base: [1, 2, 3], ours: [7, 2, 3], theirs: [1, 8, 3] });
  expect(touching).toMatchObject({
    clean: false,
    content: undefined,
    conflicts: [{ base: [1, 2], ours: [7, 2], theirs: [1, 8] }],
  });
  expect(mergeSequences({ base: [1, 2, 3], ours: [7, 2, 3], theirs: [1, 2, 8] }).content).toEqual([7, 2, 8]);
});

it('conflicts as git does where one side moved items that the other deleted', () => {
  const versions = { base: [...'abcdef'], ours: [...'abc'], theirs: [...'efaxydbc'] };
  expect(mergeSequences(versions, { algorithm: 'lcs' }).clean).toBe(true);
  expect(mergeSequences(versions).clean).toBe(false);
});

it('calls a conflicted merge minimal if histogram changed no more items than it had to', () => {
  expect(mergeSequences({ base: [1, 2], ours: [1, 3], theirs: [1, 4] }).minimal).toBe(true);
  expect(mergeSequences({ base: [...'xxxu'], ours: [...'uxxx'], theirs: [...'xxxuz'] }).minimal).toBe(false);
});

it('covers all three versions with regions whose kinds are true', () => {
  fc.assert(
    fc.property(relatedLines(), (versions) => {
      const { regions } = mergeSequences(versions);
      const slice = (region, version) => versions[version].slice(region[version].start, region[version].end);
      for (const version of ['base', 'ours', 'theirs']) {
        expect(regions.flatMap((region) => slice(region, version))).toEqual(versions[version]);
      }
      for (const region of regions) {
        const [base, ours, theirs] = ['base', 'ours', 'theirs'].map((version) => slice(region, version).join(''));
        const holds = {
          stable: base === ours && base === theirs,
          ours: base === theirs && base !== ours,
          theirs: base === ours && base !== theirs,
          same: ours === theirs,
          conflict: ours !== theirs,
        };
        expect(holds[region.kind]).toBe(true);
      }
    }),
  );
});

it('names a version that is not an array', () => {
  expect(() => mergeSequences({ base: [], ours: 'text', theirs: [] })).toThrow(/^ours must be an array/);
});
