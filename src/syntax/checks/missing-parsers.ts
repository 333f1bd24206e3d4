import type { MissingParser } from '../../resolve/syntax.js';

/** One sentence for all the parsers that could not be loaded, and what to do. Undefined if there are none. */
export function describeMissingParsers(missing: readonly MissingParser[]): string | undefined {
  if (missing.length === 0) return undefined;
  const languages = missing.map(({ language }) => language).join(', ');
  const packages = [...new Set(missing.flatMap((parser) => parser.packages))].join(', ');
  return `No parser could be loaded for ${languages}, so only the line rules apply. Reinstall plait-merge with its optional dependencies (${packages}).`;
}
