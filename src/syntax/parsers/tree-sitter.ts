import { Edit, Language, Parser, type Tree } from 'web-tree-sitter';
import type { Range } from '../../align/range.js';
import { memoize } from '../../resolve/memoize.js';
import type { Locate, Parse } from '../language.js';
import { checkDepth, LimitPassed } from '../limits.js';
import { NO_CHILDREN, type SyntaxNode, type SyntaxTree } from '../tree.js';
import { keptNodes, lineEdits, type NodeFinder } from './line-edits.js';
import { packedRoot } from './packed-tree.js';

/** Tree-sitter reports progress every 100 steps. Real code takes a few steps a character; recovery can take far more. */
const STEPS_PER_REPORT = 100;
const MAX_STEPS_PER_CHARACTER = 20;
const MIN_STEPS = 100_000;

let runtime: Promise<void> | undefined;
/** The latest tree without errors, of whatever language. All others have been freed. */
let last: { readonly parser: Parser; readonly tree: Tree; readonly copy: SyntaxTree } | undefined;

async function startRuntime(locate: Locate): Promise<void> {
  const file = await locate('web-tree-sitter/web-tree-sitter.wasm');
  const source = file instanceof Uint8Array ? { wasmBinary: file } : { locateFile: () => String(file) };
  await Parser.init({ ...source, printErr() {} });
}

/** By the number of a node's type, whether it is named. Each question to a cursor is a call into WebAssembly. */
const namedTypesOf = /* @__PURE__ */ memoize((_language: Language): Record<number, boolean> => ({}));

function copyTree(tree: Tree, text: string, findKept?: NodeFinder): SyntaxTree {
  const { types, fields } = tree.language;
  const namedTypes = namedTypesOf(tree.language);
  const cursor = tree.walk();
  const hasError = tree.rootNode.hasError;
  const errors: Range[] = [];

  function copyNode(depth: number): SyntaxNode {
    checkDepth(depth);
    const { nodeTypeId: id, startIndex: start, endIndex: end } = cursor;
    const type = types[id] || 'ERROR';
    namedTypes[id] ??= cursor.nodeIsNamed;
    const named = namedTypes[id];
    const field = fields[cursor.currentFieldId] ?? undefined;
    const kept = named ? findKept?.({ type, field, start, end }, depth) : undefined;
    if (kept) return kept;
    if (hasError && (type === 'ERROR' || (start === end && cursor.nodeIsMissing))) errors.push({ start, end });
    // A keyword or symbol has no parts, unless it is several words, as Python's `not in` is.
    const isToken = !named && end - start === type.length && !type.includes(' ');
    if (isToken || !cursor.gotoFirstChild()) return { type, field, named, start, end, children: NO_CHILDREN };
    const children: SyntaxNode[] = [];
    do children.push(copyNode(depth + 1));
    while (cursor.gotoNextSibling());
    cursor.gotoParent();
    return { type, field, named, start, end, children };
  }

  try {
    const root = copyNode(0);
    // A missing token that the grammar hides, such as the end of a Python line, has no node.
    if (hasError && errors.length === 0) errors.push({ start: root.start, end: root.start });
    return { text, root, errors };
  } finally {
    cursor.delete();
  }
}

function parseInSteps(parser: Parser, text: string, edited?: Tree): Tree {
  let stepsLeft = MIN_STEPS + MAX_STEPS_PER_CHARACTER * text.length;
  function isOutOfSteps(): boolean {
    stepsLeft -= STEPS_PER_REPORT;
    return stepsLeft < 0;
  }
  const tree = parser.parse(text, edited, { progressCallback: isOutOfSteps });
  if (!tree) {
    parser.reset();
    throw new LimitPassed('takes too many steps to parse');
  }
  return tree;
}

/**
 * Undefined if that would save nothing, or the text has an error. Recovery from an error depends on the earlier tree,
 * and the same text must always give the same answer.
 */
function parseAsEdit(parser: Parser, text: string): { tree: Tree; findKept: NodeFinder } | undefined {
  const edits = last?.parser === parser ? lineEdits(last.copy.text, text) : undefined;
  if (!last || !edits) return undefined;
  const edited = last.tree.copy();
  try {
    for (const edit of edits.lastFirst) edited.edit(new Edit(edit));
    const tree = parseInSteps(parser, text, edited);
    if (tree.rootNode.hasError) {
      tree.delete();
      return undefined;
    }
    const reparsed = edited
      .getChangedRanges(tree)
      .map(({ startIndex, endIndex }) => ({ start: startIndex, end: endIndex }));
    return { tree, findKept: keptNodes(last.copy.root, edits.kept, reparsed) };
  } finally {
    edited.delete();
  }
}

function parseWith(parser: Parser, text: string): SyntaxTree {
  const { tree, findKept } = parseAsEdit(parser, text) ?? { tree: parseInSteps(parser, text) };
  let unneeded: Tree | undefined = tree;
  try {
    const copy = copyTree(tree, text, findKept);
    if (copy.errors.length === 0) [unneeded, last] = [last?.tree, { parser, tree, copy }];
    return copy;
  } finally {
    unneeded?.delete();
  }
}

function parsePacked(parser: Parser, text: string): SyntaxNode {
  const tree = parseInSteps(parser, text);
  try {
    return packedRoot(tree);
  } finally {
    tree.delete();
  }
}

export async function loadGrammar(name: string, locate: Locate): Promise<Parse> {
  runtime ??= startRuntime(locate).catch((error) => {
    runtime = undefined;
    throw error;
  });
  await runtime;
  const grammar = await Language.load(await locate(`@vscode/tree-sitter-wasm/wasm/tree-sitter-${name}.wasm`));
  const parser = new Parser().setLanguage(grammar);
  return Object.assign((text: string) => parseWith(parser, text), {
    packed: (text: string) => parsePacked(parser, text),
  });
}
