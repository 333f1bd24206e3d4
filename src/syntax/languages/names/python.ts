import type { NameRules } from '../../checks/rules.js';

const LOOPS = 'for_statement while_statement';
const FUNCTIONS = 'function_definition lambda';
const IS_ENUM = 'superclasses:=.*(Enum|Flag)\\W*';
/** Those whose names projects tend to give to modules of their own. */
const STANDARD = `abc array ast asyncio base64 calendar collections copy csv dataclasses datetime decimal email enum functools glob
  hashlib html http inspect io itertools json locale logging math numbers operator os pathlib pickle platform queue random re
  secrets select shutil signal socket sqlite3 ssl statistics string subprocess sys tempfile threading time token types typing
  unittest urllib uuid warnings xml`;
const DEFINITIONS = [
  { each: 'function_definition|class_definition', name: 'name:' },
  {
    each: 'decorated_definition',
    name: 'definition: name:',
    apart: ['decorator=.*\\.(setter|getter|deleter|expression)\\s*'],
    unless: 'decorator=.*\\b(overload|register)\\b.*',
  },
];

export const pythonNames: NameRules = {
  identifiers: 'identifier',
  builtIn: `abs all any bool bytes callable chr dict dir filter float format hash id input int iter len list map max min next object
    open print range round set sorted str sum super tuple type zip ConnectionError FileNotFoundError TimeoutError`,
  scopes: `${FUNCTIONS} list_comprehension set_comprehension dictionary_comprehension generator_expression`,
  classes: { class_definition: 'name:' },
  inherits: { class_definition: 'superclasses: *' },
  patterns: {
    'parameters lambda_parameters pattern_list tuple_pattern list_pattern tuple list as_pattern_target': '*',
    'list_splat_pattern dictionary_splat_pattern typed_parameter': '*#0',
    'default_parameter typed_default_parameter': 'name:',
    aliased_import: 'alias:',
  },
  declares: {
    'function_definition class_definition named_expression': 'name:',
    'assignment for_statement for_in_clause': 'left:',
    as_pattern: 'alias:',
    case_pattern: 'dotted_name=\\w+ identifier',
    type_alias_statement: 'left: identifier',
  },
  binds: { [FUNCTIONS]: 'parameters:' },
  members: { assignment: 'left:pattern_list? attribute attribute:' },
  ignores: { keyword_argument: 'name:', import_from_statement: 'module_name:', import_statement: '*' },
  accesses: { attribute: ['object:', 'attribute:'] },
  self: 'self cls',
  imports: {
    import_statement: [{ items: 'aliased_import, dotted_name identifier#0', name: 'name:', alias: 'alias:' }],
    import_from_statement: [
      { from: 'module_name:', items: 'name:', name: 'name:', alias: 'alias:' },
      { from: 'module_name:', items: 'wildcard_import', takes: 'everything' },
    ],
  },
  modules: {
    family: 'Python',
    unit: 'file',
    index: '__init__',
    roots: 'src lib',
    standard: STANDARD,
    hidden: 'body: * *=super\\(.*',
  },
  unique: {
    module: [
      ...DEFINITIONS,
      { each: 'import_statement|import_from_statement name:' },
      // Other variables are often assigned twice.
      { each: 'expression_statement assignment left:=[A-Z][A-Z\\d_]+|__\\w+__' },
    ],
    class_definition: [
      ...DEFINITIONS.map((rule) => ({ ...rule, each: `body: ${rule.each}` })),
      { each: 'body: expression_statement assignment left:identifier' },
    ],
    'parameters lambda_parameters': [{ each: '*' }],
    argument_list: [{ each: 'keyword_argument name:' }],
    dictionary: [{ what: 'key', each: 'pair key:' }],
    match_statement: [
      { what: 'case', each: 'body: case_clause', name: 'case_pattern#0', apart: ['case_pattern'], unless: 'guard:' },
    ],
  },
  numbers: {
    class_definition: {
      when: IS_ENUM,
      each: 'body: expression_statement assignment',
      value: 'right:',
    },
    'module class_definition': {
      unless: IS_ENUM,
      each: 'body:? expression_statement assignment=[A-Z].*',
      value: 'right:',
      style: 'series',
    },
  },
  strict: {
    indented: 'module block',
    order: {
      argument_list: { never: '*=(?!\\*|\\w+\\s*=[^=]).*', after: 'keyword_argument|dictionary_splat' },
      try_statement: { never: 'except_clause', after: 'except_clause=except\\s*:.*' },
      'parameters lambda_parameters': { never: '*', after: '*=\\*\\*.*' },
      parameters: {
        never: 'identifier|typed_parameter=\\w.*',
        after: 'default_parameter|typed_default_parameter',
        until: '*=\\*.*',
      },
    },
    context: {
      await: { nearest: FUNCTIONS, has: 'async' },
      'return_statement yield': { nearest: `${FUNCTIONS} class_definition module`, is: FUNCTIONS },
      'break_statement continue_statement': { nearest: `${LOOPS} ${FUNCTIONS} module`, is: LOOPS },
    },
    needs: { try_statement: 'except_clause|except_group_clause|finally_clause' },
  },
};
