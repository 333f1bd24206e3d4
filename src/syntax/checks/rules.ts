// The part of a language's description that says what defines, imports, exports and uses a name.
import type { Duplicate } from '../../resolve/gate/outline.js';
import type { Path } from './select.js';

/** Node types, with spaces between them. */
export type Types = string;

/** A value for each node type. A key may list several types. */
export type ByType<T> = Readonly<Record<Types, T>>;

/** One form of import. All paths but `name` and `alias` start at the importing node. */
export interface ImportRule {
  /** The rule holds only if this path leads somewhere. */
  readonly when?: Path;
  /** The rule does not hold if this path leads somewhere. */
  readonly unless?: Path;
  /** The module. */
  readonly from?: Path;
  /** What is imported, by default the node itself. An item that has rules of its own is a nested import. */
  readonly items?: Path;
  /** From an item to its name in the module, by default the item itself. `a.b.c` is `c` from `a.b`. */
  readonly name?: Path;
  /** From an item to the name that it has here. */
  readonly alias?: Path;
  /** By default one name. `module` names the module itself; `passing` uses a name without defining it here. */
  readonly takes?: 'module' | 'everything' | 'passing';
}

/** Things of which one node may hold only one with each name. Rules for one node share their names. */
export interface UniqueRule {
  /** By default `name`. */
  readonly what?: Duplicate['what'];
  /** From the holding node to each thing. Whatever it does not reach, such as a conditional definition, is exempt. */
  readonly each: Path;
  /** From a thing to its names, by default the thing itself or what it imports. Patterns are followed. */
  readonly name?: Path;
  /** What tells two of one name apart, as parameters do for overloads. Names of parameters are ignored. */
  readonly apart?: readonly Path[];
  /** Exempts a thing from which this path leads nowhere. */
  readonly when?: Path;
  /** Exempts a thing from which this path leads somewhere. */
  readonly unless?: Path;
  /** Exempts a thing that stands after attributes, one of which starts like this: `#[cfg`. */
  readonly unlessAfter?: { readonly type: string; readonly start: string };
  /** For names that may equal those of other rules, as a type's may equal a function's. */
  readonly space?: string;
}

/** Constants that may not share a number. */
export interface NumberRule {
  /** The rule holds only if this path leads somewhere. */
  readonly when?: Path;
  /** The rule does not hold if this path leads somewhere. */
  readonly unless?: Path;
  readonly each: Path;
  readonly value: Path;
  /**
   * `counted`: one with no value has the number after its neighbour's, as in C's enums. `series`: the language allows
   * equal numbers, so one counts only if it is the next after the number before it in its paragraph, or twice that.
   */
  readonly style?: 'counted' | 'series';
}

/** What the language forbids and its grammar allows. */
export interface StrictRules {
  /** Blocks that must have a statement, and start all their lines in one column. */
  readonly indented?: Types;
  /** For a node, a path to children that may not follow those of another, up to those of a third. */
  readonly order?: ByType<{ readonly never: Path; readonly after: Path; readonly until?: Path }>;
  /** For a node, the nearest of these types around it must be among `is`, and have what `has` leads to. */
  readonly context?: ByType<{ readonly nearest: Types; readonly is?: Types; readonly has?: Path }>;
  /** For a node, a path that must lead somewhere. */
  readonly needs?: ByType<Path>;
}

/** How the files of a project see each other's names. */
export interface ModuleRules {
  /** Files see only those of their family: TypeScript can import JavaScript. */
  readonly family: string;
  /** What an import names. With `project`, every file sees the names of all others without an import. */
  readonly unit: 'file' | 'directory' | 'project';
  /** Files that stand for their directory, without their extension. */
  readonly index?: string;
  /** Words of an import or a path that name no module, such as Rust's `crate`. */
  readonly roots?: string;
  /** The standard library's modules. A file of the project may have such a name, but the import does not mean it. */
  readonly standard?: string;
  /** From the root to the names that other files can use. By default, all that the outermost scope defines. */
  readonly exports?: readonly Path[];
  /** A definition from which this path leads somewhere is hidden from other files, or overrides one that stays. */
  readonly hidden?: Path;
  /** True if a class can use the members that it inherits without naming an object. */
  readonly bareMembers?: boolean;
}

/** All of it is optional: a data format has only `unique`. */
export interface NameRules {
  /** Nodes that use a name, unless a rule below gives them another part. */
  readonly identifiers?: Types;
  /** Names that mean something even when no file defines them, with spaces between them. */
  readonly builtIn?: string;
  /** Nodes whose definitions are not seen outside them. The root is one, and so are classes. */
  readonly scopes?: Types;
  /** Nodes whose definitions are members, each with the path to its class's name. */
  readonly classes?: ByType<Path>;
  /** For a method that stands outside its class, the path to that class's name. */
  readonly receivers?: ByType<Path>;
  /** Paths to what may give a class members: what it inherits from, and annotations that generate code. */
  readonly inherits?: ByType<Path>;
  /** How to get from a pattern or a declarator to the names within it. */
  readonly patterns?: ByType<Path>;
  /** Paths to the names that a node defines in the scope around it. */
  readonly declares?: ByType<Path>;
  /** Paths to the names that a scope defines within itself, such as its parameters. */
  readonly binds?: ByType<Path>;
  /** Paths to members that are reached only through an object. */
  readonly members?: ByType<Path>;
  /** Paths to what neither defines nor uses a name, such as a label. */
  readonly ignores?: ByType<Path>;
  /** Nodes such as `a.b`, with the paths to the object and to the member. */
  readonly accesses?: ByType<readonly [object: Path, member: Path]>;
  /** The words for the object or the class at hand. */
  readonly self?: string;
  readonly imports?: ByType<readonly ImportRule[]>;
  readonly modules?: ModuleRules;
  readonly unique?: ByType<readonly UniqueRule[]>;
  readonly numbers?: ByType<NumberRule>;
  readonly strict?: StrictRules;
}
