// Finds each definition and use of a name. Order within a scope is ignored, as if every definition were hoisted.
import { NO_CHILDREN, type SyntaxNode } from '../tree.js';
import { type Import, importsIn } from './imports.js';
import { isAmong, rulesFor, typesIn } from './look-up.js';
import type { ByType } from './rules.js';
import type { Path } from './select.js';
import type { Source } from './source.js';

interface Scope {
  readonly outer?: Scope;
  readonly names: Set<string>;
  readonly isClass?: boolean;
  /** The name of the nearest class, this scope included. */
  readonly owner?: string;
}

export interface Definition {
  readonly name: string;
  readonly node: SyntaxNode;
  readonly level: 'file' | 'member' | 'local';
  /** A member's class, if it has a name. */
  readonly owner?: string;
  readonly isHidden: boolean;
  /** False for a member that is reached only through an object. */
  readonly isLexical: boolean;
}

export interface Use {
  readonly name: string;
  readonly node: SyntaxNode;
  /** For `a.b`, the node of `a`. */
  readonly object?: SyntaxNode;
}

export class Names {
  readonly definitions: Definition[] = [];
  readonly imports: Import[] = [];
  readonly superclasses: string[] = [];
  /** The uses of members. */
  readonly accesses: Use[] = [];
  /** The uses of plain names that have no definition in scope. */
  readonly unbound: Use[];
  /** The nodes that define a name or are ignored. */
  readonly notUses = new Set<SyntaxNode>();
  private readonly uses: (Use & { readonly scope: Scope })[] = [];
  private readonly accessed = new Set<SyntaxNode>();
  private readonly identifiers: ReadonlySet<string>;
  private readonly withRules: ReadonlySet<string>;

  constructor(private readonly source: Source) {
    const { identifiers, scopes, classes, inherits, declares, binds, members, ignores, accesses, imports } =
      source.rules;
    this.identifiers = typesIn(identifiers);
    this.withRules = typesIn(scopes, classes, inherits, declares, binds, members, ignores, accesses, imports);
    this.visit(source.tree.root, { names: new Set() });
    this.unbound = this.uses.filter(({ name, scope }) => !isInScope(name, scope));
  }

  private visit(node: SyntaxNode, around: Scope): void {
    const { type, children } = node;
    const isIdentifier = this.identifiers.has(type);
    if ((!isIdentifier && children.length === 0) || this.notUses.has(node)) return;
    if (isIdentifier) {
      if (!this.accessed.has(node)) this.uses.push({ name: withoutSigil(this.source.text(node)), node, scope: around });
      return;
    }
    const scope = this.withRules.has(type) ? this.applyRules(node, around) : around;
    for (let at = 0; scope && at < children.length; at++) if (children[at].named) this.visit(children[at], scope);
  }

  /** Gives the scope of the node's children, or undefined if the whole node is an import. */
  private applyRules(node: SyntaxNode, around: Scope): Scope | undefined {
    const { source } = this;
    const { rules } = source;
    const scope = this.scopeOf(node, around);
    this.readImports(node, around);
    if (this.notUses.has(node)) return undefined;
    for (const name of this.named(node, rules.declares)) this.define(name, node, around);
    for (const name of this.named(node, rules.binds)) this.define(name, node, scope);
    for (const name of this.named(node, rules.members)) this.define(name, node, around, false);
    for (const name of this.named(node, rules.ignores)) this.notUses.add(name);
    for (const name of this.named(node, rules.inherits)) this.superclasses.push(source.text(name));
    this.readAccess(node);
    return scope;
  }

  private named(node: SyntaxNode, table: ByType<Path> | undefined): readonly SyntaxNode[] {
    const paths = rulesFor(table, node.type);
    if (paths.length === 0) return NO_CHILDREN;
    const names: SyntaxNode[] = [];
    for (const path of paths) this.source.names(node, path, names);
    return names;
  }

  private scopeOf(node: SyntaxNode, outer: Scope): Scope {
    const { classes, scopes } = this.source.rules;
    if (rulesFor(classes, node.type).length > 0) {
      const [name] = this.named(node, classes);
      return { outer, names: new Set(), isClass: true, owner: name && this.source.text(name) };
    }
    return isAmong(node.type, scopes) ? { outer, names: new Set(), owner: outer.owner } : outer;
  }

  private define(node: SyntaxNode, definer: SyntaxNode, scope: Scope, isLexical = true): void {
    const { source } = this;
    // Assigning to `a.b` or `a[0]` defines nothing, and uses `a`.
    if (node.children.length > 0 && !isAmong(node.type, source.rules.identifiers)) return;
    // A constructor's parameter may be a member too.
    if (isLexical && this.notUses.has(node)) return;
    const name = withoutSigil(source.text(node));
    const level = scope.isClass || !isLexical ? 'member' : scope.outer ? 'local' : 'file';
    const isHidden = level === 'local' || source.has(definer, source.rules.modules?.hidden);
    this.definitions.push({
      name,
      node,
      level,
      owner: level === 'member' ? this.ownerOf(definer, scope) : undefined,
      isHidden,
      isLexical,
    });
    this.notUses.add(node);
    if (isLexical) scope.names.add(name);
  }

  /** Within a method, only `this.a = ...` adds to the class. */
  private ownerOf(definer: SyntaxNode, scope: Scope): string | undefined {
    const { source } = this;
    const [receiver] = this.named(definer, source.rules.receivers);
    if (receiver) return source.text(receiver);
    const object = definer.children[0]?.children[0];
    return scope.isClass || (object && isAmong(source.text(object), source.rules.self)) ? scope.owner : undefined;
  }

  private readImports(node: SyntaxNode, scope: Scope): void {
    if (rulesFor(this.source.rules.imports, node.type).length === 0) return;
    for (const imported of importsIn(this.source, node)) {
      this.imports.push(imported);
      this.notUses.add(imported.node);
      if (imported.takes === 'name' || imported.takes === 'module') scope.names.add(imported.local);
    }
  }

  private readAccess(node: SyntaxNode): void {
    const { source } = this;
    for (const [objectPath, memberPath] of rulesFor(source.rules.accesses, node.type)) {
      const [[object], [member]] = [source.select(node, objectPath), source.select(node, memberPath)];
      if (!object || !member || object === member || this.notUses.has(member)) continue;
      this.accesses.push({ name: source.text(member), node: member, object });
      if (member.children.length === 0) this.accessed.add(member);
    }
  }
}

/** Ruby's `attr_reader :a` defines `a`, and YAML's `*a` uses `&a`. */
function withoutSigil(name: string): string {
  return name.replace(/^[:&*]/, '');
}

function isInScope(name: string, innermost: Scope): boolean {
  for (let scope: Scope | undefined = innermost; scope; scope = scope.outer) if (scope.names.has(name)) return true;
  return false;
}
