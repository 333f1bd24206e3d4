import type { NameRules } from '../../checks/rules.js';

const TYPES = 'class_declaration interface_declaration trait_declaration enum_declaration';
const IMPORTED = 'namespace_use_group? namespace_use_clause';

/** Variables are left out: an included file, a reference or `extract` can define any of them. */
export const phpNames: NameRules = {
  identifiers: 'name',
  scopes: 'method_declaration',
  classes: { [`${TYPES} anonymous_class`]: 'name:' },
  inherits: { 'base_clause use_declaration': '*' },
  declares: { [`${TYPES} function_definition`]: 'name:', const_element: 'name#0' },
  members: {
    'method_declaration enum_case': 'name:',
    'property_element property_promotion_parameter': 'name: name',
    assignment_expression: 'left:member_access_expression name:',
  },
  ignores: { 'variable_name namespace_name namespace_use_declaration': '*', argument: 'name:' },
  accesses: {
    'member_access_expression member_call_expression nullsafe_member_access_expression nullsafe_member_call_expression':
      ['object:', 'name:name'],
    scoped_call_expression: ['scope:', 'name:name'],
    'class_constant_access_expression qualified_name': ['*#0', '*#-1'],
  },
  self: '$this self static',
  imports: {
    namespace_use_declaration: [{ from: 'namespace_name', items: IMPORTED, name: '*#0', alias: 'alias:' }],
    'require_expression require_once_expression include_expression include_once_expression': [
      { from: '*', takes: 'everything' },
    ],
  },
  modules: { family: 'PHP', unit: 'project', hidden: 'visibility_modifier=private' },
  unique: {
    'program compound_statement declaration_list enum_declaration_list': [
      { each: `${TYPES.replaceAll(' ', '|')} name:`, space: 'type' },
      { each: 'function_definition|method_declaration name:', space: 'function' },
      { each: 'const_declaration const_element name#0, enum_case name:, property_declaration property_element name:' },
      { each: `namespace_use_declaration ${IMPORTED} *#-1`, space: 'import' },
    ],
    formal_parameters: [{ each: '* name:' }],
    array_creation_expression: [{ what: 'key', each: 'array_element_initializer', when: '=>', name: '*#0' }],
    switch_block: [{ what: 'case', each: 'case_statement value:, default_statement default' }],
    match_block: [{ what: 'case', each: '* conditional_expressions: *' }],
  },
  numbers: {
    enum_declaration_list: { each: 'enum_case', value: 'value:' },
    declaration_list: { each: 'const_declaration const_element', value: '*#-1', style: 'series' },
  },
};
