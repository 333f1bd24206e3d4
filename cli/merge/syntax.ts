import { setFlagsFromString } from 'node:v8';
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

/** Up to this size, optimizing a parser's WebAssembly takes longer than all the parsing, and delays the exit. */
const MAX_UNOPTIMIZED_BYTES = 256 * 1024;

/** For a process that parses one file and ends. */
export async function syntaxForOneFile(path: string, size: number, options: { quiet?: boolean }): Promise<Syntax> {
  if (size <= MAX_UNOPTIMIZED_BYTES) setFlagsFromString('--no-wasm-dynamic-tiering --no-wasm-tier-up');
  return syntaxFor([path], options);
}
