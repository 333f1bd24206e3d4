import type { SyntaxNode } from '../tree.js';

/**
 * Leads from a node down to others, as `parameters: * name:` leads from a method to the names of its parameters. Each
 * step picks children. Commas join paths, and the empty path leads to the node itself.
 *
 * | Step | Picks |
 * | --- | --- |
 * | `name:`, `identifier`, `name:identifier` | By field, by type, or by both. The field `_` is none |
 * | `*` | All but keywords, symbols and comments |
 * | `**` | All |
 * | `a\|b` | Either |
 * | `a?` | These, and the node itself |
 * | `a#0`, `a#-1` | The first, or the last |
 * | `a=[A-Z]+` | Those whose whole text matches |
 *
 * Tree-sitter's own queries say the same, but compiling them takes longer than a whole merge may.
 */
export type Path = string;

interface Step {
  readonly choices: readonly { readonly field: string | undefined; readonly type: string }[];
  readonly isOptional: boolean;
  readonly index: number | undefined;
  readonly pattern: RegExp | undefined;
}

function parseStep(step: string): Step {
  const [, choices, optional, index, pattern] = /^(.+?)(\?)?(?:#(-?\d))?(?:=(.+))?$/.exec(step) as RegExpExecArray;
  return {
    choices: choices.split('|').map((choice) => {
      const [type, field] = choice.split(':').reverse();
      return { field, type: type || '*' };
    }),
    isOptional: optional !== undefined,
    index: index === undefined ? undefined : Number(index),
    pattern: pattern === undefined ? undefined : new RegExp(`^(?:${pattern})$`, 's'),
  };
}

const parsedPaths = new Map<Path, Step[][]>();

function parsePath(path: Path): Step[][] {
  const parsed = parsedPaths.get(path) ?? path.split(/,\s+/).map((one) => (one.match(/\S+/g) ?? []).map(parseStep));
  parsedPaths.set(path, parsed);
  return parsed;
}

export function isComment({ type }: SyntaxNode): boolean {
  return type.endsWith('comment');
}

export function textOf(node: SyntaxNode, text: string): string {
  return text.slice(node.start, node.end);
}

function isPicked(node: SyntaxNode, { choices, pattern }: Step, text: string): boolean {
  return (
    choices.some(
      ({ field, type }) =>
        (field === undefined || field === (node.field ?? '_')) &&
        (type === '*' ? node.named && !isComment(node) : type === node.type || type === '**'),
    ) &&
    (!pattern || pattern.test(textOf(node, text)))
  );
}

function follow(nodes: readonly SyntaxNode[], step: Step, text: string): SyntaxNode[] {
  const reached: SyntaxNode[] = [];
  for (const node of nodes) {
    if (step.isOptional) reached.push(node);
    const picked = node.children.filter((child) => isPicked(child, step, text));
    const only = step.index === undefined ? undefined : picked.at(step.index);
    for (const child of only ? [only] : picked) reached.push(child);
  }
  return step.isOptional ? [...new Set(reached)] : reached;
}

/** The nodes that the path leads to. There are none without a path. */
export function select(node: SyntaxNode, path: Path | undefined, text: string): SyntaxNode[] {
  if (path === undefined) return [];
  return parsePath(path).flatMap((steps) => steps.reduce((nodes, step) => follow(nodes, step, text), [node]));
}

export function leadsAnywhere(node: SyntaxNode, path: Path | undefined, text: string): boolean {
  return select(node, path, text).length > 0;
}
