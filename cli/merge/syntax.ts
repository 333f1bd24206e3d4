import { loadSyntax, type Syntax } from 'plait-merge/syntax';
import { describeMissingParsers } from '#internal';
import { tellMissingParsers } from './missing-parsers.js';

/** Loads the parsers for these files, and says so if one is missing. */
export async function syntaxFor(paths: readonly string[], { quiet }: { quiet?: boolean } = {}): Promise<Syntax> {
  const syntax = await loadSyntax(paths);
  const message = describeMissingParsers(syntax.missing);
  if (message && !quiet) tellMissingParsers(message);
  return syntax;
}
