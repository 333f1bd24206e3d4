import type { Language } from '../language.js';
import {
  by,
  byName,
  each,
  itself,
  type Members,
  type Naming,
  signature,
  when,
  withStatedValue,
  wrapping,
} from '../naming.js';
import { treeSitter } from '../parsers/grammars.js';
import type { Part } from '../part.js';
import { cppNames } from './names/cpp.js';

/** The name inside any pointers, arrays and initialisers; for a function, with the types of its parameters. */
const declared: Naming = (member) => {
  const inner = member.child('declarator') ?? (member.type === 'reference_declarator' ? member.elements[0] : undefined);
  if (!inner) return member.field === 'declarator' || member.children.length === 0 ? itself(member) : undefined;
  return member.type === 'function_declarator' ? signature(itself(inner), member.child('parameters')) : declared(inner);
};

const declarations: Members = {
  preproc_include: by('path'),
  ...each('preproc_def preproc_function_def alias_declaration namespace_definition', byName),
  ...each('class_specifier struct_specifier union_specifier enum_specifier', byName),
  ...each('function_definition type_definition', declared),
  // A function may be declared and then defined.
  declaration: (member) => declared(member)?.concat(';'),
  using_declaration: itself,
  template_declaration: wrapping(() => declarations),
};

/** The conditional blocks outside any function or type, such as a header's guard. */
const conditional = Object.fromEntries(
  Object.entries(declarations).map(([type, naming]) => [type, when(isAtFileScope, naming)]),
);

function isAtFileScope({ parent }: Part): boolean {
  return parent?.type.startsWith('preproc_')
    ? isAtFileScope(parent)
    : /^(?:translation_unit|declaration_list)$/.test(parent?.type ?? '');
}

/** The order of a struct's data is its layout, and the order of its initialisers' values. */
const field = when(
  (member) =>
    member.parent?.parent?.type === 'class_specifier' ||
    (declared(member)?.endsWith(')') && !/\(\s*\*/.test(member.text)),
  declared,
);

export const cpp: Language = {
  name: 'C++',
  files: /\.(?:cc|cpp|cxx|c\+\+|h|hh|hpp|hxx)$/i,
  grammar: treeSitter('cpp'),
  lists: {
    translation_unit: declarations,
    declaration_list: declarations,
    preproc_ifdef: conditional,
    preproc_if: conditional,
    preproc_else: conditional,
    field_declaration_list: { ...declarations, field_declaration: field },
    enumerator_list: { enumerator: withStatedValue },
    initializer_list: { initializer_pair: (pair) => pair.text.split('=')[0].trim() },
  },
  commaLists: ['argument_list', 'parameter_list', 'initializer_list', 'enumerator_list'],
  first: ['preproc_include'],
  names: cppNames,
};
