import type { Language } from '../language.js';
import { by, byName, bySignature, each, itself, type Members, type Naming, when } from '../naming.js';
import { treeSitter } from '../parsers/grammars.js';
import { javaNames } from './names/java.js';

const types = each(
  'class_declaration interface_declaration enum_declaration record_declaration annotation_type_declaration',
  byName,
);

/** Type arguments are erased, so they do not tell two overloads apart. */
const byErasedSignature: Naming = (member) => {
  let name = bySignature(member);
  while (name && /<[^<>]*>/.test(name)) name = name.replace(/<[^<>]*>/g, '');
  return name;
};

/** With Lombok's annotations, a class's fields are its constructor's parameters. */
const field = when(
  ({ parent }) =>
    !/@(?:AllArgsConstructor|RequiredArgsConstructor|Value)\b/.test(parent?.parent?.child('modifiers')?.text ?? ''),
  by('declarator', 'name'),
);

const members: Members = {
  ...types,
  ...each('method_declaration constructor_declaration', byErasedSignature),
  ...each('field_declaration constant_declaration', field),
  annotation_type_element_declaration: byName,
};

const typeNames = each('type_identifier scoped_type_identifier generic_type', itself);

export const java: Language = {
  name: 'Java',
  files: /\.java$/i,
  grammar: treeSitter('java'),
  lists: {
    program: { import_declaration: itself, ...types },
    class_body: members,
    interface_body: members,
    enum_body_declarations: members,
    annotation_type_body: members,
    modifiers: each('annotation marker_annotation', byName),
    annotation_argument_list: { element_value_pair: by('key') },
    type_list: typeNames,
    throws: typeNames,
  },
  commaLists: ['argument_list', 'formal_parameters', 'array_initializer', 'annotation_argument_list'],
  first: ['import_declaration'],
  names: javaNames,
};
