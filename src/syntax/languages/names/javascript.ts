import type { NameRules } from '../../checks/rules.js';

const FUNCTIONS =
  'function_declaration generator_function_declaration function_expression generator_function arrow_function method_definition';
const SIGNATURES =
  'function_signature method_signature abstract_method_signature call_signature construct_signature function_type constructor_type';
const LOOPS = 'for_statement for_in_statement while_statement do_statement';
const DECLARED =
  'function_declaration|generator_function_declaration|class_declaration|abstract_class_declaration|enum_declaration';
const REQUIRED = { when: 'value: function:=require', from: 'value: arguments: string' };
const KIND_OF_MEMBER = ['static', 'get', 'set'];

/** TypeScript's nodes are here too: its grammar extends this one. */
export const javascriptNames: NameRules = {
  identifiers: 'identifier type_identifier shorthand_property_identifier',
  builtIn:
    'Promise Map Set Symbol URL URLSearchParams Buffer TextEncoder TextDecoder fetch process console performance crypto',
  scopes: `${FUNCTIONS} ${SIGNATURES} type_alias_declaration`,
  classes: { 'class class_declaration abstract_class_declaration interface_declaration enum_declaration': 'name:' },
  inherits: { class_heritage: '*' },
  patterns: {
    'object_pattern array_pattern rest_pattern formal_parameters': '*',
    'assignment_pattern object_assignment_pattern': 'left:',
    'required_parameter optional_parameter': 'pattern:',
    pair_pattern: 'value:',
    'import_specifier export_specifier': '*#-1',
  },
  declares: {
    [`${DECLARED.replaceAll('|', ' ')} function_signature interface_declaration type_alias_declaration internal_module`]:
      'name:',
    'variable_declarator type_parameter mapped_type_clause index_signature': 'name:',
    for_in_statement: 'left:',
    catch_clause: 'parameter:',
    infer_type: '*#0',
  },
  binds: {
    [`${FUNCTIONS} ${SIGNATURES}`]: 'parameters:|parameter:',
    'function_expression generator_function class': 'name:',
  },
  members: {
    'method_definition method_signature abstract_method_signature public_field_definition property_signature': 'name:',
    field_definition: 'property:',
    enum_body: 'name:, * name:',
    assignment_expression: 'left:member_expression property:',
    pair: 'key:property_identifier',
    formal_parameters: '*=(private|protected|public|readonly)\\s.* pattern:',
  },
  ignores: {
    export_specifier: 'alias:',
    'jsx_opening_element jsx_closing_element jsx_self_closing_element': 'name:=[a-z][\\w-]*',
  },
  accesses: { member_expression: ['object:', 'property:'], nested_type_identifier: ['module:', 'name:'] },
  self: 'this',
  imports: {
    import_statement: [
      { from: 'source:', items: 'import_clause named_imports import_specifier', name: 'name:', alias: 'alias:' },
      { from: 'source:', items: 'import_clause namespace_import? identifier', alias: '', takes: 'module' },
    ],
    import_require_clause: [{ from: 'source:', items: 'identifier', alias: '', takes: 'module' }],
    export_statement: [
      { when: 'source:', from: 'source:', items: 'export_clause *', name: 'name:', takes: 'passing' },
      { when: 'source:', unless: 'export_clause|namespace_export', from: 'source:', takes: 'everything' },
    ],
    variable_declarator: [
      { ...REQUIRED, items: 'name:identifier', alias: '', takes: 'module' },
      { ...REQUIRED, items: 'name: shorthand_property_identifier_pattern|pair_pattern', name: 'key:', alias: 'value:' },
    ],
    member_expression: [
      { when: 'object: function:=require', from: 'object: arguments: string', items: 'property:', takes: 'passing' },
    ],
  },
  modules: {
    family: 'JavaScript',
    unit: 'file',
    index: 'index',
    exports: [
      'export_statement declaration: variable_declarator? name:, export_statement export_clause *',
      'expression_statement assignment_expression right:assignment_expression? left:=(module\\.)?exports\\.[\\w$]+ property:',
      'expression_statement assignment_expression=(module\\.)?exports\\s*=.* right:assignment_expression? right:object * key:|name:?',
    ],
    hidden: 'accessibility_modifier=private, override_modifier, name:=toString|valueOf',
  },
  unique: {
    'program statement_block': [
      { each: `export_statement? ${DECLARED}`, name: 'name:' },
      { each: 'export_statement? lexical_declaration *', name: 'name:' },
      { each: 'export_statement? type_alias_declaration|interface_declaration', name: 'name:', space: 'type' },
    ],
    program: [
      { each: 'export_statement? variable_declaration *', name: 'name:', space: 'var' },
      { each: 'import_statement import_clause namespace_import|named_imports? identifier|import_specifier' },
      { each: 'export_statement export_clause *', space: 'export' },
      { each: 'export_statement default', space: 'export' },
    ],
    switch_body: [
      { what: 'case', each: 'switch_case value:, switch_default default' },
      { each: '* lexical_declaration * name:' },
    ],
    formal_parameters: [{ each: '*' }],
    class_body: [
      {
        each: 'method_definition|field_definition|public_field_definition',
        name: 'name:|property:',
        apart: KIND_OF_MEMBER,
      },
    ],
    'interface_body object_type': [{ each: 'property_signature name:' }],
    enum_body: [{ each: 'name:, * name:' }],
    object: [
      { what: 'key', each: 'pair key:, shorthand_property_identifier' },
      { what: 'key', each: 'method_definition', name: 'name:', apart: KIND_OF_MEMBER },
    ],
    'jsx_opening_element jsx_self_closing_element': [{ what: 'key', each: 'jsx_attribute *#0' }],
  },
  numbers: {
    enum_body: { each: '*', value: 'value:', style: 'counted' },
    program: {
      each: 'export_statement? lexical_declaration variable_declarator=[A-Z].*',
      value: 'value:',
      style: 'series',
    },
    object: { each: 'pair=[A-Z].*', value: 'value:', style: 'series' },
  },
  strict: {
    order: { 'formal_parameters array_pattern object_pattern': { never: '*', after: '*=\\.\\.\\..*' } },
    context: {
      await_expression: { nearest: FUNCTIONS, has: 'async' },
      continue_statement: { nearest: `${LOOPS} ${FUNCTIONS} program`, is: LOOPS },
      break_statement: {
        nearest: `${LOOPS} switch_body labeled_statement ${FUNCTIONS} program`,
        is: `${LOOPS} switch_body labeled_statement`,
      },
    },
    needs: { try_statement: 'handler:|finalizer:' },
  },
};
