import { pathToBytes } from 'plait-merge/git';

const ESCAPES: Record<string, string> = {
  '\x07': '\\a',
  '\b': '\\b',
  '\t': '\\t',
  '\n': '\\n',
  '\v': '\\v',
  '\f': '\\f',
  '\r': '\\r',
  '"': '\\"',
  '\\': '\\\\',
};

function inOctal(character: string): string {
  return Array.from(pathToBytes(character), (byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');
}

/** As git prints it: as a C string literal, if the path has characters that need it. */
export function quotePath(path: string, quoteNonAscii = true): string {
  const escaped = path.replace(/[^ -~]|["\\]/gu, (character) => {
    return ESCAPES[character] ?? (character > '\x7f' && !quoteNonAscii ? character : inOctal(character));
  });
  return escaped === path ? path : `"${escaped}"`;
}
