import fc from 'fast-check';
import { merge, mergeSequences, resolve } from 'plait-merge';
import { describe, expect, it } from 'vitest';
import { relatedTexts, repetitiveLine, splitLines } from '../support/arbitraries.js';

const anyBytes = fc.oneof(
  fc.uint8Array(),
  fc.uint8Array().map((bytes) => Uint8Array.of(0xff, 0xfe, ...bytes)),
);
const anyText = fc.string({
  unit: fc.oneof(
    fc.constantFrom('\n', '\r\n', '\ufeff', '\ud800', '\udfff', '\ufffd'),
    fc.string({ unit: 'binary', maxLength: 2 }),
  ),
});
const anyTwo = fc.oneof(fc.tuple(anyBytes, anyBytes), fc.tuple(anyText, anyText));
const unixLine = repetitiveLine.filter((line) => !line.includes('\r'));
const mapped = ({ base, ours, theirs }, map) => ({ base: map(base), ours: map(ours), theirs: map(theirs) });

describe('for any content', () => {
  const options = fc.record({
    algorithm: fc.constantFrom('lcs', 'histogram'),
    whitespace: fc.constantFrom(undefined, 'ignore-all-space'),
  });

  it('an unchanged side yields the other', () => {
    fc.assert(
      fc.property(anyTwo, options, ([base, changed], options) => {
        expect(merge({ base, ours: base, theirs: changed }, options)).toMatchObject({ clean: true, content: changed });
        expect(merge({ base, ours: changed, theirs: base }, options)).toMatchObject({ clean: true, content: changed });
      }),
      { numRuns: 1000 },
    );
  });

  it('equal sides yield that side', () => {
    fc.assert(
      fc.property(anyTwo, options, ([base, changed], options) => {
        expect(merge({ base, ours: changed, theirs: changed }, options)).toMatchObject({
          clean: true,
          content: changed,
        });
      }),
    );
  });

  it('swapping the sides mirrors the result', () => {
    const mirrored = { ours: 'theirs', theirs: 'ours' };
    fc.assert(
      fc.property(relatedTexts(), ({ base, ours, theirs }) => {
        const [one, other] = [merge({ base, ours, theirs }), merge({ base, ours: theirs, theirs: ours })];
        expect(other.regions).toEqual(
          one.regions.map(({ kind, base, ours, theirs }) => ({
            kind: mirrored[kind] ?? kind,
            base,
            ours: theirs,
            theirs: ours,
          })),
        );
        expect(resolve(other, (conflict) => conflict.theirs).content).toBe(
          resolve(one, (conflict) => conflict.ours).content,
        );
      }),
    );
  });

  it('no added line is lost, in any style', () => {
    const line = fc.oneof(
      unixLine,
      fc.nat(99).map((n) => `line ${n}\n`),
    );
    const keepsBoth = fc.constantFrom({}, { style: 'diff3' }, { style: 'zdiff3' }, { favor: 'union' });
    fc.assert(
      fc.property(relatedTexts(line), keepsBoth, (versions, options) => {
        const { base, ours, theirs } = mapped(versions, (text) => text.split('\n').filter(Boolean));
        const added = [...ours, ...theirs].filter((line) => !base.includes(line));
        expect(merge(versions, options).content.split('\n')).toEqual(expect.arrayContaining(added));
      }),
    );
  });

  it('finds the regions that a plain merge of split lines finds', () => {
    const line = fc.oneof(unixLine, fc.constantFrom(`${'long '.repeat(30)}\n`, 'abc\n', 'abcd\n', 'abcdefg\n'));
    const oneLine = fc.constant('again and again and again\n');
    fc.assert(
      fc.property(fc.oneof(relatedTexts(line, 200), relatedTexts(oneLine, 200)), (versions) => {
        expect(merge(versions, { algorithm: 'lcs' }).regions).toEqual(
          mergeSequences(mapped(versions, splitLines), { algorithm: 'lcs' }).regions,
        );
      }),
      { numRuns: 1000 },
    );
  });

  it('strings and their bytes merge alike', () => {
    fc.assert(
      fc.property(relatedTexts(), (versions) => {
        expect(merge(mapped(versions, Buffer.from)).content).toEqual(Buffer.from(merge(versions).content));
      }),
    );
  });
});

it('returns bytes of the class that it was given, sharing none with the input', () => {
  const [base, ours] = [Uint8Array.of(0, 1), Uint8Array.of(0, 2)];
  const { content } = merge({ base, ours, theirs: base });
  expect([content.constructor, content.buffer === ours.buffer]).toEqual([Uint8Array, false]);
});

it('does not take bytes that read as 0 and -0 for equal', () => {
  const file = (byte: number) => Buffer.concat([Buffer.alloc(8000, 'a\n'), Buffer.of(0, 0, 0, 0, 0, 0, 0, byte)]);
  expect(merge({ base: file(0), ours: file(0), theirs: file(0x80) }).content).toEqual(file(0x80));
});

