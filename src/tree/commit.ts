import { formatOf } from './object-format.js';
import type { ObjectId, ObjectStore } from './object-store.js';
import { damagedObject, readContent } from './read-object.js';

/** A commit's place in history. */
export interface Commit {
  readonly tree: ObjectId;
  readonly parents: readonly ObjectId[];
  /** The committer's date, in seconds since 1970; 0 if it cannot be read. */
  readonly time: number;
}

/** What people wrote in a commit. */
export interface CommitText {
  /** `Name <email> seconds zone`. */
  readonly author: string;
  readonly message: string;
  /** The first paragraph, on one line. */
  readonly subject: string;
}

const LINE_FEED = 0x0a;
const COMMITTER_INITIAL = 0x63;
const utf8 = new TextDecoder();

/** The end of the first line, line 1 aside, that starts with the byte `initial`; the end of `content` if none does. */
function endOfLineStartingWith(initial: number, content: Uint8Array): number {
  let before = content.indexOf(LINE_FEED);
  while (before !== -1 && content[before + 1] !== initial) before = content.indexOf(LINE_FEED, before + 1);
  const end = before === -1 ? -1 : content.indexOf(LINE_FEED, before + 1);
  return end === -1 ? content.length : end + 1;
}

/** `id` is the commit's own. */
export function parseCommit(content: Uint8Array, id: ObjectId): Commit {
  // A substring keeps its whole string in memory, so decoding stops before any signature.
  const header = utf8.decode(content.subarray(0, endOfLineStartingWith(COMMITTER_INITIAL, content)));
  const { isId } = formatOf(id);
  const tree = /^tree (\w+)\n/.exec(header);
  if (!tree || !isId(tree[1])) throw damagedObject('commit', id, 'it names no tree');
  const parents: ObjectId[] = [];
  for (let at = tree[0].length; header.startsWith('parent ', at); at = header.indexOf('\n', at) + 1) {
    const end = header.indexOf('\n', at);
    const parent = header.slice(at + 'parent '.length, end);
    if (end === -1 || !isId(parent)) throw damagedObject('commit', id, 'a parent has no valid id');
    parents.push(parent);
  }
  return { tree: tree[1], parents, time: Number(/\ncommitter [^\n]*> *(\d+)/.exec(header)?.[1] ?? 0) };
}

export async function readCommit(objects: ObjectStore, id: ObjectId): Promise<Commit> {
  return parseCommit(await readContent(objects, 'commit', id), id);
}

function decodeAs(encoding: string | undefined, bytes: Uint8Array): string {
  try {
    return new TextDecoder(encoding).decode(bytes);
  } catch {
    return utf8.decode(bytes);
  }
}

export async function readCommitText(objects: ObjectStore, id: ObjectId): Promise<CommitText> {
  const content = await readContent(objects, 'commit', id);
  const header = content.subarray(0, endOfLineStartingWith(LINE_FEED, content));
  const encoding = /\nencoding ([^\n]*)/.exec(utf8.decode(header))?.[1];
  const message = decodeAs(encoding, content.subarray(header.length));
  const [firstParagraph] = message.trim().split(/\n\s*\n/, 1);
  return {
    author: /\nauthor ([^\n]*)/.exec(decodeAs(encoding, header))?.[1] ?? '',
    message,
    subject: firstParagraph.replace(/[ \t\r]*\n/g, ' ').trimEnd(),
  };
}
