import { readFileSync } from 'node:fs';
import { decodeFile, detectEncoding, pathFromBytes } from '#internal';
import { readInput } from '../files.js';

const STDIN = 0;

/** The text of `-F`. Bytes in a legacy encoding are kept as a path's are, for `i18n.commitEncoding` to name. */
export function readMessageFile(path: string): string {
  const file = path === '-' ? readFileSync(STDIN) : readInput(path);
  // PowerShell's `>` writes UTF-16, and Notepad may start UTF-8 with a mark that is no part of the text.
  return pathFromBytes(decodeFile(file, detectEncoding(file)) ?? file);
}
