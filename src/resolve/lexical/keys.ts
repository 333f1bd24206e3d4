/** A line that brings in a module. The whole line is its key, because one module may be named on several. */
const IMPORT = /^(?:import|from \S+ import|# ?include|using|(?:pub )?(?:use|mod)|require(?:_relative)?) /;
/** The name in `name = value`, `"name": value`, `const name = value`, `name>=1.0` or `name v1.0`. */
const NAME =
  /^(?:(?:export|const|let|var|val) )*("[^"]*"|'[^']*'|["']?[\w$@./[\]\x80-\uffff-]+)(?= *(?:[=>~?]?=|:(?!:))| v\d)/;
/** The name in `#define NAME value`, `gem 'name', '1.0'`, `api 'group:name:1.0'` or `<Package Id="name" />`. */
const DECLARED = /^(?:# ?define \w+|gem ["'][^"']+|\w+[ (]["'][\w.-]+:[\w.-]+|<\w+ \w+="[^"]+(?=.*\/>$))/;
/** The name in `import name from 'a'`, the last one in `import a.b.Name`, or the number given to a constant. */
const EXCLUSIVE_VALUE = /^import\W+(\w+).* from |^(?:import|from|use) .*\b(\w+);?$|(?:\w ?=|define \w+) *(\d\w*)[,;]?$/;

/** What a trimmed line imports or gives a value to, if it does. */
export function keyOf(text: string): string | undefined {
  return IMPORT.test(text) ? text : (DECLARED.exec(text)?.[0] ?? NAME.exec(text)?.[1]);
}

/** The name that a line imports, or the number that it gives a constant. `A = 3` and `B = 3` clash over the 3. */
export function exclusiveValueOf(line: string): string | undefined {
  return EXCLUSIVE_VALUE.exec(line.trim())?.slice(1).join('');
}
