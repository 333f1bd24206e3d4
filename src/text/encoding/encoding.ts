import { concatBytes, decodeText, encodeText, equalBytes } from '../bytes.js';
import { decodeUtf16, encodeUtf16 } from './utf16.js';

/** What a file's byte order mark declares. `bytes` has none, and is never decoded. */
export type Encoding = 'bytes' | 'utf-8' | 'utf-16le' | 'utf-16be';

export const ENCODING_NAMES: Record<Encoding, string> = {
  bytes: 'UTF-8 without a byte order mark',
  'utf-8': 'UTF-8 with a byte order mark',
  'utf-16le': 'UTF-16LE',
  'utf-16be': 'UTF-16BE',
};

export function detectEncoding(file: Uint8Array): Encoding {
  if (file.length < 2) return 'bytes';
  if (file[0] === 0xff && file[1] === 0xfe) return 'utf-16le';
  if (file[0] === 0xfe && file[1] === 0xff) return 'utf-16be';
  return file[0] === 0xef && file[1] === 0xbb && file[2] === 0xbf ? 'utf-8' : 'bytes';
}

export function isUtf16(encoding: Encoding): boolean {
  return encoding === 'utf-16le' || encoding === 'utf-16be';
}

/** The file's text without its mark, and as UTF-8 if it was UTF-16. Undefined if it only starts like UTF-16. */
export function decodeFile(file: Uint8Array, encoding: Encoding): Uint8Array | undefined {
  if (!isUtf16(encoding)) return encoding === 'utf-8' ? file.subarray(3) : file;
  if (file.length % 2 === 1) return undefined;
  const text = decodeUtf16(file.subarray(2), encoding === 'utf-16le');
  return text.includes('\0') ? undefined : encodeText(text);
}

/** The reverse of `decodeFile`. */
export function encodeFile(text: Uint8Array, encoding: Encoding): Uint8Array {
  if (!isUtf16(encoding)) return encoding === 'utf-8' ? concatBytes([encodeText('\ufeff'), text]) : text;
  return encodeUtf16(`\ufeff${decodeText(text)}`, encoding === 'utf-16le');
}

/** True if `decodeText` loses nothing of these bytes. Only a text with U+FFFD or surrogates may have lost any. */
export function isDecodable(text: Uint8Array, decoded: string = decodeText(text)): boolean {
  return !/[\ud800-\udfff\ufffd]/.test(decoded) || equalBytes(encodeText(decoded), text);
}

export function isUtf8(text: Uint8Array): boolean {
  return equalBytes(encodeText(decodeText(text).toWellFormed()), text);
}
