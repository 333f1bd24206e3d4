import type { Language } from '../language.js';
import { by, byName, bySignature, each, itself, type Members, when, withStatedValue } from '../naming.js';
import { treeSitter } from '../parsers/grammars.js';
import { cSharpNames } from './names/c-sharp.js';

/** `[StructLayout]` makes the order of a type's fields its layout. */
const field = when(
  ({ parent }) =>
    !parent?.parent?.children.some(({ type, text }) => type === 'attribute_list' && /StructLayout/.test(text)),
  by('variable_declaration', 'variable_declarator', 'name'),
);

const members: Members = {
  using_directive: itself,
  ...each('namespace_declaration class_declaration struct_declaration interface_declaration', byName),
  ...each('record_declaration enum_declaration delegate_declaration property_declaration event_declaration', byName),
  ...each('method_declaration constructor_declaration', bySignature),
  ...each('field_declaration event_field_declaration', field),
};

export const cSharp: Language = {
  name: 'C#',
  files: /\.cs$/i,
  grammar: treeSitter('c-sharp'),
  lists: {
    compilation_unit: members,
    declaration_list: members,
    enum_member_declaration_list: { enum_member_declaration: withStatedValue },
    initializer_expression: { assignment_expression: by('left') },
    argument_list: { argument: byName },
  },
  commaLists: ['argument_list', 'parameter_list', 'initializer_expression', 'enum_member_declaration_list'],
  first: ['using_directive'],
  names: cSharpNames,
};
