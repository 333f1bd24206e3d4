import { checkChoice } from '../../../arguments.js';
import { PlaitError } from '../../../errors.js';
import { askHook, tellHook } from '../../../repository/programs/hooks.js';
import { partsOf, type Repository, type RepositoryParts } from '../../../repository/repository.js';
import { workTreeDirectory } from '../../../repository/worktree/work-tree.js';
import { readCommit } from '../../../tree/commit.js';
import { Pacer } from '../../../tree/pacer.js';
import type { Stash } from '../../stash/create-stash.js';
import { readHead } from '../../state/head.js';
import { alreadyUnderWay, refuseIfUnderWay } from '../../state/operation.js';
import { refuseIfReserved, refuseIfUsedElsewhere } from '../../state/work-trees.js';
import { runTransaction } from '../../transaction/transaction.js';
import { checkEach, checkReplayOptions } from '../check-options.js';
import { findSavedPick } from '../pick/saved-pick.js';
import { advance, rehearse } from '../sequence/advance.js';
import { transactionFor } from '../sequence/check-out-run.js';
import { settleInterruption } from '../sequence/interrupted.js';
import { resultOfRun } from '../steps/run-result.js';
import type { RebaseOptions, SequenceResult } from '../types.js';
import { restoreAutostash } from './after-rebase.js';
import { isUpToDate } from './list-picks.js';
import { stashOrRefuse } from './local-changes.js';
import { planRebase } from './plan-rebase.js';
import { rebaseReflog, valueOfHead } from './rebase-sequence.js';
import { type RebaseTarget, readTarget } from './rebase-target.js';

function checkOptions(options: RebaseOptions): void {
  checkReplayOptions(options);
  checkEach(options, 'string', ['upstream', 'onto', 'branch']);
  checkEach(options, 'boolean', ['forkPoint', 'keepBase', 'force', 'keepEmpty', 'reapplyCherryPicks']);
  checkEach(options, 'boolean', ['autostash', 'verify', 'summary', 'dryRun']);
  for (const name of ['rebaseMerges', 'updateRefs'] as const) checkChoice(`options.${name}`, options[name], [false]);
  if (options.keepBase && options.onto !== undefined) {
    throw new PlaitError('invalid-argument', '--keep-base and --onto each name the new base. Drop one of them.');
  }
}

/** A branch that was named is checked out even if it needs no rebase. */
async function stayUpToDate(
  parts: RepositoryParts,
  { branch, tip }: RebaseTarget,
  options: RebaseOptions,
  stash: Stash | undefined,
): Promise<SequenceResult> {
  const pacer = new Pacer(options);
  const head = await readHead(parts);
  const { tree } = await readCommit(parts.objects, tip);
  const run = { finished: [], tip: { id: tip, tree } };
  const switches = options.branch !== undefined && (branch ?? tip) !== valueOfHead(head);
  if (switches && !options.dryRun) {
    const message = rebaseReflog(parts, '', `checkout ${options.branch}`);
    const refs = [{ name: 'HEAD', from: valueOfHead(head), to: branch ?? tip, message }];
    await runTransaction(
      parts,
      { ...transactionFor(parts, { command: 'rebase', head, run, stash }, pacer), refs },
      pacer,
    );
    await tellHook(parts, 'post-checkout', [head.id ?? parts.objects.format.noId, tip, '1'], {
      signal: options.signal,
    });
  }
  const result = resultOfRun(run, { step: 0, total: 0 });
  return {
    operation: 'rebase',
    outcome: 'up-to-date',
    inProgress: false,
    ...result,
    notices: [],
    autostash: await restoreAutostash(parts),
  };
}

async function rebaseTarget(
  parts: RepositoryParts,
  target: RebaseTarget,
  options: RebaseOptions,
): Promise<SequenceResult> {
  const { branch, dryRun, signal } = options;
  const pacer = new Pacer(options);
  const stash = await stashOrRefuse(parts, options, pacer);
  const keepsCommits = !options.force && !options.signoff;
  if (keepsCommits && options.keepEmpty !== false && (await isUpToDate(parts, target, pacer))) {
    return stayUpToDate(parts, target, options, stash);
  }
  if (options.verify !== false && !dryRun) {
    await askHook(parts, 'pre-rebase', [target.names.upstream, ...(branch === undefined ? [] : [branch])], { signal });
  }
  const { sequence, settled, notices, summary } = await planRebase(parts, target, { ...options, keepsCommits }, pacer);
  const result = await (dryRun ? rehearse : advance)(parts, sequence, { command: 'rebase', stash });
  return { ...result, commits: [...settled, ...result.commits], notices: [...notices, ...result.notices], summary };
}

export async function startRebase(repository: Repository, options: RebaseOptions): Promise<SequenceResult> {
  const parts = partsOf(repository);
  checkOptions(options);
  workTreeDirectory(parts);
  const { notices } = await settleInterruption(parts, options.dryRun);
  await refuseIfUnderWay(parts);
  const pick = await findSavedPick(parts);
  if (pick) throw alreadyUnderWay(pick);
  const target = await readTarget(parts, options);
  if (target.branch) {
    await refuseIfReserved(parts, target.branch);
    await refuseIfUsedElsewhere(parts, target.branch);
  }
  const result = await rebaseTarget(parts, target, options);
  return { ...result, notices: [...notices, ...result.notices] };
}
