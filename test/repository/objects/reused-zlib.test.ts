import { createDeflate, createInflate, deflateSync, inflateSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { nativeCodec } from '../../../src/repository/node/native-codec.js';
import { reuseZlib } from '../../../src/repository/node/reused-zlib.js';

const contents = fc.oneof(
  fc.uint8Array({ maxLength: 300, size: 'max' }),
  fc.uint8Array({ maxLength: 900, max: 2, size: 'max' }),
);
const inflate = reuseZlib(createInflate);
const isReusable = inflate(deflateSync('x'), new Uint8Array(2)) !== undefined;

function inflateAfresh(stream: Uint8Array) {
  try {
    return new Uint8Array(inflateSync(stream));
  } catch {
    return undefined;
  }
}

test.skipIf(!isReusable && !process.version.startsWith('v20.'))(
  'a reused inflater answers as a new one does, also after damaged streams',
  () => {
    const property = fc.property(contents, fc.nat(), fc.nat(3), (content, at, damage) => {
      const sound = deflateSync(content);
      const place = at % sound.length;
      const stream = [
        sound,
        Buffer.concat([sound, content]),
        sound.subarray(0, place),
        sound.with(place, sound[place] ^ 4),
      ][damage];
      expect(inflate(stream, new Uint8Array(1000))).toEqual(inflateAfresh(stream));
      if (content.length > 0) expect(inflate(sound, new Uint8Array(content.length - 1))).toBeUndefined();
    });
    fc.assert(property);
  },
);

test('a reused deflater gives nothing rather than part of a stream', () => {
  expect(reuseZlib(createDeflate)(Buffer.from('some text'), new Uint8Array(8))).toBeUndefined();
});

test('loose objects inflate to their header and content, at every level', async () => {
  const property = fc.asyncProperty(contents, fc.nat(9), async (content, level) => {
    const file = await nativeCodec.encodeLoose({ type: 'blob', content }, level);
    expect(inflateSync(file)).toEqual(Buffer.concat([Buffer.from(`blob ${content.length}\0`), content]));
  });
  await fc.assert(property);
});
