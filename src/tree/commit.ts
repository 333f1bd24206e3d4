import { lineEnd } from '../text/lines/scan.js';
import { formatOf } from './object-format.js';
import { readIdDigits } from './object-id.js';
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
const SPACE = 0x20;
const ZERO = 0x30;
const END_OF_EMAIL = 0x3e;
const utf8 = new TextDecoder();

/** The end of the first line, line 1 aside, that starts with the byte `initial`; the end of `content` if none does. */
function endOfLineStartingWith(initial: number, content: Uint8Array): number {
  let before = content.indexOf(LINE_FEED);
  while (before !== -1 && content[before + 1] !== initial) before = content.indexOf(LINE_FEED, before + 1);
  const end = before === -1 ? -1 : content.indexOf(LINE_FEED, before + 1);
  return end === -1 ? content.length : end + 1;
}

function hasWordAt(content: Uint8Array, at: number, word: string): boolean {
  for (let index = 0; index < word.length; index++) if (content[at + index] !== word.charCodeAt(index)) return false;
  return true;
}

/** The number after the last `>` of the committer's line, which starts at `from` or later. */
function committerTime(content: Uint8Array, from: number): number {
  let start = from;
  while (start < content.length && content[start] !== LINE_FEED && !hasWordAt(content, start, 'committer ')) {
    start = lineEnd(content, start);
  }
  let at = lineEnd(content, start);
  while (at > start && content[at - 1] !== END_OF_EMAIL) at--;
  if (at === start) return 0;
  while (content[at] === SPACE) at++;
  let time = 0;
  for (; content[at] >= ZERO && content[at] <= ZERO + 9; at++) time = time * 10 + content[at] - ZERO;
  return time;
}

/** `id` is the commit's own. Walks parse many thousands, so the bytes are read as they are, without decoding. */
export function parseCommit(content: Uint8Array, id: ObjectId): Commit {
  const format = formatOf(id);
  const digits = 2 * format.idBytes;
  const idEndingLine = (at: number): ObjectId | undefined =>
    content[at + digits] === LINE_FEED ? readIdDigits(format, content, at) : undefined;
  const tree = hasWordAt(content, 0, 'tree ') && idEndingLine('tree '.length);
  if (!tree) throw damagedObject('commit', id, 'it names no tree');
  const parents: ObjectId[] = [];
  let at = 'tree \n'.length + digits;
  for (; hasWordAt(content, at, 'parent '); at += 'parent \n'.length + digits) {
    const parent = idEndingLine(at + 'parent '.length);
    if (!parent) throw damagedObject('commit', id, 'a parent has no valid id');
    parents.push(parent);
  }
  return { tree, parents, time: committerTime(content, at) };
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
