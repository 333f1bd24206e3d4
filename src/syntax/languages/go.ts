import type { Language } from '../language.js';
import { by, byName, each, itself, titledCall, when } from '../naming.js';
import { treeSitter } from '../parsers/grammars.js';
import { goNames } from './names/go.js';

/** With `iota`, or with no value, a constant takes its value from its place. */
const constant = when(
  ({ parent }) => parent?.elements.every((spec) => spec.child('value') && !/\biota\b/.test(spec.text)),
  byName,
);

export const go: Language = {
  name: 'Go',
  files: /\.go$/i,
  grammar: treeSitter('go'),
  lists: {
    source_file: {
      import_declaration: by('import_spec', 'path'),
      function_declaration: when((member) => byName(member) !== 'init', byName),
      method_declaration: (member) => `${by('receiver', 'parameter_declaration', 'type')(member)}.${byName(member)}`,
      type_declaration: ({ elements: [first] }) => first && byName(first),
      const_declaration: by('const_spec', 'name'),
      var_declaration: (member) => {
        const spec = member.child('var_spec') ?? member.child('var_spec_list')?.child('var_spec');
        return spec && (byName(spec) === '_' ? itself(spec) : byName(spec));
      },
    },
    import_spec_list: { import_spec: by('path') },
    const_declaration: { const_spec: constant },
    var_spec_list: { var_spec: byName },
    type_declaration: each('type_spec type_alias', byName),
    field_declaration_list: { field_declaration: (field) => byName(field) ?? by('type')(field) },
    interface_type: { method_elem: byName, type_elem: itself },
    literal_value: { keyed_element: by('key') },
    statement_list: { expression_statement: titledCall(/^[tb]\.Run$/) },
  },
  commaLists: ['argument_list', 'parameter_list', 'literal_value'],
  first: ['import_declaration'],
  names: goNames,
};
