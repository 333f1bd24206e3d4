// A tree of plain nodes takes about 40 times the memory of its text. One that is only read once is kept as numbers.
import type { Language, Tree } from 'web-tree-sitter';
import { checkDepth } from '../limits.js';
import type { SyntaxNode } from '../tree.js';

/** A node is five numbers, and is followed by its descendants. `AFTER` is the place of what follows those. */
const [TYPE, FIELD, START, END, AFTER, NODE_SIZE] = [0, 1, 2, 3, 4, 5];

interface Packed {
  readonly numbers: Int32Array;
  readonly fields: Language['fields'];
  /** By the grammar's number for a type. */
  readonly types: ReadonlyMap<number, Pick<SyntaxNode, 'type' | 'named'>>;
}

function pack(tree: Tree): Packed {
  const numbers = new Int32Array(NODE_SIZE * tree.rootNode.descendantCount);
  const types = new Map<number, Pick<SyntaxNode, 'type' | 'named'>>();
  const cursor = tree.walk();
  let next = 0;

  function packNode(depth: number): void {
    checkDepth(depth);
    const [at, { nodeTypeId }] = [next, cursor];
    next += NODE_SIZE;
    if (!types.has(nodeTypeId)) types.set(nodeTypeId, { type: cursor.nodeType, named: cursor.nodeIsNamed });
    numbers[at + TYPE] = nodeTypeId;
    numbers[at + FIELD] = cursor.currentFieldId;
    numbers[at + START] = cursor.startIndex;
    numbers[at + END] = cursor.endIndex;
    if (cursor.gotoFirstChild()) {
      do packNode(depth + 1);
      while (cursor.gotoNextSibling());
      cursor.gotoParent();
    }
    numbers[at + AFTER] = next;
  }

  try {
    packNode(0);
    return { numbers, types, fields: tree.language.fields };
  } finally {
    cursor.delete();
  }
}

class PackedNode implements SyntaxNode {
  readonly type: string;
  readonly named: boolean;
  readonly field: string | undefined;
  readonly start: number;
  readonly end: number;

  constructor(
    private readonly packed: Packed,
    private readonly at: number,
  ) {
    const { numbers, types, fields } = packed;
    ({ type: this.type, named: this.named } = types.get(numbers[at + TYPE]) as Pick<SyntaxNode, 'type' | 'named'>);
    this.field = fields[numbers[at + FIELD]] ?? undefined;
    this.start = numbers[at + START];
    this.end = numbers[at + END];
  }

  get children(): readonly SyntaxNode[] {
    const { packed, at } = this;
    const children: SyntaxNode[] = [];
    for (let child = at + NODE_SIZE; child < packed.numbers[at + AFTER]; child = packed.numbers[child + AFTER]) {
      children.push(new PackedNode(packed, child));
    }
    return children;
  }
}

/** The root of a copy of the tree, whose nodes are made anew each time that they are read. */
export function packedRoot(tree: Tree): SyntaxNode {
  return new PackedNode(pack(tree), 0);
}
