import type { RepositoryParts } from '../../../repository/repository.js';
import { readCommit } from '../../../tree/commit.js';
import { type CommitRange, type ListedCommit, listCommits, parentsFirst } from '../../../tree/commit-range.js';
import { findMergeBases } from '../../../tree/merge-bases.js';
import type { ObjectId } from '../../../tree/object-store.js';

const ORDERS = {
  'newest-first': (commits: ListedCommit[]): ListedCommit[] => commits,
  'oldest-first': (commits: ListedCommit[]): ListedCommit[] => commits.toReversed(),
  'parents-first': parentsFirst,
};

/** Reads the notations for ranges in gitrevisions(7). Undefined for a plain revision. */
async function readRange({ revisions, objects }: RepositoryParts, text: string): Promise<CommitRange | undefined> {
  const idOf = async (revision: string): Promise<ObjectId> => (await revisions.commit(revision || 'HEAD')).id;
  const [, left, dots, right] = /^(.*?)(\.\.\.?)(.*)$/s.exec(text) ?? [];
  if (dots) {
    const [ours, theirs] = [[await idOf(left)], [await idOf(right)]];
    if (dots === '..') return { include: theirs, exclude: ours };
    return { include: [...ours, ...theirs], exclude: await findMergeBases(objects, { ours, theirs }) };
  }
  if (/^\^./.test(text)) return { include: [], exclude: [await idOf(text.slice(1))] };
  const [, name, suffix] = /^(.+)\^(!|-\d*)$/s.exec(text) ?? [];
  if (!suffix) return undefined;
  const id = await idOf(name);
  if (suffix === '!') return { include: [id], exclude: (await readCommit(objects, id)).parents };
  return { include: [id], exclude: [await idOf(`${id}^${suffix.slice(1)}`)] };
}

/** Plain revisions keep their order. As in git, one range among them makes them all part of one walk, in `order`. */
export async function selectCommits(
  parts: RepositoryParts,
  texts: readonly string[],
  order: keyof typeof ORDERS,
): Promise<{ commits: ObjectId[]; isWalk: boolean }> {
  const include: ObjectId[] = [];
  const exclude: ObjectId[] = [];
  let isWalk = false;
  for (const text of texts) {
    const range = await readRange(parts, text);
    isWalk ||= range !== undefined;
    include.push(...(range?.include ?? [(await parts.revisions.commit(text)).id]));
    exclude.push(...(range?.exclude ?? []));
  }
  if (!isWalk) return { commits: [...new Set(include)], isWalk };
  return { commits: ORDERS[order](await listCommits(parts.objects, { include, exclude })).map(({ id }) => id), isWalk };
}
