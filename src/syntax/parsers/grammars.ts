// Where each parser comes from. Its module imports an optional package, and so is loaded only when a file needs it.
import type { Grammar } from '../language.js';

/** The grammar `tree-sitter-NAME.wasm` of `@vscode/tree-sitter-wasm`. */
export function treeSitter(name: string): Grammar {
  return {
    packages: ['web-tree-sitter', '@vscode/tree-sitter-wasm'],
    load: async (locate) => (await import('./tree-sitter.js')).loadGrammar(name, locate),
  };
}

export const jsonGrammar: Grammar = {
  packages: ['jsonc-parser'],
  load: async () => (await import('./json.js')).parseJson,
};

export const tomlGrammar: Grammar = {
  packages: ['toml-eslint-parser'],
  load: async () => (await import('./toml.js')).parseToml,
};

export const yamlGrammar: Grammar = {
  packages: ['yaml'],
  load: async () => (await import('./yaml.js')).parseYaml,
};
