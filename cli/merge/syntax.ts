import { readFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { loadSyntax, type Syntax, type SyntaxOptions } from 'plait-merge/syntax';
import { describeMissingParsers } from '#internal';
import { tellMissingParsers } from './missing-parsers.js';

/** Loads the parsers for these files, and says so if one is missing. */
export async function syntaxFor(
  paths: readonly string[],
  { quiet, locate }: SyntaxOptions & { quiet?: boolean } = {},
): Promise<Syntax> {
  const syntax = await loadSyntax(paths, { locate });
  const message = describeMissingParsers(syntax.missing);
  if (message && !quiet) tellMissingParsers(message);
  return syntax;
}

/** Up to this size, V8 takes longer to optimize the parser and the merge than they take to run. */
const MAX_UNOPTIMIZED_BYTES = 256 * 1024;
const OPTIMIZERS = ['opt', 'wasm-dynamic-tiering', 'wasm-tier-up'];

function setOptimizers(isOn: boolean): void {
  for (const flag of OPTIMIZERS) setFlagsFromString(isOn ? `--${flag}` : `--no-${flag}`);
}

/**
 * For a process that parses one file and ends. V8 refuses cached code while its flags are changed, so they change only
 * once the parser's JavaScript is loaded, which is when it asks for its WebAssembly.
 */
export async function withSyntaxOfOneFile<T>(
  { path, size, quiet }: { path: string; size: number; quiet?: boolean },
  work: (syntax: Syntax) => T,
): Promise<T> {
  function locate(file: string): Uint8Array {
    if (size <= MAX_UNOPTIMIZED_BYTES) setOptimizers(false);
    return readFileSync(require.resolve(file));
  }
  try {
    return work(await syntaxFor([path], { quiet, locate }));
  } finally {
    setOptimizers(true);
  }
}
