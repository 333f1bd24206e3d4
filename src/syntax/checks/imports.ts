import type { SyntaxNode } from '../tree.js';
import { isAmong, rulesFor } from './look-up.js';
import type { ImportRule } from './rules.js';
import type { Source } from './source.js';

/** One name, one module or a wildcard that a file imports. */
export interface Import {
  /** The steps to the module. A relative one starts with `.` or `..`. */
  readonly from: readonly string[];
  readonly takes: ImportRule['takes'] | 'name';
  /** The name in that module; empty unless one name is taken. */
  readonly name: string;
  /** The name in this file. */
  readonly local: string;
  readonly node: SyntaxNode;
}

/** `"./a/b"`, `a.b`, `a::b` and `A\B` as steps. Python's `..a` becomes `..` and `a`. */
export function stepsOf(written: string): string[] {
  if (/^["'`<]/.test(written)) return written.slice(1, -1).split('/');
  const dots = written.search(/[^.]|$/);
  const steps = written.split(/\s*(?:\.|::|\\)\s*/).filter((step) => step !== '');
  return dots === 0 ? steps : ['.', ...Array<string>(dots - 1).fill('..'), ...steps];
}

/** A module's address may end in a major version, as Go's `log/v2` and `yaml.v3` do, or in `go-redis` for `redis`. */
function usualName(module: readonly string[]): string {
  const last = module.findLast((step) => !/^v(?:[2-9]|\d\d)$/.test(step)) ?? '';
  return last.replace(/^go-|\.v\d+$/g, '');
}

function importOf(source: Source, rule: ImportRule, node: SyntaxNode, module: readonly string[]): Import {
  const [alias] = source.select(node, rule.alias).map((found) => source.text(found));
  const takes = rule.takes ?? 'name';
  if (takes === 'module' || takes === 'everything') {
    return { from: module, takes, name: '', local: alias ?? usualName(module), node };
  }
  const steps = [...module, ...stepsOf(source.text(source.select(node, rule.name)[0] ?? node))];
  // Rust's `use a::{self}`.
  if (isAmong(steps.at(-1) ?? '', source.rules.self)) steps.pop();
  const name = steps.pop() ?? '';
  return { from: steps, takes, name, local: alias ?? name, node };
}

/** What this node imports, if anything. */
export function importsIn(source: Source, node: SyntaxNode, outer: readonly string[] = []): Import[] {
  const { imports } = source.rules;
  return rulesFor(imports, node.type).flatMap((rules) =>
    rules.flatMap((rule) => {
      if (!source.has(node, rule.when ?? '') || source.has(node, rule.unless)) return [];
      const module = [...outer, ...source.select(node, rule.from).flatMap((from) => stepsOf(source.text(from)))];
      return source.select(node, rule.items ?? '').flatMap((item) => {
        const isNested = item !== node && rulesFor(imports, item.type).length > 0;
        return isNested ? importsIn(source, item, module) : importOf(source, rule, item, module);
      });
    }),
  );
}
