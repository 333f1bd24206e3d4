import type { NameRules } from '../../checks/rules.js';

const SPECS = 'const_declaration|var_declaration|type_declaration var_spec_list? * name:';
const STANDARD = `archive bufio bytes cmp compress container context crypto database debug embed encoding errors expvar flag fmt
  go hash html image index io iter log maps math mime net os path plugin reflect regexp runtime slices sort strconv strings
  sync syscall testing text time unicode unique unsafe`;

export const goNames: NameRules = {
  identifiers: 'identifier type_identifier package_identifier',
  builtIn: 'any cap clear close copy error len max min new',
  scopes: 'block method_declaration function_declaration func_literal function_type method_elem',
  classes: { type_spec: 'name:' },
  receivers: { method_declaration: 'receiver: * type:' },
  patterns: { 'expression_list pointer_type': '*', generic_type: 'type:' },
  declares: {
    'function_declaration type_spec type_alias const_spec var_spec': 'name:',
    'parameter_declaration variadic_parameter_declaration type_parameter_declaration': 'name:',
    'short_var_declaration range_clause receive_statement': 'left:',
    type_switch_statement: 'alias:',
  },
  members: { 'method_declaration method_elem field_declaration': 'name:' },
  // A key may be a field or a constant, and only types can tell.
  ignores: { package_clause: '*', keyed_element: '*#0 identifier' },
  accesses: { selector_expression: ['operand:', 'field:'], qualified_type: ['package:', 'name:'] },
  imports: {
    import_spec: [
      { from: 'path:', alias: 'name:', takes: 'module' },
      { when: 'name:dot', from: 'path:', takes: 'everything' },
    ],
  },
  modules: { family: 'Go', unit: 'directory', standard: STANDARD },
  unique: {
    source_file: [
      { each: 'import_declaration import_spec_list? import_spec', name: 'path:', apart: ['name:'], space: 'import' },
      { each: 'function_declaration name:=(?!init$).*' },
      {
        each: 'method_declaration',
        name: 'name:',
        apart: ['receiver: * type:pointer_type? type_identifier|generic_type'],
      },
    ],
    'source_file statement_list': [{ each: SPECS }],
    // `a, b := ...` may repeat one of its names.
    statement_list: [{ each: 'short_var_declaration left:=\\w+' }],
    'field_declaration_list interface_type parameter_list': [{ each: '* name:' }],
    literal_value: [{ what: 'key', each: 'keyed_element *#0' }],
    'expression_switch_statement type_switch_statement': [
      { what: 'case', each: 'expression_case value: *, type_case type:, default_case default' },
    ],
  },
  numbers: { const_declaration: { each: 'const_spec', value: 'value:', style: 'series' } },
};
