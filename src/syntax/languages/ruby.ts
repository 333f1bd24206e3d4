import type { Language } from '../language.js';
import { by, byName, each, itself, type Members, titledCall, when } from '../naming.js';
import { treeSitter } from '../parsers/grammars.js';
import { rubyNames } from './names/ruby.js';

const titled = titledCall(/^(?:require(?:_relative)?|gem|it|test|specify|describe|context|scenario)$/, 'method');

const definitions: Members = {
  ...each('method class module', byName),
  singleton_method: (member) => `self.${byName(member)}`,
  assignment: when((member) => member.child('left')?.type === 'constant', by('left')),
  call: (member) => titled(member) ?? (/^attr_\w+ /.test(member.text) ? itself(member) : undefined),
};

export const ruby: Language = {
  name: 'Ruby',
  files: /\.(?:rb|rake|gemspec)$|(?:^|[/\\])(?:Gem|Rake)file$/i,
  grammar: treeSitter('ruby'),
  lists: {
    program: definitions,
    body_statement: definitions,
    hash: { pair: by('key') },
    argument_list: { pair: by('key') },
  },
  commaLists: ['argument_list', 'method_parameters', 'hash', 'array'],
  names: rubyNames,
};
