import type { Language } from '../language.js';
import { byName, each, itself, withStatedValue } from '../naming.js';
import { treeSitter } from '../parsers/grammars.js';
import { declarations, javascript } from './javascript.js';

const signatures = each('property_signature method_signature', byName);

export const typescript: Language = {
  ...javascript,
  name: 'TypeScript',
  files: /\.[cm]?ts$/i,
  grammar: treeSitter('typescript'),
  lists: {
    ...javascript.lists,
    'module > statement_block': declarations,
    'internal_module > statement_block': declarations,
    interface_body: signatures,
    object_type: signatures,
    enum_body: { enum_assignment: withStatedValue },
    implements_clause: each('type_identifier generic_type', itself),
  },
};

export const tsx: Language = { ...typescript, name: 'TSX', files: /\.tsx$/i, grammar: treeSitter('tsx') };
