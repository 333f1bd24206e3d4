export type { MissingParser, Syntax } from '../resolve/syntax.js';
export { loadSyntax, type SyntaxOptions } from './load.js';
