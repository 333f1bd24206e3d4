import { checkOptional, checkType, invalidArgument } from '../arguments.js';
import type { FileSyntax, MissingParser, Syntax } from '../resolve/syntax.js';
import { fileSyntaxOf } from './file-syntax.js';
import type { Language, Locate } from './language.js';
import { languageOf } from './languages/index.js';
import { type Parser, parserOf } from './parser.js';

/** How parsers are found. */
export interface SyntaxOptions {
  /**
   * Gives the address or the bytes of a package's WebAssembly file, such as
   * `@vscode/tree-sitter-wasm/wasm/tree-sitter-go.wasm`. By default `import.meta.resolve`; a bundled page needs its own.
   */
  readonly locate?: Locate;
}

/** A parser is loaded once. A failure is forgotten, so that the next call can try again. */
const loading = new Map<Language, Promise<Parser>>();

function locateInPackage(file: string): string | URL {
  const place = import.meta.resolve(file);
  return place.startsWith('file:') ? new URL(place) : place;
}

export function loadParser(language: Language, locate: Locate = locateInPackage): Promise<Parser> {
  let parser = loading.get(language);
  if (!parser) {
    parser = language.grammar.load(locate).then((parse) => parserOf(language, parse));
    parser.catch(() => loading.delete(language));
    loading.set(language, parser);
  }
  return parser;
}

function checkPaths(paths: Iterable<string>): string[] {
  if (typeof paths !== 'object' || !paths?.[Symbol.iterator]) throw invalidArgument('paths', 'an array', paths);
  const list = [...paths];
  for (const [index, path] of list.entries()) checkType(`paths[${index}]`, path, 'string');
  return list;
}

/**
 * Loads the parsers that files with these names need, for the `syntax` option of `merge`, `suggest` and `autoResolve`.
 * A name of an unknown kind needs none. A parser that cannot be loaded is listed in `missing`, and is no error.
 */
export async function loadSyntax(paths: Iterable<string>, options: SyntaxOptions = {}): Promise<Syntax> {
  checkType('options', options, 'object');
  checkOptional('options.locate', options.locate, 'function');
  const loaded = new Map<Language | undefined, FileSyntax>();
  const missing: MissingParser[] = [];
  for (const language of new Set(checkPaths(paths).map(languageOf))) {
    if (!language) continue;
    try {
      loaded.set(language, fileSyntaxOf(await loadParser(language, options.locate)));
    } catch (error) {
      const cause = error instanceof Error ? error.message : String(error);
      missing.push({ language: language.name, packages: language.grammar.packages, cause });
    }
  }
  return { missing, forPath: (path) => loaded.get(languageOf(path)) };
}
