import type { Language } from '../language.js';
import { by, byName, each, itself, type Members, type Naming, wrapping } from '../naming.js';
import { treeSitter } from '../parsers/grammars.js';
import type { Part } from '../part.js';
import { pythonNames } from './names/python.js';

/** The fields of a dataclass or a named tuple are its constructor's parameters, and `auto()` counts from its place. */
function isPositional(assignment: Part): boolean {
  const owner = assignment.parent?.parent?.parent;
  const value = assignment.child('right')?.text ?? '';
  const isRecord =
    owner?.parent?.type === 'decorated_definition' ||
    /NamedTuple|Struct/.test(owner?.child('superclasses')?.text ?? '');
  return /\bauto\(\)/.test(value) || (isRecord && (assignment.child('type') !== undefined || /\(/.test(value)));
}

const variable: Naming = ({ elements: [assignment] }) =>
  assignment?.type === 'assignment' && assignment.child('left')?.type === 'identifier' && !isPositional(assignment)
    ? by('left')(assignment)
    : undefined;

const imports: Members = {
  import_statement: itself,
  // One statement for each name is a common style, so a module may come up several times.
  import_from_statement: by('module_name'),
};

const definitions: Members = {
  ...imports,
  ...each('function_definition class_definition', byName),
  decorated_definition: wrapping(() => definitions),
  expression_statement: variable,
};

export const python: Language = {
  name: 'Python',
  files: /\.py[iw]?$/i,
  grammar: treeSitter('python'),
  lists: {
    module: definitions,
    'class_definition > block': definitions,
    'if_statement > block': imports,
    import_from_statement: each('dotted_name aliased_import', (name) =>
      name.field === 'name' ? itself(name) : undefined,
    ),
    argument_list: { keyword_argument: byName },
    dictionary: { pair: by('key') },
    set: each('string identifier attribute integer', itself),
  },
  commaLists: ['argument_list', 'parameters', 'dictionary', 'list', 'set'],
  first: ['import_statement', 'import_from_statement'],
  names: pythonNames,
};
