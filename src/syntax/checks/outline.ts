import type { Range } from '../../align/range.js';
import type { Duplicate, Outline } from '../../resolve/gate/outline.js';
import type { SyntaxNode, SyntaxTree } from '../tree.js';
import { duplicatesIn } from './duplicates.js';
import { isAmong, rulesFor, typesIn } from './look-up.js';
import { Names } from './names.js';
import { repeatedNumbers } from './numbers.js';
import type { NameRules } from './rules.js';
import { Source } from './source.js';
import { strictErrors } from './strict-errors.js';

function firstLines(source: Source, places: readonly { name: string; node: SyntaxNode }[]): Map<string, number> {
  const lines = new Map<string, number>();
  for (const { name, node } of places) if (!lines.has(name)) lines.set(name, source.lineAt(node.start));
  return lines;
}

function namesOf(source: Source, names: Names): Pick<Outline, 'defined' | 'unbound' | 'wildcards'> {
  const { builtIn, self } = source.rules;
  const asMember = ({ name, node }: { name: string; node: SyntaxNode }) => ({ name: `.${name}`, node });
  const imported = names.imports.filter(({ takes }) => takes === 'name' || takes === 'module');
  const defined = firstLines(source, [
    ...imported.map(({ local, node }) => ({ name: local, node })),
    ...names.definitions.filter(({ isLexical }) => isLexical),
    ...names.definitions.filter(({ level }) => level === 'member').map(asMember),
  ]);
  // Nothing says what other objects are, so only the members of `this` are judged.
  const ownMembers = names.accesses.filter(({ object }) => object && isAmong(source.text(object), self)).map(asMember);
  const unbound = firstLines(source, [
    ...names.unbound.filter(({ name }) => !isAmong(name, builtIn)),
    ...ownMembers.filter(({ name }) => !defined.has(name)),
  ]);
  const inherited = names.superclasses.map((name) => `.${name}`);
  const modules = names.imports.filter(({ takes }) => takes === 'everything').map(({ from }) => `*${from.join('/')}`);
  return { defined, unbound, wildcards: new Set([...modules, ...inherited]) };
}

/** What a text defines and uses, and what is wrong with it. */
export function outlineOf(tree: SyntaxTree, rules: NameRules): Outline {
  const source = new Source(tree, rules);
  const names = new Names(source);
  const errors: (readonly Range[])[] = [tree.errors];
  const duplicates: Duplicate[][] = [];
  const { indented, order, context, needs } = rules.strict ?? {};
  source.walk(typesIn(rules.unique, rules.numbers, indented, order, context, needs), (node, around) => {
    const broken = rules.strict && strictErrors(source, node, around, rules.strict);
    if (broken?.length) errors.push(broken);
    const unique = rulesFor(rules.unique, node.type);
    if (unique.length > 0) duplicates.push(duplicatesIn(source, node, unique.flat(), names.notUses));
    for (const rule of rulesFor(rules.numbers, node.type)) duplicates.push(repeatedNumbers(source, node, rule));
  });
  return {
    errors: errors.flat().map(({ start }) => ({ line: source.lineAt(start) })),
    duplicates: duplicates.flat(),
    ...namesOf(source, names),
  };
}
