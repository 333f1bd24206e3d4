import type { RepositoryParts } from '../../repository/repository.js';
import type { NewCommit } from '../../repository/write-commit.js';
import type { ComputedMerge } from './compute-merge.js';
import type { Incoming } from './incoming.js';

async function signedTags(incoming: readonly Incoming[]): Promise<string[]> {
  const tags = incoming.flatMap(({ tag }) => tag?.text ?? []);
  return tags.length > 0 ? tags.filter((await import('./signatures.js')).isSignedTag) : [];
}

/**
 * The parents of a merge commit, and the signed tags that it keeps a copy of. As in git, HEAD is no parent of an
 * octopus merge if another parent contains it, unless `--no-ff` forces the commit.
 */
export async function parentsOfMerge(
  { objects }: RepositoryParts,
  { head, incoming, forcesCommit }: Pick<ComputedMerge, 'head' | 'incoming' | 'forcesCommit'>,
): Promise<Pick<NewCommit, 'parents' | 'mergeTags'>> {
  let heads = [...(head.id ? [{ id: head.id }] : []), ...incoming];
  if (incoming.length > 1 && !forcesCommit)
    heads = await (await import('./octopus.js')).independentHeads(objects, heads);
  return { parents: heads.map(({ id }) => id), mergeTags: await signedTags(incoming) };
}
