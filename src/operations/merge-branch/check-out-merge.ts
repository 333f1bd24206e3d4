import type { RepositoryParts } from '../../repository/repository.js';
import { applyCheckout } from '../../repository/worktree/checkout.js';
import { withLockedIndex } from '../../repository/worktree/locked-index.js';
import type { Pacer } from '../../tree/pacer.js';
import { conflictsComment } from '../commit/commit-message.js';
import { checkHeadIsFree } from '../state/head.js';
import type { MergeState } from '../state/merge-state.js';
import { planMerge } from '../transaction/plan-checkout.js';
import { rollBack } from '../transaction/undo.js';
import type { Decision, MergeRequest } from './compute-merge.js';
import { mergeMessage } from './merge-message.js';
import { squashMessage } from './squash-message.js';

export function reflogAction(parts: RepositoryParts, { incoming }: MergeRequest): string {
  return parts.env.GIT_REFLOG_ACTION ?? `merge ${incoming.label}`;
}

/** The files that git leaves beside a merge that is not committed yet, in the order to write them. */
async function stateFiles(parts: RepositoryParts, decision: Decision): Promise<Map<string, string>> {
  const { head, incoming, result } = decision;
  const files = new Map<string, string>();
  if (!head.id) return files;
  files.set('ORIG_HEAD', `${head.id}\n`);
  const conflicted = result.conflicts.map(({ path }) => path);
  const comment = result.clean ? '' : conflictsComment(parts.config, conflicted);
  if (result.squash) {
    files.set('SQUASH_MSG', await squashMessage(parts, head.id, incoming.id));
    if (comment) files.set('MERGE_MSG', comment);
  } else if (!decision.isFastForward) {
    files.set('MERGE_MSG', `${await mergeMessage(parts, decision)}\n${comment}`);
    files.set('MERGE_HEAD', `${incoming.namedId}\n`);
  }
  return files;
}

async function fastForward(parts: RepositoryParts, decision: Decision): Promise<void> {
  const { head, incoming, options } = decision;
  const note = options.message === undefined ? '' : ' (no commit created; -m option ignored)';
  const message = head.id ? `${reflogAction(parts, decision)}: Fast-forward${note}` : 'initial pull';
  const committer = options.committer && parts.identity.signature('committer', options.committer);
  await parts.refs.update('HEAD', { id: incoming.id, expected: head.id, message, committer });
}

/**
 * Brings the merge into the work tree and the index, and then records it: in MERGE_HEAD, in SQUASH_MSG, or by
 * fast-forwarding the branch. A failure before it is recorded is rolled back.
 */
export async function recordMerge(
  parts: RepositoryParts,
  state: MergeState,
  decision: Decision,
  pacer: Pacer,
): Promise<void> {
  const { head, result } = decision;
  const files = await stateFiles(parts, decision);
  let hasBegun = false;
  pacer.begin('work-tree');
  try {
    await withLockedIndex(parts, async ({ index, save }) => {
      await checkHeadIsFree(parts, head);
      const plan = await planMerge(parts, index, decision, pacer);
      pacer.throwIfCancelled();
      hasBegun = true;
      await state.begin(result.tree, decision.forcesCommit ? 'no-ff' : '');
      await applyCheckout(parts, plan, pacer);
      index.forgetSettled();
      // This fills the index's cache of trees, which spares git's next status or commit from hashing them.
      if (result.clean) await index.writeTree(parts.objects);
      pacer.throwIfCancelled();
      await save();
      for (const [name, text] of files) await state.write(name, text);
      if (result.outcome === 'fast-forward') await fastForward(parts, decision);
      if (result.squash) await state.remove('MERGE_MODE');
    });
  } catch (error) {
    throw hasBegun ? await rollBack(parts, head.tree, error) : error;
  }
}
