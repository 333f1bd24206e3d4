import type { SyntaxNode, SyntaxTree } from '../tree.js';
import { rulesFor } from './look-up.js';
import type { NameRules } from './rules.js';
import { leadsAnywhere, type Path, select, textOf } from './select.js';

/** A parsed text, read by its language's rules. */
export class Source {
  private readonly lineStarts = [0];

  constructor(
    readonly tree: SyntaxTree,
    readonly rules: NameRules,
  ) {
    for (let at = tree.text.indexOf('\n'); at >= 0; at = tree.text.indexOf('\n', at + 1)) this.lineStarts.push(at + 1);
  }

  /** Counted from 0. The end of the text is on its last line. */
  lineAt(offset: number): number {
    const within = Math.min(offset, this.tree.text.length - 1);
    let [low, high] = [0, this.lineStarts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.lineStarts[middle] <= within) low = middle;
      else high = middle;
    }
    return low;
  }

  /** What stands before the node on its line. */
  textBefore({ start }: SyntaxNode): string {
    return this.tree.text.slice(this.lineStarts[this.lineAt(start)], start);
  }

  text(node: SyntaxNode): string {
    return textOf(node, this.tree.text);
  }

  select(node: SyntaxNode, path: Path | undefined): SyntaxNode[] {
    return select(node, path, this.tree.text);
  }

  has(node: SyntaxNode, path: Path | undefined): boolean {
    return leadsAnywhere(node, path, this.tree.text);
  }

  /** As `select`, and on through patterns: `[a, { b }]` gives `a` and `b`. */
  names(node: SyntaxNode, path: Path, names: SyntaxNode[] = []): SyntaxNode[] {
    for (const found of this.select(node, path)) {
      const within = rulesFor(this.rules.patterns, found.type)[0];
      if (within === undefined) names.push(found);
      else this.names(found, within, names);
    }
    return names;
  }

  /** Visits the nodes of these types, with the nodes around each, outermost first. */
  walk(types: ReadonlySet<string>, visit: (node: SyntaxNode, around: readonly SyntaxNode[]) => void): void {
    const around: SyntaxNode[] = [];
    const enter = (node: SyntaxNode): void => {
      if (types.has(node.type)) visit(node, around);
      const { children } = node;
      if (children.length === 0) return;
      around.push(node);
      for (let at = 0; at < children.length; at++) if (children[at].named) enter(children[at]);
      around.pop();
    };
    enter(this.tree.root);
  }
}
