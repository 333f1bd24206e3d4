import type { RepositoryParts } from '../../../repository/repository.js';
import { readCommit, readCommitText } from '../../../tree/commit.js';
import { diffTrees } from '../../../tree/diff-trees.js';
import { findMergeBases } from '../../../tree/merge-bases.js';
import type { Pacer } from '../../../tree/pacer.js';
import { summarize } from '../../merge-branch/diffstat.js';
import type { FileSummary } from '../../merge-branch/types.js';
import { type TodoStep, withLine } from '../sequence/todo-list.js';
import { isEmptyCommit } from '../steps/run-steps.js';
import { overriding, type StepOptions } from '../steps/step.js';
import type { RebaseOptions, ReplayedCommit } from '../types.js';
import { listPicks } from './list-picks.js';
import { RebaseSequence } from './rebase-sequence.js';
import { checkRebaseSettings } from './rebase-settings.js';
import type { RebaseTarget } from './rebase-target.js';

export interface RebasePlan {
  readonly sequence: RebaseSequence;
  /** The commits that need no step: those that are dropped beforehand, and those that stay as they are. */
  readonly settled: readonly ReplayedCommit[];
  readonly notices: readonly string[];
  readonly summary: readonly FileSummary[] | undefined;
}

async function summarizeNewBase(
  parts: RepositoryParts,
  { tip, onto }: RebaseTarget,
  pacer: Pacer,
): Promise<FileSummary[]> {
  const { objects } = parts;
  const [base] = await findMergeBases(objects, { ours: [tip], theirs: [onto] }, pacer);
  const before = base ? (await readCommit(objects, base)).tree : objects.format.emptyTree;
  return summarize(parts, await diffTrees(objects, before, (await readCommit(objects, onto)).tree), pacer);
}

export async function planRebase(
  parts: RepositoryParts,
  target: RebaseTarget,
  given: RebaseOptions & { readonly keepsCommits: boolean },
  pacer: Pacer,
): Promise<RebasePlan> {
  const { objects, config } = parts;
  const { commits, dropped, hasMerges } = await listPicks(parts, target, given, pacer);
  const notices = checkRebaseSettings(config, given, hasMerges);
  const summary =
    (given.summary ?? config.boolean('rebase.stat')) ? await summarizeNewBase(parts, target, pacer) : undefined;
  const word = config.boolean('rebase.abbreviateCommands') ? 'p' : 'pick';
  const settled = [...dropped];
  const done: string[] = [];
  const todo: TodoStep[] = [];
  let base = target.onto;
  for (const { id, parents } of commits) {
    const listed = await withLine(parts, { action: 'pick', commit: id }, `${word} ${id} #`);
    const step = (await isEmptyCommit(parts, id)) ? { ...listed, line: `${listed.line} # empty` } : listed;
    if (given.keepsCommits && todo.length === 0 && parents[0] === base) {
      base = id;
      done.push(step.line);
      settled.push({ oldId: id, newId: id, subject: (await readCommitText(objects, id)).subject });
    } else todo.push(step);
  }
  const start = { id: base, tree: (await readCommit(objects, base)).tree, name: target.names.onto };
  const defaults: StepOptions = { empty: 'drop', allowEmpty: true, fastForward: given.keepsCommits };
  const options = overriding(defaults, given);
  return {
    sequence: new RebaseSequence(parts, options, { ...target, start, done, todo, rewritten: [] }),
    settled,
    notices,
    summary,
  };
}
