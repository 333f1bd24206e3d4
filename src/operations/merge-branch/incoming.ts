import { PlaitError } from '../../errors.js';
import { shortRefName } from '../../repository/refs/ref-names.js';
import { upstreamsOf } from '../../repository/refs/upstream.js';
import type { RepositoryParts } from '../../repository/repository.js';
import type { Revision } from '../../repository/revisions.js';
import type { ObjectId } from '../../tree/object-store.js';
import { pathFromBytes } from '../../tree/paths.js';
import { readContent } from '../../tree/read-object.js';
import { readHead } from '../state/head.js';

/** What the message of a merge calls a commit, in the terms of FETCH_HEAD: `branch 'topic' of URL`. */
export interface Origin {
  /** Such as `branch 'topic'`. Undefined if `source` says it all. */
  readonly ref: string | undefined;
  /** A URL, `.` for this repository, or `commit 'abc123'` for what no ref names. */
  readonly source: string;
}

/** One of the commits that are being merged into the current branch. */
export interface Incoming extends Origin {
  readonly id: ObjectId;
  /** For MERGE_HEAD: the tag, if an annotated one was named. */
  readonly namedId: ObjectId;
  /** For markers and the reflog. */
  readonly label: string;
  readonly tag: AnnotatedTag | undefined;
}

interface AnnotatedTag {
  /** The whole object. */
  readonly text: string;
  /** False for a tag that was fetched only to be merged, which a fast-forward would lose. */
  readonly isKept: boolean;
}

const REF_KINDS = [
  ['refs/heads/', 'branch'],
  ['refs/tags/', 'tag'],
  ['refs/remotes/', 'remote-tracking branch'],
] as const;

async function readTag(parts: RepositoryParts, { id, namedId }: Revision): Promise<AnnotatedTag | undefined> {
  if (id === namedId) return undefined;
  const text = pathFromBytes(await readContent(parts.objects, 'tag', namedId));
  const name = /^tag (.+)/m.exec(text)?.[1];
  return { text, isKept: (await parts.refs.resolve(`refs/tags/${name}`)).id === namedId };
}

async function originOf(parts: RepositoryParts, text: string, { id, namedId, ref }: Revision): Promise<Origin> {
  const kind = REF_KINDS.find(([prefix]) => ref?.startsWith(prefix))?.[1];
  if (ref && kind) return { ref: `${kind} '${text.includes('@{') ? shortRefName(ref) : text}'`, source: '.' };
  const [, branch, steps] = /^([^~^]+)(\^+|~\d*)$/.exec(text) ?? [];
  if (branch && (await parts.refs.resolve(`refs/heads/${branch}`)).id) {
    return { ref: `branch '${branch}'${/^~0+$/.test(steps) ? '' : ' (early part)'}`, source: '.' };
  }
  return { ref: undefined, source: `${id === namedId ? 'commit' : 'tag'} '${text}'` };
}

export async function readOneIncoming(parts: RepositoryParts, label: string, origin?: Origin): Promise<Incoming> {
  const revision = await parts.revisions.commit(label);
  const { id, namedId } = revision;
  return {
    id,
    namedId,
    label,
    ...(origin ?? (await originOf(parts, label, revision))),
    tag: await readTag(parts, revision),
  };
}

async function upstreamRefs(parts: RepositoryParts): Promise<string[]> {
  if (parts.config.boolean('merge.defaultToUpstream') === false) {
    throw new PlaitError('unknown-revision', 'merge.defaultToUpstream is false. Name the branch to merge.');
  }
  const { ref, id } = await parts.revisions.commit('@{upstream}');
  return [ref ?? id, ...upstreamsOf(parts.config, (await readHead(parts)).branch).slice(1)];
}

async function readFetched(parts: RepositoryParts): Promise<Incoming[]> {
  const incoming: Incoming[] = [];
  for (const { id, description } of await parts.revisions.fetchedHeads()) {
    const [, ref, source = description] = /^(.*?') of (.*)/.exec(description) ?? [];
    incoming.push(await readOneIncoming(parts, id, { ref, source }));
  }
  if (incoming.length > 0) return incoming;
  throw new PlaitError('unknown-revision', 'FETCH_HEAD has nothing to merge. Fetch a branch, or name one.');
}

/** At least one commit. With no `revisions`, the upstreams. */
export async function readIncoming(parts: RepositoryParts, revisions: readonly string[]): Promise<Incoming[]> {
  if (revisions.length === 1 && revisions[0] === 'FETCH_HEAD') return readFetched(parts);
  const incoming: Incoming[] = [];
  for (const text of revisions.length > 0 ? revisions : await upstreamRefs(parts)) {
    incoming.push(await readOneIncoming(parts, await parts.revisions.asStored(text === '-' ? '@{-1}' : text)));
  }
  return incoming;
}

export function reflogAction({ env }: RepositoryParts, incoming: readonly Incoming[]): string {
  return env.GIT_REFLOG_ACTION ?? `merge ${incoming.map(({ label }) => label).join(' ')}`;
}
