// The record of what a transaction is about to change. docs/journal.md describes the format.
import type { IndexEntry } from '../../repository/index/index-entry.js';
import type { RefUpdate } from '../../repository/refs/update-ref.js';
import type { RepositoryParts } from '../../repository/repository.js';
import type { Entry } from '../../tree/entry.js';
import type { ObjectId } from '../../tree/object-store.js';
import { pathToBytes } from '../../tree/paths.js';
import type { Operation } from '../conflicts/types.js';

const FILE_NAME = 'plait-journal';
const VERSION = 1;

/** An absent value stands for a file that does not exist. */
export interface BeforeAndAfter<Value> {
  readonly before?: Value;
  readonly after?: Value;
}

export type RecordedEntry = Omit<IndexEntry, 'path' | 'stat'>;

export interface PathRecord {
  readonly path: string;
  /** One entry, the stages of a conflict, or none. */
  readonly index: Required<BeforeAndAfter<readonly RecordedEntry[]>>;
  /** Absent if the work tree is left alone at this path. Both versions are stored as objects. */
  readonly file?: BeforeAndAfter<Entry>;
}

export interface StateRecord extends BeforeAndAfter<string> {
  readonly name: string;
}

export interface Journal {
  /** The command that was running, as in `plait merge`. */
  readonly command: string;
  /** Where things stood at the start. If they have moved on in any other way than recorded, the journal is stale. */
  readonly head: { readonly ref: string; readonly id?: ObjectId; readonly reflog: string };
  readonly underWay: Operation['kind'];
  readonly trees: Required<BeforeAndAfter<ObjectId>>;
  readonly paths: readonly PathRecord[];
  /** In the order of the changes. */
  readonly state: readonly StateRecord[];
  readonly refs: readonly RefUpdate[];
  /** The state files to be written or removed once the refs have moved. */
  readonly cleanUp: readonly StateRecord[];
}

/**
 * Whether a state file changes before the work tree does, rather than after. Most are removed before and written after.
 * An autostash is the other way round, since it must name the user's edits for as long as the work tree lacks them.
 */
export function comesFirst({ name, after }: StateRecord): boolean {
  return /autostash$/i.test(name) ? after !== undefined : after === undefined;
}

export function journalPath({ gitdir }: RepositoryParts): string {
  return `${gitdir}/${FILE_NAME}`;
}

async function headerFor(parts: RepositoryParts, body: string): Promise<string> {
  return `plait journal ${VERSION} ${await parts.objects.hash({ type: 'blob', content: pathToBytes(body) })}\n`;
}

/** Resolves once the journal is on the disk, so that no change can outlive its record. */
export async function writeJournal(parts: RepositoryParts, journal: Journal): Promise<void> {
  const body = `${JSON.stringify(journal)}\n`;
  await parts.files.write(journalPath(parts), (await headerFor(parts, body)) + body, { component: 'journal' });
  await parts.files.flushDirectory(parts.gitdir);
}

export async function hasJournal(parts: RepositoryParts): Promise<boolean> {
  return (await parts.files.lstat(journalPath(parts))) !== undefined;
}

/** Undefined if it is missing, damaged, or of a version that this release does not know. */
export async function readJournal(parts: RepositoryParts): Promise<Journal | undefined> {
  const text = (await parts.files.readText(journalPath(parts))) ?? '';
  const body = text.slice(text.indexOf('\n') + 1);
  return text === (await headerFor(parts, body)) + body ? JSON.parse(body) : undefined;
}

export function removeJournal(parts: RepositoryParts): Promise<void> {
  return parts.files.remove(journalPath(parts));
}
