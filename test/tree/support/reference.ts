import type { MergeCommitsResult } from 'plait-merge/git';
import { pathFromBytes } from '../../../src/tree/paths.js';
import { runGit } from '../../support/run.js';

/** The parts of a message's text that tools look for. The rest is in Plait's own words. */
const KEPT_TEXT =
  /^Auto-merging .*|^CONFLICT \(.*?\): (Merge conflict in .*|.* deleted in \S+ and modified in \S+\.(?= ))?/s;

export const keptPartOf = (text: string) => KEPT_TEXT.exec(text)?.[0] ?? '';

/** All that `git merge-tree` tells scripts of a merge. */
export function outcomeOf({
  clean,
  tree,
  conflicts,
  messages,
}: Pick<MergeCommitsResult, 'clean' | 'tree' | 'conflicts' | 'messages'>) {
  const stages = conflicts.flatMap(({ path, stages }) =>
    [stages.base, stages.ours, stages.theirs].flatMap((entry, index) =>
      entry ? `${entry.mode.toString(8)} ${entry.id} ${index + 1}\t${path}` : [],
    ),
  );
  return { clean, tree, stages, messages: messages.map((message) => ({ ...message, text: keptPartOf(message.text) })) };
}

/** Git 2.39 prints advice on submodules among its records. */
const SUBMODULE_ADVICE = /Recursive merging with submodules[^\0]*/g;

export type Outcome = ReturnType<typeof outcomeOf>;

/** Git can report that it moved a file out of a directory's way when the merge has deleted that file. Plait does not. */
function withoutPhantomMoves(outcome: Outcome): Outcome {
  const isPhantom = ({ type, paths }: Outcome['messages'][number]) =>
    type === 'CONFLICT (file/directory)' && !outcome.stages.some((stage) => stage.includes(`\t${paths[0]}`));
  return { ...outcome, messages: outcome.messages.filter((message) => !isPhantom(message)) };
}

/** Reads the output of `merge-tree --stdin`, up to a record that is cut off. */
function parseOutcomes(bytes: Uint8Array) {
  const fields = pathFromBytes(bytes).replace(SUBMODULE_ADVICE, '').split('\0').slice(0, -1);
  let position = 0;
  const next = () => fields[position++] ?? '';
  function untilEmpty<T>(read: (field: string) => T) {
    const items: T[] = [];
    for (let field = next(); field !== ''; field = next()) items.push(read(field));
    return items;
  }
  const outcomes: Outcome[] = [];
  while (true) {
    const outcome = {
      clean: next() === '1',
      tree: next(),
      stages: untilEmpty((stage) => stage),
      messages: untilEmpty((count) => ({
        paths: Array.from({ length: Number(count) }, next),
        type: next(),
        text: keptPartOf(next().slice(0, -1)),
      })),
    };
    if (position > fields.length) return outcomes;
    outcomes.push(withoutPhantomMoves(outcome));
  }
}

/** The outcomes of many merges, from as few runs of git as it can. A merge that crashes git is undefined. */
export function outcomesInGit(directory: string, pairs: string[][]) {
  const outcomes: (Outcome | undefined)[] = [];
  while (outcomes.length < pairs.length) {
    const input = pairs.slice(outcomes.length).map((pair) => `${pair.join(' ')}\n`);
    const args = ['merge-tree', '--stdin', '--messages', '--allow-unrelated-histories'];
    const { status, bytes, stderr } = runGit(directory, args, { input: input.join('') });
    // A failed assertion ends git by a signal, which leaves no status.
    if (status !== 0 && status !== null) throw new Error(`git merge-tree failed: ${stderr}`);
    outcomes.push(...parseOutcomes(bytes), ...(status === null ? [undefined] : []));
  }
  return outcomes;
}