it('merges a million lines', () => {
  const base = Array.from({ length: 1_000_000 }, (_, n) => `${n}\n`).join('');
  const result = merge({ base, ours: `first\n${base}`, theirs: `${base}last\n` });
  expect([result.minimal, result.content === `first\n${base}last\n`]).toEqual([true, true]);
});

it('lists and settles the conflicts of a merge with very many regions', () => {
  const text = (name: string) => Array.from({ length: 6000 }, (_, n) => `${name}\n${n}\n`).join('');
  const result = merge({ base: text('base'), ours: text('ours'), theirs: text('theirs') });
  expect([result.clean, result.regions.length, { ...result }.conflicts.length]).toEqual([false, 12_000, 6000]);
  expect(resolve(result, ({ theirs }) => theirs)).toMatchObject({
    clean: true,
    content: text('theirs'),
    conflicts: [],
  });
});

describe('binary files', () => {
  const versions = { base: 'a\0\nb\nc\n', ours: 'A\0\nb\nc\n', theirs: 'a\0\nb\nC\n' };

  it('conflict whole, and keep ours', () => {
    expect(merge(versions)).toMatchObject({
      clean: false,
      binary: true,
      content: versions.ours,
      conflicts: [versions],
    });
    expect(merge(versions, { favor: 'union' }).clean).toBe(false);
  });

  it('take the side that is favoured or chosen', () => {
    expect(merge(versions, { favor: 'theirs' })).toMatchObject({ clean: true, content: versions.theirs });
    expect(resolve(merge(versions), ({ base }) => base)).toMatchObject({ clean: true, content: versions.base });
  });
});

describe('ignored white space', () => {
  it.each([
    ['ignore-all-space', 'ab\n', 'ac\n'],
    ['ignore-space-change', 'a \t b\n', 'ab\n'],
    ['ignore-space-at-eol', 'a b \t\n', 'a  b\n'],
    ['ignore-cr-at-eol', 'a b\r\n', 'a b \n'],
  ])('%s lets a real change win over %j, but not over %j', (whitespace, ignored, counted) => {
    const against = (line: string) =>
      merge({ base: `-\n-\na b\n`, ours: `+\n-\n${line}`, theirs: '-\n-\nnew\n' }, { whitespace });
    expect(against(ignored).content).toBe('+\n-\nnew\n');
    expect(against(counted).clean).toBe(false);
  });

  it('never runs two lines together', () => {
    const versions = { base: 'a\nb\nc\n', ours: 'A\nb\nc', theirs: 'a\nb\nc\nd\n' };
    expect(merge(versions, { whitespace: 'ignore-space-at-eol' }).content).toBe('A\nb\nc\nd\n');
  });
});

describe('resolve', () => {
  const result = merge({ base: 'a\n-\nb\n', ours: 'a1\n-\nb1\n', theirs: 'a2\n-\nb2\n' });

  it('settles some conflicts, and leaves the others and the first result as they were', () => {
    const partial = resolve(result, (conflict, index) => (index === 0 ? conflict.theirs : undefined));
    expect(partial.content).toBe('a2\n-\n<<<<<<< ours\nb1\n=======\nb2\n>>>>>>> theirs\n');
    expect(partial.regions.map(({ kind }) => kind)).toEqual(['resolved', 'stable', 'conflict']);
    expect(resolve(partial, () => '')).toMatchObject({
      clean: true,
      content: 'a2\n-\n',
      resolutions: [{ content: 'a2\n' }, { content: '' }],
    });
    expect(result.conflicts).toHaveLength(2);
  });

  it('ends a chosen line unless it ends the file', () => {
    expect(resolve(result, () => 'x').content).toBe('x\n-\nx');
  });
});

it.each([
  [() => merge(undefined), /^versions must be an object/],
  [() => merge({ base: '', ours: '' }), /^theirs must be a string or a Uint8Array, but is undefined/],
  [() => merge({ base: '', ours: new Uint8Array(), theirs: '' }), /^ours must be a string, as base is/],
  [() => merge({ base: '', ours: '', theirs: '' }, { style: 'diff4' }), /^options.style must be one of "merge"/],
  [() => merge({ base: '', ours: '', theirs: '' }, { markerSize: 0 }), /^options.markerSize must be a whole number/],
  [() => resolve({ conflicts: [] }, () => ''), /^result must be/],
  [() => resolve(merge({ base: '', ours: 'a', theirs: 'b' }), async () => ''), /^The content chosen must be/],
])('names the wrong argument in %s', (call, message) => {
  expect(call).toThrow(expect.objectContaining({ code: 'invalid-argument', message: expect.stringMatching(message) }));
});

it('refuses text over 256 MiB', () => {
  const huge = new Uint8Array(2 ** 28 + 1).fill(0x61, 0, 8000);
  expect(() => merge({ base: huge, ours: huge, theirs: huge })).toThrow(expect.objectContaining({ code: 'too-large' }));
});
