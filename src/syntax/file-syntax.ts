import { memoize } from '../resolve/memoize.js';
import type { FileSyntax } from '../resolve/syntax.js';
import { outlineOf } from './checks/outline.js';
import { LimitPassed } from './limits.js';
import { mergeByStructure } from './merge/structure.js';
import type { Parser } from './parser.js';

/** Answers the rules' questions with one parser. */
export function fileSyntaxOf(parser: Parser): FileSyntax {
  return {
    language: parser.language.name,
    limitPassedBy(text) {
      const tree = parser.parse(text);
      return tree instanceof LimitPassed ? tree.message : undefined;
    },
    merge: memoize((file) => mergeByStructure(file, parser)),
    outline(text) {
      const tree = parser.parse(text);
      return tree instanceof LimitPassed ? undefined : outlineOf(tree, parser.language.names ?? {});
    },
  };
}
