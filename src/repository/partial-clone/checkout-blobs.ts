import { blobIds } from '../../tree/entry.js';
import type { RepositoryParts } from '../repository.js';
import type { PathUpdate } from '../worktree/checkout-plan.js';
import { readSparseCheckout } from '../worktree/sparse-checkout.js';

/** Fetches in one batch what a checkout will write. A conflict is written even outside a sparse checkout. */
export async function prefetchForCheckout(parts: RepositoryParts, updates: readonly PathUpdate[]): Promise<void> {
  if (!parts.objects.isPartial) return;
  const isIncluded = await readSparseCheckout(parts);
  const written = updates.filter(({ path, stages }) => stages || isIncluded?.(path) !== false);
  await parts.objects.prefetch(blobIds(written.map(({ entry }) => entry)));
}
