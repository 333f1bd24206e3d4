import type { Language } from '../language.js';
import { by, byName, each, itself, type Members, type Naming, titledCall, when, wrapping } from '../naming.js';
import { treeSitter } from '../parsers/grammars.js';
import { javascriptNames } from './names/javascript.js';

const testCase = titledCall(/^[fx]?(?:it|test|describe|context|suite|specify|bench)(?:\.\w+)*$/);
/** `exports.a = ...` and `A.prototype.b = function () {}` define a name; `a.b = 1` is a statement. */
const assigned: Naming = ({ elements: [assignment] }) => {
  const target = assignment?.type === 'assignment_expression' ? by('left')(assignment) : undefined;
  const isFunction = /function/.test(assignment?.child('right')?.type ?? '');
  return target && (isFunction || /\b(?:exports|prototype)\.\w+$/.test(target)) ? target : undefined;
};
/** To await something is a step, whose place may matter. */
const variable = when(
  (member) => member.child('variable_declarator')?.child('value')?.type !== 'await_expression',
  by('variable_declarator', 'name'),
);
/** A getter, a setter and a static member may share a name. */
const method: Naming = (member) =>
  [...['static', 'get', 'set'].filter((word) => member.child(word)), byName(member)].join(' ');

export const declarations: Members = {
  // An import with no names is there for its effect, so its place may matter.
  import_statement: when((member) => member.elements.length > 1, by('source')),
  export_statement: (member) =>
    member.child('source') ? `export ${by('source')(member)}` : wrapping(() => declarations)(member),
  ambient_declaration: wrapping(() => declarations),
  ...each('function_declaration generator_function_declaration class_declaration abstract_class_declaration', byName),
  ...each('interface_declaration type_alias_declaration enum_declaration module internal_module', byName),
  ...each('lexical_declaration variable_declaration', variable),
  function_signature: byName,
  expression_statement: (member) => testCase(member) ?? assigned(member) ?? wrapping(() => declarations)(member),
};

export const javascript: Language = {
  name: 'JavaScript',
  files: /\.(?:[cm]?js|jsx)$/i,
  grammar: treeSitter('javascript'),
  lists: {
    program: declarations,
    statement_block: { function_declaration: byName, expression_statement: testCase },
    class_body: {
      ...each('method_definition method_signature abstract_method_signature public_field_definition', method),
      field_definition: by('property'),
    },
    object: { pair: by('key'), shorthand_property_identifier: itself, method_definition: method },
    object_pattern: { pair_pattern: by('key'), shorthand_property_identifier_pattern: itself },
    named_imports: { import_specifier: byName },
    export_clause: { export_specifier: itself },
    ...Object.fromEntries(
      ['jsx_opening_element', 'jsx_self_closing_element'].map((tag) => [
        tag,
        { jsx_attribute: by('property_identifier') },
      ]),
    ),
  },
  commaLists: ['object', 'object_pattern', 'array', 'named_imports', 'export_clause', 'arguments', 'formal_parameters'],
  prefixes: ['decorator'],
  first: ['import_statement'],
  names: javascriptNames,
};
