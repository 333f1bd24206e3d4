import type { SyntaxNode, SyntaxTree } from './tree.js';

const SPACE = /\s/;

/** A node with its text and its parent, as descriptions and the merge read it. It has no white space at either end. */
export class Part {
  readonly start: number;
  readonly end: number;
  #children: readonly Part[] | undefined;

  constructor(
    private readonly node: SyntaxNode,
    /** The text of the whole file. */
    readonly source: string,
    readonly parent?: Part,
    children?: readonly Part[],
  ) {
    let { start, end } = node;
    // The root keeps the white space around the file's content.
    while (parent && start < end && SPACE.test(source[start])) start++;
    while (parent && start < end && SPACE.test(source[end - 1])) end--;
    this.start = start;
    this.end = end;
    this.#children = children;
  }

  static rootOf({ root, text }: SyntaxTree): Part {
    const { type, field, named, children } = root;
    return new Part({ type, field, named, children, start: 0, end: text.length }, text);
  }

  /** Neighbours as one part, such as a function and the comment above it. */
  static groupOf(parts: readonly Part[]): Part {
    const [{ start, source, parent }, { end }] = [parts[0], parts[parts.length - 1]];
    return new Part({ type: 'group', field: undefined, named: true, start, end, children: [] }, source, parent, parts);
  }

  get type(): string {
    return this.node.type;
  }

  get field(): string | undefined {
    return this.node.field;
  }

  /** False for keywords and symbols. */
  get named(): boolean {
    return this.node.named;
  }

  get text(): string {
    return this.source.slice(this.start, this.end);
  }

  get isComment(): boolean {
    return this.type.endsWith('comment');
  }

  get children(): readonly Part[] {
    this.#children ??= this.node.children
      .map((child) => new Part(child, this.source, this))
      .filter(({ start, end }) => start < end);
    return this.#children;
  }

  /** The children other than keywords, symbols and comments. */
  get elements(): Part[] {
    return this.children.filter((child) => child.named && !child.isComment);
  }

  /** The first child that has this field name or this type. */
  child(name: string): Part | undefined {
    return this.children.find(({ field, type }) => field === name || type === name);
  }
}
