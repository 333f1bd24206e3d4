// The format of gitattributes(5).
import { nameOf, pathFromBytes } from '../../tree/paths.js';
import { unquote } from '../quoting.js';
import { compileGlob } from './glob.js';

/** An undefined value, written `!name`, makes the attribute unspecified again. */
export type Assignment = readonly [name: string, value: string | boolean | undefined];

export interface AttributeRule {
  /** Takes the path from the directory that holds the file. */
  matches(path: string): boolean;
  readonly assignments: readonly Assignment[];
}

export interface AttributeFile {
  readonly rules: readonly AttributeRule[];
  readonly macros: ReadonlyMap<string, readonly Assignment[]>;
}

const MACRO_PREFIX = '[attr]';
/** Git passes over longer lines. */
const MAX_LINE_LENGTH = 2047;

function parseAssignment(word: string): Assignment | undefined {
  const [, sign, name, value] = /^([-!]?)([\w.][\w.-]*)(?:=(.*))?$/s.exec(word) ?? [];
  if (name === undefined) return undefined;
  return [name, sign === '!' ? undefined : sign !== '-' && (value ?? true)];
}

function splitLine(line: string): { pattern: string; words: string[] } {
  const quoted = unquote(line);
  const words = (quoted?.rest ?? line).match(/[^ \t\r]+/g) ?? [];
  return quoted ? { pattern: quoted.text, words } : { pattern: words[0] ?? '', words: words.slice(1) };
}

function matcher(pattern: string, ignoreCase: boolean): (path: string) => boolean {
  if (pattern.includes('/')) return compileGlob(pattern.replace(/^\//, ''), { ignoreCase });
  const matchesName = compileGlob(pattern, { ignoreCase });
  return (path) => matchesName(nameOf(path));
}

/** Like git, skips lines that are not valid. */
export function parseAttributeFile(content: Uint8Array | undefined, ignoreCase: boolean): AttributeFile {
  const rules: AttributeRule[] = [];
  const macros = new Map<string, Assignment[]>();
  const text = content ? pathFromBytes(content).replace(/^\ufeff/, '') : '';
  for (const paddedLine of text.split('\n')) {
    const line = paddedLine.replace(/^[ \t\r]+/, '');
    if (line.startsWith('#') || paddedLine.length > MAX_LINE_LENGTH) continue;
    const { pattern, words } = splitLine(line);
    const assignments = words.map(parseAssignment);
    if (pattern === '' || pattern.startsWith('!') || !assignments.every((parsed) => parsed !== undefined)) continue;
    if (pattern.startsWith(MACRO_PREFIX) && pattern !== MACRO_PREFIX) {
      macros.set(pattern.slice(MACRO_PREFIX.length), assignments);
    } else {
      rules.push({ matches: matcher(pattern, ignoreCase), assignments });
    }
  }
  return { rules, macros };
}
