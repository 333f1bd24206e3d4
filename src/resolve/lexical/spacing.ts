// Which white space a file's language ignores. Where the language is not known, all of it may carry meaning.
import { mapVersions, VERSIONS, type Version } from '../../diff3/versions.js';
import type { DecodedFile } from '../decoded-file.js';
import type { LineConflict } from '../line-conflict.js';
import { memoize } from '../memoize.js';

/** Languages with braces and `//` comments. */
const FREE_FORM =
  /\.(?:[ch](?:pp|xx)?|cc|hh|cs|java|kts?|groovy|gradle|[cm]?[jt]sx?|json|go|rs|swift|dart|proto|s?css)$/i;
/** Languages with `#` comments, in which indentation counts, or may, but empty lines do not. */
const LINE_BASED = /\.(?:pyi?|rb|php|toml)$/i;

// Line feeds, comments and strings. Each pattern runs to the end of the file if it is never closed.
const FREE_FORM_TOKENS =
  /\n|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|("""|''')[\s\S]*?(?:\1|$)|'(?:\\.|[^'\\\n]){0,200}'|\bR"\w*\([\s\S]*?(?:\)\w*"|$)|\br#+"[\s\S]*?(?:"#|$)|(["`])[\s\S]*?(?:(?<!\\)(?:\\\\)*\2|$)/g;
const LINE_BASED_TOKENS =
  /\n|#.*|<<(?:[<~-]|(?=["'A-Z]))["']?(\w+)[\s\S]*?(?:\b\1\b|$)|("""|'''|["'])[\s\S]*?(?:(?<!\\)(?:\\\\)*\2|$)/g;

/** The numbers of the lines that a string of several lines touches. */
function linesInStrings(text: string, tokens: RegExp): Set<number> {
  const found = new Set<number>();
  let line = 0;
  let isNested = false;
  for (const [token] of text.matchAll(tokens)) {
    // A backtick token that ends inside `${` was cut short by a nested template, whose text comes next.
    if (token[0] === '`') isNested = token.lastIndexOf('${') > token.lastIndexOf('}');
    const isString = isNested || (token !== '\n' && !token.startsWith('/*'));
    for (let at = token.indexOf('\n'); at >= 0; at = token.indexOf('\n', at + 1)) {
      if (isString) found.add(line).add(line + 1);
      line++;
    }
  }
  return found;
}

const stringLinesOf = /* @__PURE__ */ memoize(({ texts, path }: DecodedFile) =>
  mapVersions(texts, (text) => linesInStrings(text, FREE_FORM.test(path) ? FREE_FORM_TOKENS : LINE_BASED_TOKENS)),
);

function touchesString(conflict: LineConflict, version: Version): boolean {
  const inStrings = stringLinesOf(conflict.file)[version];
  return conflict[version].some((_, at) => inStrings.has(conflict.ranges[version].start + at));
}

/**
 * What can change in these lines without changing their meaning: `indentation` and alignment as well as `blanks`,
 * only `blanks` (empty lines, and spaces at a line's end), or `nothing`.
 */
export function freeSpacing(conflict: LineConflict): 'indentation' | 'blanks' | 'nothing' {
  const { path } = conflict.file;
  const isKnown = FREE_FORM.test(path) || LINE_BASED.test(path);
  const needsExactSpacing = (version: Version): boolean =>
    touchesString(conflict, version) || conflict[version].some((line) => line.trimEnd().endsWith('\\'));
  if (!isKnown || VERSIONS.some(needsExactSpacing)) return 'nothing';
  return FREE_FORM.test(path) ? 'indentation' : 'blanks';
}
