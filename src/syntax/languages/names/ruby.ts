import type { NameRules } from '../../checks/rules.js';

export const rubyNames: NameRules = {
  identifiers: 'identifier constant',
  builtIn: 'format open p print puts raise select system test warn name to_s inspect hash',
  scopes: 'method singleton_method block do_block lambda',
  classes: { 'class module singleton_class': 'name:' },
  inherits: { superclass: '*', body_statement: 'call=(include|extend|prepend)\\b.* arguments: *' },
  patterns: {
    'method_parameters block_parameters lambda_parameters destructured_parameter left_assignment_list rest_assignment':
      '*',
    'optional_parameter keyword_parameter splat_parameter hash_splat_parameter block_parameter': 'name:',
  },
  declares: {
    'class module method singleton_method alias': 'name:',
    'assignment operator_assignment': 'left:',
    for: 'pattern:',
    exception_variable: '*',
    // `attr_reader :a`, `define_method :a`, `let(:a)` and their like.
    'program body_statement':
      'call=(attr_|alias_method|define_method|delegate|def_delegator|let).* arguments: simple_symbol',
  },
  binds: { 'method singleton_method block do_block lambda': 'parameters:' },
  members: { method: 'name:setter name:' },
  accesses: { call: ['receiver:', 'method:'], scope_resolution: ['scope:', 'name:'] },
  self: 'self',
  imports: {
    call: [
      {
        when: 'method:=require(_relative)?',
        from: 'arguments: *#0',
        items: 'method:',
        takes: 'everything',
      },
    ],
  },
  modules: { family: 'Ruby', unit: 'project', bareMembers: true },
  unique: {
    'program body_statement': [
      { each: 'method name:, assignment left:constant' },
      { each: 'singleton_method', name: 'name:', apart: ['object:'] },
    ],
    'method_parameters block_parameters': [{ each: '*' }],
    'hash argument_list': [{ what: 'key', each: 'pair key:' }],
    case: [{ what: 'case', each: 'when pattern:' }],
  },
  numbers: { body_statement: { each: 'assignment=[A-Z].*', value: 'right:', style: 'series' } },
};
