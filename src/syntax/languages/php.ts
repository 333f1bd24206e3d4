import type { Language } from '../language.js';
import { by, byName, each, itself, type Members, when } from '../naming.js';
import { treeSitter } from '../parsers/grammars.js';
import { phpNames } from './names/php.js';

const declarations: Members = {
  namespace_use_declaration: (member) => by('namespace_name')(member) ?? itself(member),
  ...each('function_definition class_declaration interface_declaration trait_declaration enum_declaration', byName),
  const_declaration: by('const_element', 'name'),
};

const members: Members = {
  const_declaration: declarations.const_declaration,
  method_declaration: (member) => `${byName(member)}()`,
  property_declaration: by('property_element', 'name'),
  use_declaration: itself,
};

export const php: Language = {
  name: 'PHP',
  files: /\.php$/i,
  grammar: treeSitter('php'),
  lists: {
    program: declarations,
    'namespace_definition > compound_statement': declarations,
    declaration_list: members,
    enum_declaration_list: { ...members, enum_case: when((member) => member.child('value'), byName) },
    namespace_use_group: { namespace_use_clause: itself },
    array_creation_expression: {
      array_element_initializer: when(
        (element) => element.child('=>'),
        ({ elements }) => itself(elements[0]),
      ),
    },
    arguments: { argument: when(({ children }) => children[0]?.field === 'name', byName) },
  },
  commaLists: ['arguments', 'formal_parameters', 'array_creation_expression', 'namespace_use_group'],
  first: ['namespace_use_declaration', 'use_declaration'],
  names: phpNames,
};
