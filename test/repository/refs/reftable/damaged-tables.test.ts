import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Table } from '../../../../src/repository/refs/reftable/table.js';
import { OBJECT_FORMATS } from '../../../../src/tree/object-format.js';
import { failure } from '../../../support/repositories.js';
import { fixture, TABLES } from './support.js';

describe.each(OBJECT_FORMATS)('a damaged $name table', (format) => {
  const { memory, tables } = fixture(format.name);
  const originals = tables().map((name) => new Uint8Array(memory.readFileSync(`${TABLES}/${name}`)));
  const anyPlace = fc
    .tuple(fc.constantFrom(...originals), fc.noBias(fc.nat()))
    .map(([original, place]) => ({ original, at: place % original.length }));

  /** Its records, each as text; undefined if the damage is reported. */
  function read(bytes: Uint8Array) {
    const spell = ({ key, type, value }) => `${key} ${type} ${value}`;
    try {
      const table = new Table('/table.ref', bytes, format);
      return { refs: [...table.refs('')].map(spell), logs: [...table.logs('')].map(spell) };
    } catch (error) {
      expect(error).toMatchObject(failure('corrupt', /'\/table\.ref' is damaged/));
      return undefined;
    }
  }

  test('is an error if it is cut off', () => {
    fc.assert(fc.property(anyPlace, ({ original, at }) => void expect(read(original.subarray(0, at))).toBeUndefined()));
  });

  test('is an error if it has lost bytes, or they are zeros, unless no record needs them', () => {
    fc.assert(
      fc.property(anyPlace, fc.boolean(), ({ original, at }, isZeroed) => {
        const damaged = isZeroed
          ? original.slice().fill(0, at, at + 128)
          : new Uint8Array([...original.subarray(0, at), ...original.subarray(at + 128)]);
        expect([undefined, read(original)]).toContainEqual(read(damaged));
      }),
    );
  });

  // The format has no checksum over refs, so no reader can see that a letter of a name or a digit of an id is wrong.
  test('with one wrong byte is an error, or has the right reflogs and as many refs', () => {
    fc.assert(
      fc.property(anyPlace, fc.integer({ min: 1, max: 255 }), ({ original, at }, change) => {
        const [right, found] = [read(original), read(original.with(at, original[at] ^ change))];
        if (!found) return;
        expect(found.logs).toEqual(right.logs);
        expect(found.refs).toHaveLength(right.refs.length);
        const { refIndex, logs } = new Table('', original, format).frame;
        if (at >= (refIndex || logs)) expect(found.refs).toEqual(right.refs);
      }),
    );
  });
});

test.each([
  ['is empty', () => [], /none of its tables has HEAD/],
  ['names a table that is missing', (names) => [...names, 'lost.ref'], /'lost.ref' is missing/],
  ['is out of order', (names) => names.toReversed(), /out of order/],
  ['leads out of its directory', (names) => names.map((name) => `../reftable/${name}`), /not the name of a table/],
])('a list that %s is an error', async (_, damage, message) => {
  const { memory, tables, openRefs } = fixture('sha1');
  memory.writeFileSync(`${TABLES}/tables.list`, damage(tables()).join('\n'));
  await expect(openRefs()).rejects.toMatchObject(failure('corrupt', message));
});

test('tables of another hash than the repository are an error', async () => {
  const { openRefs } = fixture('sha256', 'objectFormat = sha1\n');
  await expect(openRefs()).rejects.toMatchObject(failure('corrupt', /not sha1/));
});
