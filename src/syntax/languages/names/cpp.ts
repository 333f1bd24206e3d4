import type { NameRules } from '../../checks/rules.js';

const FUNCTION = 'pointer_declarator|reference_declarator? pointer_declarator? function_declarator';
const TOP_LEVEL = 'translation_unit declaration_list preproc_if preproc_ifdef preproc_else preproc_elif';
const RECORDS = 'struct_specifier union_specifier class_specifier';

export const cppNames: NameRules = {
  identifiers: 'identifier type_identifier',
  scopes: 'function_definition lambda_expression',
  classes: { [RECORDS]: 'name:' },
  inherits: { base_class_clause: '*' },
  patterns: {
    'init_declarator pointer_declarator array_declarator function_declarator parameter_declaration optional_parameter_declaration':
      'declarator:',
    'reference_declarator parenthesized_declarator structured_binding_declarator attributed_declarator': '*',
  },
  declares: {
    'function_definition declaration field_declaration type_definition for_range_loop': 'declarator:',
    'preproc_def preproc_function_def enumerator alias_declaration concept_definition': 'name:',
    [`${RECORDS} enum_specifier`]: 'name:',
    template_parameter_list:
      'parameter_declaration|optional_parameter_declaration, *=(class|typename)\\b.* type_identifier#0',
    catch_clause: 'parameters: *',
  },
  binds: { function_definition: `${FUNCTION} parameters: *`, lambda_expression: 'declarator: parameters: *' },
  // Testing for a macro does not need it to exist.
  ignores: {
    parameter_list: '*',
    preproc_function_def: 'parameters:',
    'preproc_if preproc_elif preproc_ifdef': 'name:|condition:',
  },
  accesses: { field_expression: ['argument:', 'field:'], qualified_identifier: ['scope:', 'name:'] },
  self: 'this',
  imports: {
    preproc_include: [{ from: 'path:', takes: 'everything' }],
    using_declaration: [{ items: 'qualified_identifier' }, { when: 'namespace', from: '*', takes: 'everything' }],
  },
  modules: {
    family: 'C',
    unit: 'project',
    hidden: 'storage_class_specifier=static, function_declarator virtual_specifier',
    bareMembers: true,
  },
  unique: {
    [`${TOP_LEVEL} field_declaration_list`]: [
      {
        each: `function_definition ${FUNCTION}`,
        name: 'declarator:',
        apart: ['parameters:', 'type_qualifier|ref_qualifier'],
      },
      { each: 'preproc_def|preproc_function_def name:', space: 'macro' },
      { each: 'type_definition declarator:, alias_declaration name:', space: 'type' },
      { each: `type_definition? ${RECORDS.replaceAll(' ', '|')}|enum_specifier=.*\\}`, name: 'name:', space: 'tag' },
    ],
    // A declaration may be repeated, unless it gives a value.
    [TOP_LEVEL]: [{ each: 'declaration init_declarator' }],
    compound_statement: [{ each: 'declaration declarator:' }, { what: 'case', each: 'case_statement value:|default' }],
    field_declaration_list: [
      { each: 'field_declaration declarator:=[^(]*' },
      {
        each: `field_declaration ${FUNCTION}`,
        name: 'declarator:',
        apart: ['parameters:', 'type_qualifier|ref_qualifier'],
      },
    ],
    enumerator_list: [{ each: 'enumerator name:' }],
    initializer_list: [{ what: 'key', each: 'initializer_pair', name: 'designator:#0', apart: ['designator:'] }],
  },
  numbers: {
    enumerator_list: { each: 'enumerator', value: 'value:', style: 'counted' },
    [TOP_LEVEL]: { each: 'preproc_def', value: 'value:', style: 'series' },
  },
};
