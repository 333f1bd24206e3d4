import type { Duplicate } from '../../resolve/gate/outline.js';
import type { SyntaxNode } from '../tree.js';
import { importsIn } from './imports.js';
import { rulesFor } from './look-up.js';
import type { UniqueRule } from './rules.js';
import { isComment, type Path } from './select.js';
import type { Source } from './source.js';

/** The words and symbols of a node, without its comments and the names that it defines. */
function signatureOf(source: Source, node: SyntaxNode, defining: ReadonlySet<SyntaxNode>): string {
  if (defining.has(node) || isComment(node)) return '';
  if (node.children.length === 0) return source.text(node);
  return node.children.map((child) => signatureOf(source, child, defining)).join('');
}

/** The children that stand after an attribute which makes them conditional. */
function conditionalIn(
  source: Source,
  holder: SyntaxNode,
  attribute: NonNullable<UniqueRule['unlessAfter']>,
): Set<SyntaxNode> {
  const conditional = new Set<SyntaxNode>();
  let isMarked = false;
  for (const child of holder.children) {
    if (child.type === attribute.type) isMarked ||= source.text(child).startsWith(attribute.start);
    else if (!isComment(child)) {
      if (isMarked) conditional.add(child);
      isMarked = false;
    }
  }
  return conditional;
}

/** `a`, `'a'` and `"a"` are one key, and the last two are one case. */
function spellingOf(written: string, what: Duplicate['what']): string {
  const quoted = /^(["'])(.*)\1$/s.exec(written)?.[2];
  if (quoted === undefined) return written.replace(/\s+/g, ' ');
  return what === 'case' ? `"${quoted}"` : quoted;
}

function namesOf(
  source: Source,
  thing: SyntaxNode,
  what: Duplicate['what'],
  path: Path | undefined,
): { name: string; node: SyntaxNode }[] {
  if (path === undefined && rulesFor(source.rules.imports, thing.type).length > 0) {
    return importsIn(source, thing).flatMap(({ takes, local, node }) =>
      takes === 'everything' ? [] : { name: local, node },
    );
  }
  const nodes = what === 'name' ? source.names(thing, path ?? '') : source.select(thing, path ?? '');
  return nodes.map((node) => ({ name: spellingOf(source.text(node), what), node }));
}

/** The names, keys and cases that one node holds twice. */
export function duplicatesIn(
  source: Source,
  holder: SyntaxNode,
  rules: readonly UniqueRule[],
  defining: ReadonlySet<SyntaxNode>,
): Duplicate[] {
  const seen = new Map<string, SyntaxNode>();
  const duplicates: Duplicate[] = [];
  for (const { what = 'name', each, name: path, apart = [], when = '', unless, unlessAfter, space = '' } of rules) {
    const things = source.select(holder, each);
    if (things.length === 0) continue;
    const conditional = unlessAfter && conditionalIn(source, holder, unlessAfter);
    for (const thing of things) {
      if (conditional?.has(thing) || !source.has(thing, when) || source.has(thing, unless)) continue;
      const marks = apart.flatMap((mark) =>
        source.select(thing, mark).map((node) => signatureOf(source, node, defining)),
      );
      for (const { name, node } of namesOf(source, thing, what, path)) {
        // By convention `_` is the name of whatever needs none.
        if (name === '_' && what === 'name') continue;
        const identity = `${what}\n${space}\n${name}\n${marks.join('\n')}`;
        const other = seen.get(identity);
        if (!other) seen.set(identity, node);
        if (!other || other === node) continue;
        const [firstLine, line] = [other, node].map(({ start }) => source.lineAt(start)).sort((a, b) => a - b);
        duplicates.push({ what, name, line, firstLine });
      }
    }
  }
  return duplicates;
}
