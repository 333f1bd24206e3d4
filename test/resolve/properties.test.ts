import fc from 'fast-check';
import { merge, suggest } from 'plait-merge';
import { expect, it } from 'vitest';
import { duplicateKeys } from '../../src/resolve/lexical/json.js';
import { type Texts, versionsOf } from './support.js';

const RUNS = { numRuns: 5 * (fc.readConfigureGlobal().numRuns ?? 0) };

/** A line whose name follows it through every edit. */
interface Line {
  name: string;
  value: string;
  indent: string;
}

const edit = fc.record({
  kind: fc.constantFrom('insert', 'remove', 'change', 'indent', 'move'),
  at: fc.nat(5),
  pick: fc.nat(2),
});
const edits = fc.array(edit, { minLength: 1, maxLength: 3 });
const BASE: Line[] = [...'bdfh'].map((name) => ({ name, value: 'old', indent: '' }));

function applied(script): Line[] {
  const lines = structuredClone(BASE);
  for (const { kind, at, pick } of script) {
    const line = lines[at % lines.length];
    const name = 'ceg'[pick];
    if (kind === 'insert' && !lines.some((other) => other.name === name)) lines.splice(at, 0, { ...BASE[0], name });
    if (kind === 'remove') lines.splice(at % lines.length, 1);
    if (kind === 'change') line.value = `new${pick}`;
    if (kind === 'indent') line.indent = ' '.repeat(pick + 1);
    if (kind === 'move') lines.splice(pick, 0, ...lines.splice(at % lines.length, 1));
  }
  return lines;
}

const SHAPES = [(name, value) => `${name}: ${value}`, (name, value) => `${name}(${value})`];
const PATHS = ['a.py', 'a.yml', 'Makefile', 'a.md', 'a.ini', 'a.properties', undefined];

it('auto keeps each side’s changes, indentation too, and doubles nothing', () => {
  let settledCount = 0;
  fc.assert(
    fc.property(edits, edits, fc.constantFrom(...SHAPES), fc.constantFrom(...PATHS), (our, their, shape, path) => {
      const lists = [BASE, applied(our), applied(their)];
      const print = ({ name, value, indent }: Line) => `${indent}${shape(name, value)}\n`;
      const result = merge(versionsOf(lists.map((lines) => lines.map(print).join('')) as Texts), { path, auto: true });
      if (!result.clean || result.resolutions.length === 0) return;
      settledCount++;
      // What git's own clean regions make of a moved line is not for auto to mend.
      const disputed = result.resolutions
        .map(({ conflict }) => conflict.base + conflict.ours + conflict.theirs)
        .join('');
      for (const name of new Set(disputed.match(/\b[a-h]\b/g))) {
        const [base, ours, theirs] = lists.map((lines) => lines.find((line) => line.name === name));
        const found = result.content.match(new RegExp(`^ *${name}\\b.*\n`, 'gm')) ?? [];
        if (base && !(ours && theirs)) {
          expect([found, (ours ?? theirs ?? base).value]).toEqual([[], base.value]);
          continue;
        }
        for (const side of [ours, theirs]) {
          if (!side) continue;
          expect(found).toHaveLength(1);
          if (side.value !== base?.value) expect(found[0]).toContain(side.value);
          if (side.indent !== '') expect(/^ */.exec(found[0])[0]).toBe(side.indent);
        }
      }
    }),
    RUNS,
  );
  expect(settledCount).toBeGreaterThan(20);
});

const leaf = fc.constantFrom(1, 2, 'x', '",}', null, [], ['p'], ['p', 'q'], {}, { a: 1 }, { b: { c: 2 } });
const key = fc.constantFrom(...'abcd');
const object = fc.dictionary(key, fc.oneof(leaf, fc.dictionary(key, leaf)), { noNullPrototype: true });
const jsonEdits = fc.array(fc.tuple(fc.option(key), key, fc.option(leaf, { nil: undefined })), {
  minLength: 1,
  maxLength: 2,
});
const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);

function edited(base, script) {
  const copy = JSON.parse(JSON.stringify(base));
  for (const [parent, name, value] of script)
    (isObject(copy[parent]) ? copy[parent] : copy)[name] = structuredClone(value);
  return JSON.parse(JSON.stringify(copy));
}

/** Checks that `merged` has each change that `side` made. Arrays are merged by lines too, and are left out. */
function expectChanges(base, side, merged) {
  // Removing an object carries out the other side's changes to it only if those are removals too.
  if (isObject(base) && isObject(side) && merged === undefined) expect(base).toMatchObject(side);
  else if (isObject(side) && (isObject(base) || base === undefined) && isObject(merged)) {
    for (const name of Object.keys({ ...base, ...side })) expectChanges(base?.[name], side[name], merged[name]);
  } else if (JSON.stringify(base) !== JSON.stringify(side) && !Array.isArray(side)) expect(merged).toEqual(side);
}

it('auto keeps JSON valid, with each key once and each side’s values', () => {
  let settledCount = 0;
  fc.assert(
    fc.property(object, jsonEdits, jsonEdits, fc.constantFrom(0, 2, '\t'), (base, our, their, indent) => {
      const values = [base, edited(base, our), edited(base, their)];
      const result = merge(versionsOf(values.map((value) => JSON.stringify(value, null, indent)) as Texts), {
        auto: true,
      });
      if (!result.clean || result.resolutions.length === 0) return;
      settledCount++;
      const merged = JSON.parse(result.content);
      expect(duplicateKeys(result.content).length).toBe(0);
      for (const side of values.slice(1)) expectChanges(base, side, merged);
    }),
    RUNS,
  );
  expect(settledCount).toBeGreaterThan(50);
});

const piece = fc.constantFrom(
  'a',
  'b = 1',
  '1.0.0',
  ',',
  ' ',
  '\n',
  '\n',
  '\r\n',
  '{',
  '}',
  '"',
  '\\',
  '\xe9',
  '\xef\xbb\xbf',
);
const noise = fc.array(piece, { maxLength: 8 }).map((pieces) => Buffer.from(pieces.join(''), 'latin1'));

it('suggestions for any bytes differ, invent none, and start with what auto applies', () => {
  fc.assert(
    fc.property(noise, noise, noise, fc.constantFrom('a.c', 'a.py', 'NEWS'), (base, ours, theirs, path) => {
      const { conflicts, resolutions } = merge({ base, ours, theirs }, { path, auto: true });
      for (const { conflict, content } of resolutions) expect(suggest(conflict)[0].content).toEqual(content);
      const known = new Set([...base, ...ours, ...theirs, 0x0a]);
      for (const conflict of conflicts) {
        const contents = suggest(conflict).map(({ content }) => content);
        expect(new Set(contents.map((content) => content.join())).size).toBe(contents.length);
        expect(contents.flatMap((content) => [...content]).filter((byte) => !known.has(byte))).toEqual([]);
      }
    }),
    RUNS,
  );
});
