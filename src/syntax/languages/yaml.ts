import type { Language } from '../language.js';
import { by } from '../naming.js';
import { yamlGrammar } from '../parsers/grammars.js';

export const yaml: Language = {
  name: 'YAML',
  files: /\.ya?ml$/i,
  grammar: yamlGrammar,
  lists: { mapping: { pair: by('key') }, flow_mapping: { pair: by('key') } },
  commaLists: ['flow_mapping', 'flow_sequence'],
  prefixes: ['-'],
  names: {
    identifiers: 'alias',
    declares: { 'document mapping flow_mapping sequence flow_sequence pair': '**=&\\S+' },
    unique: { 'mapping flow_mapping': [{ what: 'key', each: 'pair key:=(?!<<$).*' }] },
  },
};
