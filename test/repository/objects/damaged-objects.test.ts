import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { createFsFromVolume, Volume } from 'memfs';
import { describe, expect, test } from 'vitest';
import { asyncCalls, syncCalls } from '../../../src/repository/fs/calls.js';
import { Files } from '../../../src/repository/fs/files.js';
import { nativeCodec } from '../../../src/repository/node/native-codec.js';
import { DeltaApplier } from '../../../src/repository/objects/delta.js';
import { isomorphicGitCodec } from '../../../src/repository/objects/isomorphic-git-codec.js';
import { ObjectDatabase } from '../../../src/repository/objects/object-database.js';
import { portableCodec } from '../../../src/repository/objects/portable-codec.js';
import { SHA1 } from '../../../src/tree/object-format.js';
import { failure } from '../../support/repositories.js';
import { blobEntry, blobId, buildPack, delta, idDeltaEntry, offsetDeltaEntry } from './packs.js';

const first = 'The quick brown fox jumps over the lazy dog, and the quick dog jumps over the lazy fox.\n';
const second = `${first.slice(0, 20)}sleeps\n`;
const third = `${first.slice(0, 10)}wolf\n`;
const sound = buildPack([
  { id: blobId(first), bytes: blobEntry(first) },
  { id: blobId(second), bytes: offsetDeltaEntry(blobEntry(first).length, delta(first, 20, 'sleeps\n')) },
  { id: blobId(third), bytes: idDeltaEntry(blobId(second), delta(second, 10, 'wolf\n')) },
]);
const loose = deflateSync(`blob ${first.length}\0${first}`);
const loosePath = `${blobId(first).slice(0, 2)}/${blobId(first).slice(2)}`;

/** Some bytes changed, most often near the ends, where the tables and headers are; perhaps cut off too. */
function damaged(bytes: Uint8Array) {
  const place = fc.oneof(
    fc.nat(bytes.length - 1),
    fc.integer({ min: Math.max(0, bytes.length - 130), max: bytes.length - 1 }),
  );
  const changes = fc.array(fc.tuple(place, fc.nat(255)), { minLength: 1, maxLength: 4 });
  return fc.tuple(changes, fc.option(place, { nil: undefined, freq: 2 })).map(([edits, end]) => {
    const copy = Uint8Array.from(bytes);
    for (const [at, byte] of edits) copy[at] = byte;
    return copy.subarray(0, end);
  });
}

