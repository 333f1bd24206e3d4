import { Errors } from 'isomorphic-git';
import { PlaitError } from '../errors.js';
import { candidateRefs, shortRefName } from '../repository/refs/ref-names.js';
import type { RepositoryParts } from '../repository/repository.js';
import type { ObjectId } from '../tree/object-store.js';

export interface NamedSide {
  readonly id: ObjectId;
  /** The ref that was named and what it holds, which for an annotated tag is not the commit. */
  readonly ref: { readonly name: string; readonly id: ObjectId } | undefined;
  /** For markers and the default message. */
  readonly label: string;
}

async function commitOf({ revisions, objects }: RepositoryParts, text: string): Promise<ObjectId> {
  const { id } = await revisions.object(text).catch((cause) => {
    const isUnknown = cause instanceof PlaitError && cause.code.endsWith('-revision');
    throw isUnknown ? Object.assign(new Errors.NotFoundError(text), { cause }) : cause;
  });
  const { type } = await objects.read(id);
  if (type !== 'commit') throw new Errors.ObjectTypeError(id, type, 'commit');
  return id;
}

/** With no `text`, the current branch. */
export async function readSide(parts: RepositoryParts, text: string | undefined): Promise<NamedSide> {
  const given = text ?? (await parts.refs.resolve('HEAD')).name;
  for (const candidate of candidateRefs(given)) {
    const { name, id } = await parts.refs.resolve(candidate);
    const label = shortRefName(candidate.replace(/^(refs\/remotes\/.+)\/HEAD$/, '$1'));
    if (id) return { id: await commitOf(parts, id), ref: { name, id }, label };
  }
  return { id: await commitOf(parts, given), ref: undefined, label: given };
}
