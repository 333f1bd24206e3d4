import type { NameRules } from '../../checks/rules.js';

const TYPES = 'class_declaration struct_declaration interface_declaration enum_declaration record_declaration';
const VARIABLES = 'variable_declaration variable_declarator name:';

export const cSharpNames: NameRules = {
  identifiers: 'identifier',
  builtIn: 'value',
  scopes:
    'block method_declaration constructor_declaration operator_declaration indexer_declaration local_function_statement lambda_expression delegate_declaration',
  classes: { [TYPES]: 'name:' },
  inherits: { base_list: '*' },
  patterns: { tuple_pattern: '*', generic_name: 'identifier' },
  declares: {
    [`${TYPES} delegate_declaration method_declaration local_function_statement property_declaration event_declaration`]:
      'name:',
    'enum_member_declaration parameter parameter_list type_parameter catch_declaration declaration_expression declaration_pattern from_clause':
      'name:',
    'field_declaration event_field_declaration': VARIABLES,
    variable_declarator: 'name:|tuple_pattern',
    foreach_statement: 'left:',
  },
  binds: { lambda_expression: 'implicit_parameter' },
  ignores: {
    'argument attribute_argument namespace_declaration file_scoped_namespace_declaration': 'name:',
    initializer_expression: 'assignment_expression left:identifier',
    member_binding_expression: 'name:',
  },
  accesses: {
    member_access_expression: ['expression:|this', 'name:identifier, name:generic_name identifier'],
    qualified_name: ['qualifier:', 'name:'],
  },
  self: 'this',
  imports: {
    using_directive: [
      { when: 'name:', name: '*#-1', alias: 'name:' },
      { from: '*#-1', takes: 'everything' },
    ],
  },
  modules: { family: 'C#', unit: 'project', hidden: 'modifier=private|override', bareMembers: true },
  unique: {
    'compilation_unit declaration_list preproc_if preproc_else': [
      { each: TYPES.replaceAll(' ', '|'), name: 'name:', apart: ['type_parameter_list'], unless: 'modifier=partial' },
      { each: `field_declaration|event_field_declaration ${VARIABLES}` },
      { each: 'property_declaration|event_declaration', name: 'name:', apart: ['explicit_interface_specifier'] },
      {
        each: 'method_declaration|constructor_declaration',
        name: 'name:',
        apart: ['explicit_interface_specifier', 'type_parameters:', 'parameters:', 'modifier=static'],
        unless: 'modifier=partial',
      },
    ],
    block: [{ each: `local_declaration_statement ${VARIABLES}, local_function_statement name:` }],
    'parameter_list enum_member_declaration_list': [{ each: '* name:' }],
    initializer_expression: [{ what: 'key', each: 'assignment_expression left:' }],
    switch_body: [{ what: 'case', each: 'switch_section', name: 'constant_pattern|default', unless: 'when_clause' }],
  },
  numbers: {
    enum_member_declaration_list: { each: 'enum_member_declaration', value: 'value:', style: 'counted' },
    declaration_list: {
      each: 'field_declaration=.*\\bconst\\b.* variable_declaration variable_declarator',
      value: '*#-1',
      style: 'series',
    },
  },
};
