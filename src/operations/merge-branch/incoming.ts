import { PlaitError } from '../../errors.js';
import { shortRefName } from '../../repository/refs/ref-names.js';
import type { RepositoryParts } from '../../repository/repository.js';
import type { Revision } from '../../repository/revisions.js';
import type { ObjectId } from '../../tree/object-store.js';
import { pathFromBytes } from '../../tree/paths.js';
import { readContent } from '../../tree/read-object.js';

/** What is being merged into the current branch. */
export interface Incoming {
  readonly id: ObjectId;
  /** For MERGE_HEAD: the tag, if an annotated one was named. */
  readonly namedId: ObjectId;
  /** For markers and the reflog. */
  readonly label: string;
  /** Completes "Merge …". */
  readonly description: string;
  readonly tag: AnnotatedTag | undefined;
}

interface AnnotatedTag {
  readonly message: string;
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
  const [header, body = ''] = pathFromBytes(await readContent(parts.objects, 'tag', namedId)).split(/\n\n(.*)/s);
  const name = /^tag (.+)/m.exec(header)?.[1];
  const isKept = (await parts.refs.resolve(`refs/tags/${name}`)).id === namedId;
  return { message: body.replace(/^-----BEGIN [A-Z ]*(?:SIGNATURE|MESSAGE)-----$.*/ms, ''), isKept };
}

async function describe(parts: RepositoryParts, text: string, { id, namedId, ref }: Revision): Promise<string> {
  const kind = REF_KINDS.find(([prefix]) => ref?.startsWith(prefix))?.[1];
  if (ref && kind) return `${kind} '${text.includes('@{') ? shortRefName(ref) : text}'`;
  const [, branch, steps] = /^([^~^]+)(\^+|~\d*)$/.exec(text) ?? [];
  if (branch && (await parts.refs.resolve(`refs/heads/${branch}`)).id) {
    return `branch '${branch}'${/^~0+$/.test(steps) ? '' : ' (early part)'}`;
  }
  return `${id === namedId ? 'commit' : 'tag'} '${text}'`;
}

async function upstreamRef(parts: RepositoryParts): Promise<string> {
  if (parts.config.boolean('merge.defaultToUpstream') === false) {
    throw new PlaitError('unknown-revision', 'merge.defaultToUpstream is false. Name the branch to merge.');
  }
  const { ref, id } = await parts.revisions.commit('@{upstream}');
  return ref ?? id;
}

async function fetchedHead(parts: RepositoryParts): Promise<{ id: ObjectId; description: string }> {
  const heads = await parts.revisions.fetchedHeads();
  if (heads.length === 1) return { id: heads[0].id, description: heads[0].description.replace(/ of \.$/, '') };
  if (heads.length === 0) {
    throw new PlaitError('unknown-revision', 'FETCH_HEAD has nothing to merge. Fetch a branch, or name one.');
  }
  const message = `FETCH_HEAD names ${heads.length} commits, and octopus merges are not supported. Merge them one by one.`;
  throw new PlaitError('unsupported', message);
}

/** With no `text`, the upstream. */
export async function readIncoming(parts: RepositoryParts, text: string | undefined): Promise<Incoming> {
  const fetched = text === 'FETCH_HEAD' ? await fetchedHead(parts) : undefined;
  const named = fetched?.id ?? (text === '-' ? '@{-1}' : text) ?? (await upstreamRef(parts));
  const label = await parts.revisions.asStored(named);
  const revision = await parts.revisions.commit(label);
  const description = fetched?.description ?? (await describe(parts, label, revision));
  return { id: revision.id, namedId: revision.namedId, label, description, tag: await readTag(parts, revision) };
}

export function reflogAction({ env }: RepositoryParts, { label }: Incoming): string {
  return env.GIT_REFLOG_ACTION ?? `merge ${label}`;
}
