/** A line that brings in a module. The whole line is its key, because one module may be named on several. */
const IMPORT = /^(?:import|from \S+ import|# ?include|using|(?:pub )?(?:use|mod)|require(?:_relative)?) /;
/** The name in `name = value`, `"name": value`, `const name = value`, `name>=1.0` or `name v1.0`. */
const NAME =
  /^(?:(?:export|const|let|var|val) )*("[^"]*"|'[^']*'|["']?[\w$@./\x80-\uffff-]+)(?= *(?:[=>~?]?=|:(?!:))| v\d)/;
/** The name in `#define NAME value`, `gem 'name', '1.0'` or `implementation 'group:name:1.0'`. */
const DECLARED = /^(?:# ?define \w+|gem ["'][^"']+|\w+[ (]["'][\w.-]+:[\w.-]+)/;

/** What a trimmed line imports or gives a value to, if it does. */
export function keyOf(text: string): string | undefined {
  return IMPORT.test(text) ? text : (DECLARED.exec(text)?.[0] ?? NAME.exec(text)?.[1]);
}
