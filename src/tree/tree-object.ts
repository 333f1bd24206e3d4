import { copyBytes } from '../text/bytes.js';
import { canonicalMode, type Entry, MODE } from './entry.js';
import { formatOf, type ObjectFormat } from './object-format.js';
import { readId } from './object-id.js';
import type { ObjectId, ObjectStore } from './object-store.js';
import { pathFromBytes } from './paths.js';
import { damagedObject, readContent } from './read-object.js';

export interface TreeEntry extends Entry {
  readonly name: string;
}

const SPACE = 0x20;
const SLASH = 0x2f;
const ZERO = 0x30;
/** An ASCII name up to this long is decoded in less time than it takes to call a TextDecoder. */
const MAX_QUICK_NAME = 100;
/** Room for the characters of one name, by its length. */
const codesByLength = new Array<number[] | undefined>(MAX_QUICK_NAME + 1);

function roomForName(length: number): number[] {
  codesByLength[length] ??= Array.from({ length }, () => 0);
  return codesByLength[length];
}

/** Steps through a tree's records, each `mode SP name NUL id`, and decodes only those that are asked for. */
export class TreeCursor {
  /** Where the current record starts and ends. */
  start = 0;
  end = 0;
  mode = 0;
  private nameStart = 0;
  private nameEnd = 0;
  readonly format: ObjectFormat;

  constructor(
    readonly content: Uint8Array,
    private readonly treeId: ObjectId,
  ) {
    this.format = formatOf(treeId);
    this.advance();
  }

  get done(): boolean {
    return this.start === this.content.length;
  }

  get id(): ObjectId {
    return readId(this.format, this.content, this.nameEnd + 1);
  }

  advance(): void {
    const { content } = this;
    this.start = this.end;
    if (this.done) return;
    let at = this.start;
    let mode = 0;
    for (; content[at] >> 3 === ZERO >> 3; at++) mode = mode * 8 + content[at] - ZERO;
    if (at === this.start || content[at] !== SPACE) throw damagedObject('tree', this.treeId, 'an entry has no mode');
    this.mode = canonicalMode(mode);
    this.nameStart = ++at;
    while (at < content.length && content[at] !== 0) at++;
    this.nameEnd = at;
    this.end = at + 1 + this.format.idBytes;
    if (at === this.nameStart || this.end > content.length)
      throw damagedObject('tree', this.treeId, 'an entry is cut off');
  }

  /** For an entry that will most likely only be printed again. */
  storedEntry(): StoredEntry {
    return new StoredEntry(this.name(), this.mode, this, this.nameEnd + 1);
  }

  entry(): TreeEntry {
    return { name: this.name(), mode: this.mode, id: this.id };
  }

  /** Orders the current records as trees do: by name, with a slash after a directory's. A finished cursor is last. */
  compare(other: TreeCursor): number {
    if (this.done || other.done) return Number(this.done) - Number(other.done);
    let at = this.nameStart;
    let otherAt = other.nameStart;
    while (at < this.nameEnd && this.content[at] === other.content[otherAt]) {
      at++;
      otherAt++;
    }
    return this.sortByte(at) - other.sortByte(otherAt);
  }

  /** Whether the current records are the same bytes. */
  matches(other: TreeCursor): boolean {
    const { content, start, end } = this;
    const otherContent = other.content;
    const shift = other.end - end;
    if (other.start - start !== shift) return false;
    // From the end, where the id is: that is what differs most often.
    for (let at = end - 1; at >= start; at--) if (content[at] !== otherContent[at + shift]) return false;
    return true;
  }

  private name(): string {
    const { content, nameStart, nameEnd } = this;
    const length = nameEnd - nameStart;
    const codes = length <= MAX_QUICK_NAME ? roomForName(length) : undefined;
    let allBits = 0;
    for (let at = 0; at < length; at++) {
      const byte = content[nameStart + at];
      if (byte === SLASH) throw damagedObject('tree', this.treeId, 'a name has a slash');
      if (codes) codes[at] = byte;
      allBits |= byte;
    }
    return codes && allBits < 0x80
      ? String.fromCharCode(...codes)
      : pathFromBytes(content.subarray(nameStart, nameEnd));
  }

  private sortByte(at: number): number {
    return this.content[at] || (this.mode === MODE.directory ? SLASH : 0);
  }
}

/** An entry whose id is left as bytes in its tree until it is asked for. */
export class StoredEntry implements TreeEntry {
  constructor(
    readonly name: string,
    readonly mode: number,
    private readonly tree: Pick<TreeCursor, 'format' | 'content'>,
    private readonly idStart: number,
  ) {}

  get id(): ObjectId {
    return readId(this.tree.format, this.tree.content, this.idStart);
  }

  copyId(target: Uint8Array, at: number): void {
    copyBytes(this.tree.content, this.idStart, this.tree.format.idBytes, target, at);
  }
}

export async function openTree(objects: ObjectStore, id: ObjectId): Promise<TreeCursor> {
  return new TreeCursor(await readContent(objects, 'tree', id), id);
}

/** `id` is the tree's own. */
export function parseTree(content: Uint8Array, id: ObjectId): TreeEntry[] {
  const entries: TreeEntry[] = [];
  for (const cursor = new TreeCursor(content, id); !cursor.done; cursor.advance()) entries.push(cursor.entry());
  return entries;
}

export async function readTree(objects: ObjectStore, id: ObjectId): Promise<TreeEntry[]> {
  return parseTree(await readContent(objects, 'tree', id), id);
}
