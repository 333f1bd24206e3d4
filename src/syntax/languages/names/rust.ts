import type { NameRules } from '../../checks/rules.js';

const TYPES = 'struct_item|enum_item|union_item|trait_item|type_item|associated_type|mod_item';
const VALUES = 'function_item|function_signature_item|const_item|static_item';
const unlessAfter = { type: 'attribute_item', start: '#[cfg(' };

export const rustNames: NameRules = {
  identifiers: 'identifier type_identifier',
  builtIn: 'Box Default From Into Iterator Option Result String TryFrom TryInto Vec Ok Err Some None std core alloc',
  scopes: 'block function_item function_signature_item closure_expression mod_item',
  classes: { impl_item: 'type:', 'struct_item enum_item union_item trait_item': 'name:' },
  inherits: { attribute_item: 'attribute=derive.* token_tree identifier' },
  patterns: {
    'tuple_pattern slice_pattern or_pattern ref_pattern mut_pattern reference_pattern captured_pattern closure_parameters':
      '*',
    'tuple_struct_pattern struct_pattern match_pattern': '_:',
    field_pattern: '*#-1',
    parameter: 'pattern:',
    generic_type: 'type:',
  },
  declares: {
    [`${TYPES}|${VALUES}|macro_definition|type_parameter|const_parameter`.replaceAll('|', ' ')]: 'name:',
    'let_declaration let_condition for_expression match_arm parameter': 'pattern:',
    extern_crate_declaration: '*#-1',
  },
  binds: { closure_expression: 'parameters:' },
  members: { 'field_declaration enum_variant': 'name:' },
  ignores: {
    'attribute_item inner_attribute_item lifetime label use_declaration': '*',
    macro_definition: 'macro_rule',
    type_binding: 'name:',
  },
  accesses: { field_expression: ['value:', 'field:'], 'scoped_identifier scoped_type_identifier': ['path:', 'name:'] },
  self: 'self Self',
  imports: {
    use_declaration: [{ items: 'argument:' }],
    scoped_use_list: [{ from: 'path:', items: 'list:' }],
    use_list: [{ items: '*' }],
    use_as_clause: [{ name: 'path:', alias: 'alias:' }],
    use_wildcard: [{ from: '*', takes: 'everything' }],
  },
  modules: { family: 'Rust', unit: 'file', index: 'mod lib main', roots: 'crate self super src' },
  unique: {
    'source_file declaration_list block': [
      { each: VALUES, name: 'name:', unlessAfter },
      { each: TYPES, name: 'name:', unlessAfter, space: 'type' },
      { each: 'use_declaration', unlessAfter, space: 'import' },
      {
        each: 'impl_item',
        name: 'trait:',
        apart: ['type:', 'type_parameters:', 'where_clause'],
        unlessAfter,
        space: 'impl',
      },
    ],
    'field_declaration_list enum_variant_list': [{ each: '*', name: 'name:', unlessAfter }],
    parameters: [{ each: 'parameter', unlessAfter }],
    field_initializer_list: [
      { what: 'key', each: 'field_initializer|shorthand_field_initializer', name: '*#0', unless: 'attribute_item' },
    ],
    match_block: [{ what: 'case', each: 'match_arm', name: 'pattern:', unless: 'attribute_item', unlessAfter }],
  },
  numbers: {
    enum_variant_list: { each: 'enum_variant', value: 'value:', style: 'counted' },
    'source_file declaration_list': { each: 'const_item', value: 'value:', style: 'series' },
  },
};
