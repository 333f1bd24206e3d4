import type { NameRules } from '../../checks/rules.js';

const TYPES = 'class_declaration interface_declaration enum_declaration record_declaration annotation_type_declaration';
const DECLARED_TYPES = TYPES.replaceAll(' ', '|');

export const javaNames: NameRules = {
  identifiers: 'identifier type_identifier',
  scopes: 'block method_declaration constructor_declaration lambda_expression',
  classes: { [TYPES]: 'name:' },
  inherits: {
    'superclass super_interfaces extends_interfaces': 'type_list? generic_type? type_identifier',
    modifiers: '* name:=Getter|Setter|Data|Value|Builder|With',
  },
  patterns: { inferred_parameters: '*', generic_type: '*#0' },
  declares: {
    [`${TYPES} method_declaration annotation_type_element_declaration enum_constant`]: 'name:',
    'formal_parameter catch_formal_parameter resource enhanced_for_statement instanceof_expression': 'name:',
    'field_declaration constant_declaration local_variable_declaration spread_parameter': 'variable_declarator name:',
    type_parameter: 'type_identifier',
    'type_pattern record_pattern_component': 'identifier',
  },
  binds: { lambda_expression: 'parameters:' },
  ignores: {
    'package_declaration break_statement continue_statement': '*',
    'labeled_statement switch_label': 'identifier',
    element_value_pair: 'key:',
  },
  accesses: {
    field_access: ['object:', 'field:'],
    method_invocation: ['object:', 'name:'],
    'method_reference scoped_type_identifier scoped_identifier': ['*#0', '*#-1'],
  },
  self: 'this',
  imports: {
    import_declaration: [{ items: 'scoped_identifier' }, { when: 'asterisk', from: '*#0', takes: 'everything' }],
  },
  modules: {
    family: 'Java',
    unit: 'directory',
    hidden: 'modifiers private, modifiers marker_annotation=@Override, name:=clone|equals|hashCode|toString',
    bareMembers: true,
  },
  unique: {
    program: [
      { each: 'import_declaration', name: 'scoped_identifier name:', unless: 'asterisk|static' },
      { each: 'import_declaration=import\\s+static.* scoped_identifier' },
    ],
    'program class_body interface_body enum_body_declarations': [
      { each: DECLARED_TYPES, name: 'name:', space: 'type' },
    ],
    'class_body interface_body enum_body_declarations annotation_type_body': [
      { each: 'field_declaration|constant_declaration declarator: name:' },
      {
        each: 'method_declaration|constructor_declaration|annotation_type_element_declaration',
        name: 'name:',
        apart: ['parameters: formal_parameter type:|dimensions:', 'parameters: spread_parameter', 'type_parameters:'],
        space: 'method',
      },
    ],
    'block constructor_body': [{ each: 'local_variable_declaration declarator: name:' }],
    formal_parameters: [{ each: '* name:' }],
    enum_body: [{ each: 'enum_constant name:' }],
    modifiers: [{ each: 'marker_annotation name:' }],
    annotation_argument_list: [{ what: 'key', each: '* key:' }],
    switch_block: [{ what: 'case', each: '* switch_label', name: '*, default', unless: 'guard' }],
  },
  numbers: {
    'class_body interface_body': {
      each: 'field_declaration|constant_declaration declarator:=[A-Z].*',
      value: 'value:',
      style: 'series',
    },
  },
};