describe.each([
  ['nativeCodec, never waiting', nativeCodec, syncCalls],
  ['nativeCodec', nativeCodec, asyncCalls],
  ['portableCodec', portableCodec, asyncCalls],
  ['isomorphicGitCodec', isomorphicGitCodec, asyncCalls],
])('with %s', (_name, codec, calls) => {
  function database(contents: Record<string, Uint8Array>) {
    const volume = Volume.fromJSON(
      Object.fromEntries(Object.entries(contents).map(([path, bytes]) => [path, Buffer.from(bytes)])),
      '/objects',
    );
    const files = new Files(calls(createFsFromVolume(volume)), false);
    return new ObjectDatabase({
      files,
      codec,
      format: SHA1,
      directories: ['/objects'],
      shallowPath: '/shallow',
      replacements: new Map(),
    });
  }
  const packed = ({ pack, idx }: { pack: Uint8Array; idx: Uint8Array }) => ({ 'pack/a.pack': pack, 'pack/a.idx': idx });
  const text = async (objects: ObjectDatabase, id: string) => Buffer.from((await objects.read(id)).content).toString();

  async function expectRightOrRefused(objects: ObjectDatabase, contents: string[]) {
    // Finds the packs, which a read that does not wait cannot do.
    await objects.countPacked();
    for (const content of contents) {
      const outcome = await objects.read(blobId(content)).then(
        (object) => `${object.type} ${Buffer.from(object.content)}`,
        (error) => `${error.name} ${error.code}`,
      );
      expect([`blob ${content}`, 'PlaitError corrupt', 'PlaitError missing-object']).toContain(outcome);
    }
  }

  test('sound deltas by offset and by id are applied', async () => {
    const objects = database(packed(sound));
    for (const content of [third, second, first]) expect(await text(objects, blobId(content))).toBe(content);
  });

  test.each(['pack', 'idx'] as const)('a damaged .%s gives the right object or an error', async (part) => {
    const check = (bytes: Uint8Array) =>
      expectRightOrRefused(database(packed({ ...sound, [part]: bytes })), [third, second, first]);
    await fc.assert(fc.asyncProperty(damaged(sound[part]), check));
  });

  test('a damaged loose object gives the right object or an error', async () => {
    await fc.assert(
      fc.asyncProperty(damaged(loose), (bytes) => expectRightOrRefused(database({ [loosePath]: bytes }), [first])),
    );
  });

  test('an object under the wrong id is named as damage', async () => {
    const mislabelled = buildPack([{ id: blobId(first), bytes: blobEntry(second) }]);
    for (const contents of [
      packed(mislabelled),
      { [loosePath]: deflateSync('blob 1\0x') },
      { [loosePath]: new Uint8Array() },
    ]) {
      await expect(database(contents).read(blobId(first))).rejects.toMatchObject(
        failure('corrupt', /\/objects\/.*git fsck/),
      );
    }
  });

  test('deltas that are based on each other are refused', async () => {
    const circle = buildPack([
      { id: blobId(first), bytes: idDeltaEntry(blobId(second), delta(second, 1, 'x')) },
      { id: blobId(second), bytes: idDeltaEntry(blobId(first), delta(first, 1, 'x')) },
    ]);
    await expect(database(packed(circle)).read(blobId(first))).rejects.toMatchObject(
      failure('corrupt', /its own base/),
    );
  });

  test('a sound copy is used in spite of a damaged one', async () => {
    const mislabelled = buildPack([{ id: blobId(first), bytes: blobEntry(second) }]);
    for (const pack of [mislabelled, { ...sound, idx: sound.idx.subarray(0, 100) }]) {
      expect(await text(database({ ...packed(pack), [loosePath]: loose }), blobId(first))).toBe(first);
    }
  });
});

function applyDelta(base: Uint8Array, bytes: Uint8Array) {
  const applier = new DeltaApplier(base, nativeCodec.allocate);
  applier.apply(bytes);
  return applier.result();
}

describe('a delta', () => {
  const base = Uint8Array.from({ length: 70_000 }, (_, index) => index % 251);
  const baseSize = [0xf0, 0xa2, 0x04];

  test('copies 65,536 bytes for a length of 0', () => {
    const result = applyDelta(base, Uint8Array.of(...baseSize, 0x80, 0x80, 0x04, 0x81, 5));
    expect(Buffer.compare(result, base.subarray(5, 5 + 65_536))).toBe(0);
  });

  test.each([
    ['does not fit its base', [1, 1, 1, 9]],
    ['unknown instruction', [...baseSize, 1, 0]],
    ['beyond its base', [...baseSize, 1, 0x9f, 0xff, 0xff, 0xff, 0xff, 1]],
    ['longer than it says', [...baseSize, 1, 2, 9, 9]],
    ['shorter than it says', [...baseSize, 3, 2, 9, 9]],
    ['shorter than it says', [...baseSize, 0xff, 0xff, 0xff, 0xff, 0xff, 0x7f, 1, 9]],
    ['2 GiB or more', [...baseSize, 0x80, 0x80, 0x80, 0x80, 0x08, ...Array(32_768).fill(0x80)]],
    ['cut off', [...baseSize, 3, 3, 9]],
    ['impossibly large', Array(200).fill(0xff)],
  ])('is refused with "%s"', (message, bytes) => {
    expect(() => applyDelta(base, Uint8Array.from(bytes))).toThrow(message);
  });

  test('of any bytes gives the size that it states, or a worded error', () => {
    const instructions = fc.array(fc.oneof(fc.nat(4), fc.constantFrom(0x90, 0x91), fc.nat(255)), { maxLength: 8 });
    const check = (size: number, bytes: number[]) => {
      let outcome: string;
      try {
        outcome = `size ${applyDelta(base.subarray(0, 9), Uint8Array.of(9, size, ...bytes)).length}`;
      } catch (error) {
        outcome = (error as Error).message;
      }
      expect(outcome).toMatch(new RegExp(`^(size ${size}$|a delta |it is cut off)`));
    };
    fc.assert(fc.property(fc.nat(6), instructions, check));
  });
});
