import { checkType } from '../../arguments.js';
import { partsOf, type Repository } from '../../repository/repository.js';
import { readCommit } from '../../tree/commit.js';
import type { ObjectId } from '../../tree/object-store.js';
import { checkReplayOptions, checkSelection } from './check-options.js';
import { resultOfRun } from './steps/run-result.js';
import { runSteps } from './steps/run-steps.js';
import { selectCommits } from './steps/select-commits.js';
import { overriding, type Step, type StepOptions } from './steps/step.js';
import type { ReplayCommitsOptions, ReplayResult } from './types.js';

export async function replayCommits(
  repository: Repository,
  given: ReplayCommitsOptions,
): Promise<ReplayResult & { readonly commit: ObjectId }> {
  const parts = partsOf(repository);
  checkReplayOptions(given);
  checkSelection(given);
  checkType('options.onto', given.onto, 'string');
  const { id } = await parts.revisions.commit(given.onto);
  const { commits } = await selectCommits(parts, given.commits, 'parents-first');
  const steps = commits.map((commit): Step => ({ action: 'pick', commit }));
  const options = overriding<StepOptions>({ empty: 'drop', allowEmpty: true, fastForward: !given.signoff }, given);
  const run = await runSteps(parts, { from: { id, tree: (await readCommit(parts.objects, id)).tree }, steps, options });
  return { ...resultOfRun(run, { step: run.finished.length + 1, total: steps.length }), commit: run.tip.id ?? id };
}
