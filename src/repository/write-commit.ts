import { invalidArgument } from '../arguments.js';
import { formatOf } from '../tree/object-format.js';
import type { ObjectId, ObjectStore } from '../tree/object-store.js';
import { pathToBytes } from '../tree/paths.js';
import { formatSignature, type Signature } from './config/identity.js';

export interface NewCommit {
  readonly tree: ObjectId;
  readonly parents: readonly ObjectId[];
  readonly author: Signature;
  /** Written in place of `author`: the line of an older commit, with whatever a `Signature` would tidy away. */
  readonly exactAuthor?: string;
  readonly committer: Signature;
  /** Written as it is, with a final newline added if it lacks one. Bytes that are not UTF-8 are spelled as in paths. */
  readonly message: string;
  /** Adds no final newline to the message. */
  readonly exactMessage?: boolean;
  /** The value of `i18n.commitEncoding`, which the commit records unless it is UTF-8. */
  readonly encoding?: string;
  /** The signed tags that the commit merges, whole. */
  readonly mergeTags?: readonly string[];
  /** An armoured signature of the commit as printed without it. */
  readonly signature?: string;
}

/** As git does, so that a commit which claims to be UTF-8 is. */
function strayBytesAsLatin1(text: string): string {
  return text.replace(/[\udc80-\udcff]/gu, (stray) => String.fromCharCode(stray.charCodeAt(0) & 0xff));
}

/** The header that holds the signature of a commit with this tree. */
export function signatureHeader(tree: ObjectId): string {
  return formatOf(tree).name === 'sha1' ? 'gpgsig' : 'gpgsig-sha256';
}

/** Each further line of a header's value starts with a space. */
function longHeader(name: string, value: string): string {
  return `${name} ${value.replace(/\n$/, '').replaceAll('\n', '\n ')}`;
}

export function printCommit(commit: NewCommit): Uint8Array {
  const { tree, parents, author, committer, message, encoding, mergeTags = [], signature } = commit;
  if (message.includes('\0')) throw invalidArgument('message', 'free of NUL characters', message);
  const isUtf8 = !encoding || /^utf-?8$/i.test(encoding);
  const headers = [
    `tree ${tree}`,
    ...parents.map((parent) => `parent ${parent}`),
    `author ${commit.exactAuthor ?? formatSignature(author)}`,
    `committer ${formatSignature(committer)}`,
    ...(isUtf8 ? [] : [`encoding ${encoding}`]),
    ...mergeTags.map((tag) => longHeader('mergetag', tag)),
    ...(signature ? [longHeader(signatureHeader(tree), signature.trimEnd())] : []),
  ];
  const ending = commit.exactMessage || message === '' || message.endsWith('\n') ? '' : '\n';
  const text = `${headers.join('\n')}\n\n${message}${ending}`;
  return pathToBytes(isUtf8 ? strayBytesAsLatin1(text) : text);
}

/** Writes the commit object, and moves no ref. */
export async function writeCommit(objects: ObjectStore, commit: NewCommit): Promise<ObjectId> {
  return objects.write({ type: 'commit', content: printCommit(commit) });
}
