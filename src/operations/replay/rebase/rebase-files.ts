// The files in `rebase-merge`, where git keeps a rebase.

import { quoteForShell } from '../../../repository/host.js';
import { authorEnvironment } from '../../../repository/programs/environment.js';
import type { RepositoryParts } from '../../../repository/repository.js';
import type { ObjectId } from '../../../tree/object-store.js';
import { mustSign } from '../../commit/create-commit.js';
import { printStrategyOptions } from '../../merge-commits/strategy-options.js';
import { StateFiles } from '../../state/state-files.js';
import { AUTOSTASH_FILE } from '../sequence/check-out-run.js';
import { readStrategy } from '../sequence/saved-strategy.js';
import { onlyGitGoesOn, type StateChanges } from '../sequence/sequence.js';
import type { StoppedStep } from '../steps/run-steps.js';
import type { StepOptions } from '../steps/step.js';

const DETACHED = 'detached HEAD';

/** The files that stand for what only git does, each with the words for it. */
const ONLY_GIT: Readonly<Record<string, string>> = {
  amend: 'has stopped to edit a commit',
  'current-fixups': 'is squashing commits',
  'update-refs': 'has --update-refs',
  'refs-to-delete': 'has --rebase-merges',
  'squash-onto': 'has --root',
  cdate_is_adate: 'has --committer-date-is-author-date',
  ignore_date: 'has --reset-author-date',
  trailer: 'has --trailer',
};

/** What is fixed when a rebase starts. */
export interface RebaseBasics {
  /** The full name of the branch; undefined when a detached HEAD is rebased. */
  readonly branch: string | undefined;
  /** Where the branch stood. */
  readonly tip: ObjectId;
  readonly onto: ObjectId;
}

export function inRebaseDirectory(files: Readonly<Record<string, string | undefined>>): StateChanges {
  return new Map(Object.entries(files).map(([name, text]) => [`rebase-merge/${name}`, text]));
}

/** The first three are all that `git rebase --abort` needs. */
export function startFiles(
  parts: RepositoryParts,
  { branch, tip, onto }: RebaseBasics,
  options: StepOptions,
): StateChanges {
  const { rerereAutoUpdate } = options;
  const when = (isOn: boolean | undefined, text = ''): string | undefined => (isOn ? text : undefined);
  const strategyOptions = printStrategyOptions(options).map((text) => `"${text}"`);
  return inRebaseDirectory({
    'head-name': `${branch ?? DETACHED}\n`,
    onto: `${onto}\n`,
    'orig-head': `${tip}\n`,
    interactive: '',
    'no-reschedule-failed-exec': '',
    drop_redundant_commits: when(options.empty === 'drop'),
    keep_redundant_commits: when(options.empty === 'keep'),
    signoff: when(options.signoff, '--signoff\n'),
    gpg_sign_opt: when(mustSign(parts, options), `-S${options.signingKey ?? ''}\n`),
    allow_rerere_autoupdate: when(
      rerereAutoUpdate !== undefined,
      `--${rerereAutoUpdate ? '' : 'no-'}rerere-autoupdate\n`,
    ),
    strategy: when(strategyOptions.length > 0, 'ort\n'),
    strategy_opts: when(strategyOptions.length > 0, `${strategyOptions.join(' ')}\n`),
  });
}

/** What git needs to commit the step that stopped. Without a step, these files are removed. */
export function stopFiles(stopped?: StoppedStep, message?: string): StateChanges {
  const variables = stopped && Object.entries(authorEnvironment(stopped.draft.author));
  const id = stopped && `${stopped.commit}\n`;
  const files = inRebaseDirectory({
    'author-script': variables?.map(([name, value = '']) => `${name}=${quoteForShell(value)}\n`).join(''),
    message,
    patch: undefined,
    'stopped-sha': id,
  });
  // A revert that was staged during a stop ends with that step.
  files.set('REVERT_HEAD', undefined);
  return files.set('REBASE_HEAD', id).set('CHERRY_PICK_HEAD', stopped?.reason === 'empty' ? id : undefined);
}

/** The names of the files in a directory of git's. The three that say how to abort come last. */
export async function filesIn({ files, gitdir }: RepositoryParts, directory: string): Promise<string[]> {
  const isBasic = (name: string): number => Number(['head-name', 'onto', 'orig-head'].includes(name));
  const names = (await files.list(`${gitdir}/${directory}`)).sort((a, b) => isBasic(a) - isBasic(b));
  return names.map((name) => `${directory}/${name}`).filter((name) => name !== AUTOSTASH_FILE);
}

/** Undefined if they were never written, or are gone already. */
export async function readBasics(
  parts: RepositoryParts,
  directory = 'rebase-merge',
): Promise<RebaseBasics | undefined> {
  const state = new StateFiles(parts);
  const name = (await state.read(`${directory}/head-name`))?.trim();
  const [[tip], [onto]] = [await state.ids(`${directory}/orig-head`), await state.ids(`${directory}/onto`)];
  return name && tip && onto ? { branch: name.startsWith('refs/') ? name : undefined, tip, onto } : undefined;
}

/** Refuses a rebase that only git can go on with. */
export async function readRebaseOptions(parts: RepositoryParts): Promise<StepOptions> {
  const state = new StateFiles(parts);
  const read = async (name: string): Promise<string | undefined> => (await state.read(`rebase-merge/${name}`))?.trim();
  const has = (name: string): Promise<boolean> => state.has(`rebase-merge/${name}`);
  for (const [name, what] of Object.entries(ONLY_GIT)) if (await has(name)) throw onlyGitGoesOn('rebase', what);
  // Git once wrote ` --ours`, and then `'--ours'`; now it writes `"ours"`.
  const strategyOptions = ((await read('strategy_opts'))?.match(/"[^"]*"|'[^']*'|\S+/g) ?? []).map((text) =>
    text.replace(/^["']?(?:--)?|["']$/g, ''),
  );
  const [signoff, key] = [await has('signoff'), await read('gpg_sign_opt')];
  const autoUpdate = await read('allow_rerere_autoupdate');
  return {
    rerereAutoUpdate: autoUpdate === undefined ? undefined : !autoUpdate.startsWith('--no-'),
    ...readStrategy('rebase', await read('strategy'), strategyOptions),
    empty: (await has('drop_redundant_commits')) ? 'drop' : (await has('keep_redundant_commits')) ? 'keep' : 'stop',
    allowEmpty: true,
    fastForward: !signoff,
    signoff,
    sign: key !== undefined,
    signingKey: key?.slice('-S'.length) || undefined,
  };
}
