import type { MergeCommitsResult } from 'plait-merge/git';
import { pathFromBytes } from '../../../src/tree/paths.js';
import { runGit } from '../../support/run.js';

/** All that `git merge-tree` tells of a merge. */
export function outcomeOf({ clean, tree, conflicts, messages }: MergeCommitsResult) {
  const stages = conflicts.flatMap(({ path, stages }) =>
    [stages.base, stages.ours, stages.theirs].flatMap((entry, index) =>
      entry ? `${entry.mode.toString(8)} ${entry.id} ${index + 1}\t${path}` : [],
    ),
  );
  return { clean, tree, stages, messages };
}

/** Git 2.39 prints advice on submodules among its records. */
const SUBMODULE_ADVICE = /Recursive merging with submodules[^\0]*/g;

/** The outcomes of many merges, from one run of git. */
export function outcomesInGit(directory: string, pairs: string[][]) {
  const input = pairs.map((pair) => `${pair.join(' ')}\n`).join('');
  const args = ['merge-tree', '--stdin', '--messages', '--allow-unrelated-histories'];
  const { status, bytes, stderr } = runGit(directory, args, { input });
  if (status !== 0) throw new Error(`git merge-tree failed: ${stderr}`);
  const fields = pathFromBytes(bytes).replace(SUBMODULE_ADVICE, '').split('\0').reverse();
  const next = () => fields.pop() as string;
  function untilEmpty<T>(read: (field: string) => T) {
    const items: T[] = [];
    for (let field = next(); field !== ''; field = next()) items.push(read(field));
    return items;
  }
  return pairs.map(() => ({
    clean: next() === '1',
    tree: next(),
    stages: untilEmpty((stage) => stage),
    messages: untilEmpty((count) => ({
      paths: Array.from({ length: Number(count) }, next),
      type: next(),
      text: next().slice(0, -1),
    })),
  }));
}
