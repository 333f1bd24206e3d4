import type { Language } from '../language.js';
import { yamlGrammar } from '../parsers/yaml.js';

export const yaml: Language = {
  name: 'YAML',
  files: /\.ya?ml$/i,
  grammar: yamlGrammar,
  names: { unique: { 'mapping flow_mapping': [{ what: 'key', each: 'pair key:=(?!<<$).*' }] } },
};
