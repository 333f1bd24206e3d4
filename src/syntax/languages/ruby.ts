import type { Language } from '../language.js';
import { treeSitter } from '../parsers/tree-sitter.js';
import { rubyNames } from './names/ruby.js';

export const ruby: Language = {
  name: 'Ruby',
  files: /\.(?:rb|rake|gemspec)$|(?:^|[/\\])(?:Gem|Rake)file$/i,
  grammar: treeSitter('ruby'),
  names: rubyNames,
};
