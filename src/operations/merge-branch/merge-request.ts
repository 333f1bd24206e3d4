import { withProgramEnvironment } from '../../repository/programs/environment.js';
import type { RepositoryParts } from '../../repository/repository.js';
import type { Pacer } from '../../tree/pacer.js';
import { withCleanup } from '../commit/commit-message.js';
import type { MergeRequest } from './compute-merge.js';
import { type Incoming, reflogAction } from './incoming.js';
import { withSettings } from './settings.js';
import { withStrategy } from './strategies.js';
import type { VerifiedSignature } from './types.js';

/** Drops the commits that HEAD or another of them contains. If HEAD has them all, one stays, to be found up to date. */
async function withoutContained(
  parts: RepositoryParts,
  { head, incoming }: MergeRequest,
  pacer: Pacer,
): Promise<readonly Incoming[]> {
  if (incoming.length === 1 || !head.id) return incoming;
  const { independentHeads } = await import('./octopus.js');
  const kept = await independentHeads(parts.objects, [{ id: head.id }, ...incoming], pacer);
  const needed = incoming.filter((commit) => kept.includes(commit));
  return needed.length > 0 ? needed : incoming.slice(0, 1);
}

/** Takes what the caller named and gave, and fills in the rest. */
export async function completeRequest(
  parts: RepositoryParts,
  given: MergeRequest,
  pacer: Pacer,
): Promise<MergeRequest> {
  const options = await withSettings(given.options, parts.config, given.head.branch);
  const incoming = await withoutContained(parts, given, pacer);
  return { head: given.head, incoming, options: withStrategy(options, parts.config, incoming.length > 1) };
}

/** The repository as the merge sees it. From its variables, hooks, drivers and the editor learn what is being merged. */
export function partsForMerge(parts: RepositoryParts, { incoming, options }: MergeRequest): RepositoryParts {
  return withProgramEnvironment(withCleanup(parts, options.cleanup), {
    GIT_REFLOG_ACTION: reflogAction(parts, incoming),
    ...Object.fromEntries(incoming.map(({ id, label }) => [`GITHEAD_${id}`, label])),
  });
}

/** Undefined unless the options ask for it. */
export async function verifyRequest(
  parts: RepositoryParts,
  request: MergeRequest,
): Promise<VerifiedSignature[] | undefined> {
  return request.options.verifySignatures
    ? (await import('./signatures.js')).verifySignatures(parts, request)
    : undefined;
}
