import { pathFromBytes, pathToBytes } from '../tree/paths.js';

const QUOTED = /^"((?:[^"\\]|\\[abfnrtv"\\]|\\[0-3][0-7]{2})*)"/;
const ESCAPES: Record<string, string> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

function decodeEscape(_escape: string, code: string): string {
  return code.length === 1 ? (ESCAPES[code] ?? code) : pathFromBytes(Uint8Array.of(Number.parseInt(code, 8)));
}

/** Reads the C-style string that `line` starts with, as git writes unusual paths; undefined if it starts with none. */
export function unquote(line: string): { text: string; rest: string } | undefined {
  const quoted = QUOTED.exec(line);
  if (!quoted) return undefined;
  // Through bytes again, so that escaped bytes join into characters.
  const text = pathFromBytes(pathToBytes(quoted[1].replace(/\\([0-7]{3}|.)/g, decodeEscape)));
  return { text, rest: line.slice(quoted[0].length) };
}
