import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { readInput } from '../files.js';

const STDIN = 0;
/** The library spells a byte that is not UTF-8 as this plus its value. */
const RAW_BYTE_OFFSET = 0xdc00;

function decode(bytes: Buffer): string {
  // PowerShell's `>` writes UTF-16, and Notepad may start UTF-8 with a mark that is no part of the text.
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)];
  if (encoding || isUtf8(bytes)) return new TextDecoder(encoding).decode(bytes);
  return Array.from(bytes, (byte) => String.fromCharCode(byte < 0x80 ? byte : RAW_BYTE_OFFSET + byte)).join('');
}

/** The text of `-F`. Bytes in a legacy encoding are kept, for `i18n.commitEncoding` to name. */
export function readMessageFile(path: string): string {
  return decode(path === '-' ? readFileSync(STDIN) : readInput(path));
}
