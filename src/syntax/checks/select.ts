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
  readonly only: 'first' | 'last' | undefined;
  readonly pattern: RegExp | undefined;
}

function parseStep(step: string): Step {
  const [, choices, optional, index, pattern] = /^(.+?)(\?)?(?:#(0|-1))?(?:=(.+))?$/.exec(step) as RegExpExecArray;
  return {
    choices: choices.split('|').map((choice) => {
      const [type, field] = choice.split(':').reverse();
      return { field, type: type || '*' };
    }),
    isOptional: optional !== undefined,
    only: index === undefined ? undefined : index === '0' ? 'first' : 'last',
    pattern: pattern === undefined ? undefined : new RegExp(`^(?:${pattern})$`, 's'),
  };
}

const parsedPaths = new Map<Path, Step[][]>();

function parsePath(path: Path): Step[][] {
  const known = parsedPaths.get(path);
  if (known) return known;
  const parsed = path.split(/,\s+/).map((one) => (one.match(/\S+/g) ?? []).map(parseStep));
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
  for (let at = 0; at < choices.length; at++) {
    const { field, type } = choices[at];
    if (field !== undefined && field !== (node.field ?? '_')) continue;
    if (type === '*' ? node.named && !isComment(node) : type === node.type || type === '**') {
      return !pattern || pattern.test(textOf(node, text));
    }
  }
  return false;
}

/** Indexed loops, because this runs for most nodes of a file, and mostly before V8 has optimized it. */
function follow(node: SyntaxNode, steps: readonly Step[], next: number, text: string, reached: SyntaxNode[]): void {
  if (next === steps.length) {
    // Two optional steps can lead to one node in two ways.
    if (reached.at(-1) !== node) reached.push(node);
    return;
  }
  const step = steps[next];
  if (step.isOptional) follow(node, steps, next + 1, text, reached);
  const { children } = node;
  for (let at = 0; at < children.length; at++) {
    const child = children[step.only === 'last' ? children.length - 1 - at : at];
    if (!isPicked(child, step, text)) continue;
    follow(child, steps, next + 1, text, reached);
    if (step.only) return;
  }
}

/** The nodes that the path leads to. There are none without a path. */
export function select(node: SyntaxNode, path: Path | undefined, text: string): SyntaxNode[] {
  if (path === undefined) return [];
  const reached: SyntaxNode[] = [];
  const alternatives = parsePath(path);
  for (let at = 0; at < alternatives.length; at++) follow(node, alternatives[at], 0, text, reached);
  return reached;
}

export function leadsAnywhere(node: SyntaxNode, path: Path | undefined, text: string): boolean {
  return path !== undefined && (path === '' || select(node, path, text).length > 0);
}
