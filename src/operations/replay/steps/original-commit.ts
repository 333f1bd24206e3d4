import { parseSignature, type Signature } from '../../../repository/config/identity.js';
import type { RepositoryParts } from '../../../repository/repository.js';
import { type Commit, readCommitText } from '../../../tree/commit.js';
import { History } from '../../../tree/history.js';
import type { ObjectId } from '../../../tree/object-store.js';
import { pathFromBytes } from '../../../tree/paths.js';
import { damagedObject, readContent } from '../../../tree/read-object.js';

/** A commit that is to be replayed, with its text as a new commit would hold it. */
export interface OriginalCommit extends Commit {
  readonly id: ObjectId;
  readonly author: Signature;
  /** The author's line as it is stored. */
  readonly exactAuthor: string;
  /** Byte for byte, but for any blank lines at its start. */
  readonly message: string;
  readonly encoding: string | undefined;
  /** The first line of the message, readable whatever its encoding. */
  readonly subject: string;
}

const LEADING_BLANK_LINES = /^(?:[ \t\r]*\n)+/;

export function firstLine(message: string): string {
  return message.replace(LEADING_BLANK_LINES, '').split('\n', 1)[0];
}

export async function readOriginal({ objects, config }: RepositoryParts, id: ObjectId): Promise<OriginalCommit> {
  const [header, body = ''] = pathFromBytes(await readContent(objects, 'commit', id)).split(/\n\n(.*)/s);
  const encoding = /\nencoding ([^\n]*)/.exec(header)?.[1];
  const stored = { author: /\nauthor ([^\n]*)/.exec(header)?.[1] ?? '', message: body };
  const decoded = encoding ? await readCommitText(objects, id) : stored;
  // Text is converted only to UTF-8, which can hold all of it. Otherwise it keeps its bytes and its own encoding.
  const wantsUtf8 = /^utf-?8$/i.test(config.get('i18n.commitEncoding') ?? 'utf8');
  const converts = wantsUtf8 && !decoded.message.includes('\ufffd');
  const text = converts ? decoded : stored;
  const author = parseSignature(text.author);
  if (!author) throw damagedObject('commit', id, 'it names no author');
  return {
    ...(await (await History.of(objects)).commit(id)),
    id,
    author,
    exactAuthor: text.author,
    message: text.message.replace(LEADING_BLANK_LINES, ''),
    encoding: converts ? undefined : encoding,
    subject: firstLine(decoded.message),
  };
}
