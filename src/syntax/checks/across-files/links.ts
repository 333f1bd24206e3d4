// What one file offers to others, and what it takes from them.
import type { SyntaxTree } from '../../tree.js';
import { type Import, stepsOf } from '../imports.js';
import { isAmong } from '../look-up.js';
import { type Definition, Names, type Use } from '../names.js';
import type { ModuleRules, NameRules } from '../rules.js';
import { Source } from '../source.js';

export interface Export {
  readonly name: string;
  /** A member's class. */
  readonly owner?: string;
  /** True if the file only passes on what another defines. */
  readonly isImported?: boolean;
}

export interface Reference {
  readonly name: string;
  /** Counted from 0. */
  readonly line: number;
  /** `bare` is a name that the file neither defines nor imports. `member` follows an object or a module. */
  readonly via: 'import' | 'bare' | 'member';
  /** The steps to the module that it is taken from, if the file names one. */
  readonly from?: readonly string[];
}

export interface Links {
  readonly path: string;
  readonly rules: ModuleRules;
  readonly exports: readonly Export[];
  /** The names of all members, even those that are hidden or whose class has no name. */
  readonly members: ReadonlySet<string>;
  readonly references: readonly Reference[];
  /** The modules that it imports whole, by the name that each has here. In JavaScript, that may be a class. */
  readonly modules: ReadonlyMap<string, readonly string[]>;
  /** The names that its outermost scope defines, exported or not. */
  readonly ownNames: ReadonlySet<string>;
  /** The modules that it imports everything from. */
  readonly wildcards: readonly (readonly string[])[];
  /** What its classes inherit from. */
  readonly superclasses: readonly string[];
  /** If so, the parser may have missed a definition. */
  readonly hasErrors: boolean;
  /** Every word of its text. */
  readonly words: ReadonlySet<string>;
}

export function wordsIn(text: string): string[] {
  return text.match(/[\w\x80-\uffff]+/g) ?? [];
}

function exportsOf(source: Source, { definitions, imports }: Names, rules: ModuleRules): Export[] {
  const visible = definitions.filter(({ isHidden }) => !isHidden);
  const members = visible.filter(({ owner }) => owner !== undefined).map(({ name, owner }) => ({ name, owner }));
  const imported = imports.filter(({ takes }) => takes === 'name');
  const listed = rules.exports?.flatMap((path) => source.names(source.tree.root, path));
  if (listed) {
    const names = listed.filter(({ children }) => children.length === 0).map((node) => source.text(node));
    const passed = new Set(imports.map(({ local }) => local));
    return [...names.map((name) => ({ name, isImported: passed.has(name) })), ...members];
  }
  return [
    ...visible.filter(({ level }) => level === 'file').map(({ name }) => ({ name })),
    // Where a module is a file, what it imports can be imported from it.
    ...(rules.unit === 'file' ? imported.map(({ local }) => ({ name: local, isImported: true })) : []),
    ...members,
  ];
}

/** The module that the object of `a.b.c` or `a::b::c` stands for, if it may be one. */
function moduleOf(source: Source, { object, node }: Use, imports: ReadonlyMap<string, Import>): string[] | undefined {
  const written = object && object.end - object.start < 200 ? source.text(object) : '';
  if (!object || !/^[\w$.:\\]+$/.test(written)) return undefined;
  const [first, ...rest] = stepsOf(written);
  const imported = imports.get(first);
  if (imported) return [...imported.from, ...(imported.name ? [imported.name] : []), ...rest];
  return /::|\\/.test(source.tree.text.slice(object.end, node.start)) ? [first, ...rest] : undefined;
}

export function linksOf(path: string, tree: SyntaxTree, nameRules: NameRules, rules: ModuleRules): Links {
  const source = new Source(tree, nameRules);
  const names = new Names(source);
  const byLocalName = new Map(names.imports.map((imported) => [imported.local, imported]));
  const reference = ({ name, node }: Use, via: Reference['via'], from?: readonly string[]): Reference => ({
    ...{ name, via, from },
    line: source.lineAt(node.start),
  });
  const definedAt = (wanted: Definition['level']): Set<string> =>
    new Set(names.definitions.filter(({ level }) => level === wanted).map(({ name }) => name));
  return {
    path,
    rules,
    exports: exportsOf(source, names, rules),
    members: definedAt('member'),
    references: [
      ...names.imports
        .filter(({ name }) => name !== '')
        .map((imported) => reference(imported, 'import', imported.from)),
      ...names.unbound.filter(({ name }) => !isAmong(name, nameRules.builtIn)).map((use) => reference(use, 'bare')),
      ...names.accesses.map((use) => reference(use, 'member', moduleOf(source, use, byLocalName))),
    ],
    modules: new Map(names.imports.filter(({ takes }) => takes === 'module').map(({ local, from }) => [local, from])),
    ownNames: definedAt('file'),
    wildcards: names.imports.filter(({ takes }) => takes === 'everything').map(({ from }) => from),
    superclasses: names.superclasses,
    hasErrors: tree.errors.length > 0,
    words: new Set(wordsIn(tree.text)),
  };
}
