// What the arguments of a rebase stand for.
import { PlaitError } from '../../../errors.js';
import { branchName, isFullRefName } from '../../../repository/refs/ref-names.js';
import type { RepositoryParts } from '../../../repository/repository.js';
import type { Revision } from '../../../repository/revisions.js';
import { findMergeBases } from '../../../tree/merge-bases.js';
import type { ObjectId } from '../../../tree/object-store.js';
import type { RebaseOptions } from '../types.js';

export interface RebaseTarget {
  /** The full name of the branch; undefined when a detached HEAD is rebased. */
  readonly branch: string | undefined;
  readonly tip: ObjectId;
  readonly upstream: ObjectId;
  readonly onto: ObjectId;
  /** The newest commit of the branch that the upstream once had. */
  readonly forkPoint: ObjectId | undefined;
  /** As they were given, for hooks and the reflog. */
  readonly names: { readonly upstream: string; readonly onto: string };
}

async function readBranch(
  { refs, revisions }: RepositoryParts,
  name: string | undefined,
): Promise<Pick<RebaseTarget, 'branch' | 'tip'>> {
  const ref = name === undefined || name === 'HEAD' ? 'HEAD' : `refs/heads/${name}`;
  const found = isFullRefName(ref) ? await refs.resolve(ref) : undefined;
  // As in git, `HEAD` given by name is a commit like any other.
  if (found?.id && name !== 'HEAD') return { branch: found.name === 'HEAD' ? undefined : found.name, tip: found.id };
  return { branch: undefined, tip: (await revisions.commit(name ?? 'HEAD')).id };
}

/** As `git merge-base --fork-point`. */
async function findForkPoint(
  { refs, objects }: RepositoryParts,
  { ref, id }: Revision,
  tip: ObjectId,
): Promise<ObjectId | undefined> {
  if (!ref) return undefined;
  const log = await refs.reflog(ref);
  const earlier: ObjectId[] = [];
  for (const value of new Set([id, ...log.map(({ to }) => to), log.at(-1)?.from])) {
    if (value && (await objects.has(value)) && (await objects.read(value)).type === 'commit') earlier.push(value);
  }
  const bases = await findMergeBases(objects, { ours: [tip], theirs: earlier });
  return bases.length === 1 && earlier.includes(bases[0]) ? bases[0] : undefined;
}

async function readOnto({ revisions, objects }: RepositoryParts, text: string): Promise<ObjectId> {
  const sides: ObjectId[] = [];
  for (const side of text.split(/\.\.\.(.*)/s, 2)) sides.push((await revisions.commit(text && (side || 'HEAD'))).id);
  if (sides.length === 1) return sides[0];
  const bases = await findMergeBases(objects, { ours: [sides[0]], theirs: [sides[1]] });
  if (bases.length === 1) return bases[0];
  throw new PlaitError('ambiguous-revision', `'${text}' has ${bases.length} merge bases. Name the commit to build on.`);
}

export async function readTarget(parts: RepositoryParts, options: RebaseOptions): Promise<RebaseTarget> {
  const { branch, tip } = await readBranch(parts, options.branch);
  const given = options.upstream === '-' ? '@{-1}' : options.upstream;
  const owner = options.branch === undefined ? '' : (branchName(branch ?? '') ?? options.branch);
  const upstream = await parts.revisions.commit(given ?? `${owner}@{upstream}`);
  const upstreamName = given ?? upstream.ref ?? upstream.id;
  const ownName = options.branch ?? branchName(branch ?? '') ?? 'HEAD';
  const ontoName = options.keepBase ? `${upstreamName}...${ownName}` : (options.onto ?? upstreamName);
  const usesForkPoint =
    options.forkPoint ??
    (given === undefined && !options.keepBase && parts.config.boolean('rebase.forkPoint') !== false);
  return {
    branch,
    tip,
    upstream: upstream.id,
    onto: await readOnto(parts, ontoName),
    forkPoint: usesForkPoint ? await findForkPoint(parts, upstream, tip) : undefined,
    names: { upstream: upstreamName, onto: ontoName },
  };
}
