import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MODE } from '../../src/tree/entry.js';
import { Candidate } from '../../src/tree/renames/candidate.js';
import { IdenticalFiles } from '../../src/tree/renames/identical-files.js';

const file = (name: string, id = '1') => new Candidate({ path: name, directory: '', name }, { id, mode: MODE.file });

test('identical files are taken as a search of their list would take them', () => {
  const files = fc.array(
    fc.tuple(fc.constantFrom('a', 'b', 'c'), fc.constantFrom('1', '2')).map(([name, id]) => file(name, id)),
  );
  const property = fc.property(files, files, (deleted, added) => {
    const identical = new IdenticalFiles(deleted);
    let left = deleted;
    for (const wanted of added) {
      const alike = left.filter(({ entry }) => entry.id === wanted.entry.id);
      const expected = alike.find(({ place }) => place.name === wanted.place.name) ?? alike[0];
      expect(identical.take(wanted)).toBe(expected);
      left = left.filter((other) => other !== expected);
    }
  });
  fc.assert(property);
});

test('a file of the same name is looked for among the first hundred', () => {
  const deleted = Array.from({ length: 101 }, (_, position) => file(`${position}`));
  expect(new IdenticalFiles(deleted).take(file('99'))).toBe(deleted[99]);
  expect(new IdenticalFiles(deleted).take(file('100'))).toBe(deleted[0]);
});
