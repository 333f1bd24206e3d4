import { unzlibSync } from 'fflate';
import { adler32 } from './checksums.js';
import { readUint } from './fields.js';

const CHECKSUM_BYTES = 4;

/**
 * Inflates the stream that starts `bytes`. Only its end says where the next block starts, and the inflater does not
 * tell how much it read. So this looks for the checksum that ends the stream, which also verifies the content.
 */
export function inflateLogs(bytes: Uint8Array, size: number): { body: Uint8Array; streamBytes: number } {
  const body = unzlibSync(bytes, { out: new Uint8Array(size + 1) });
  if (body.length !== size) throw new Error('a block of reflogs has the wrong length');
  const checksum = adler32(body);
  const firstByte = checksum >>> 24;
  for (let at = bytes.indexOf(firstByte); at !== -1; at = bytes.indexOf(firstByte, at + 1)) {
    if (readUint(bytes.subarray(at, at + CHECKSUM_BYTES)) === checksum)
      return { body, streamBytes: at + CHECKSUM_BYTES };
  }
  throw new Error('a block of reflogs does not match its checksum');
}
