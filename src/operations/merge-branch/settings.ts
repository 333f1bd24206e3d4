import { PlaitError } from '../../errors.js';
import type { Config } from '../../repository/config/config.js';
import type { RepositoryParts } from '../../repository/repository.js';
import { withAdvice } from '../state/merge-state.js';
import type { MergeBranchOptions } from './types.js';

const STRATEGIES: ReadonlyMap<string, MergeBranchOptions['strategy']> = new Map([
  ['ort', 'ort'],
  ['recursive', 'ort'],
  ['ours', 'ours'],
]);

/** What each flag of `branch.NAME.mergeOptions` means. Those that only change what is printed mean nothing here. */
const BRANCH_FLAGS: ReadonlyMap<string, MergeBranchOptions> = new Map<string, MergeBranchOptions>([
  ['--ff', { fastForward: true }],
  ['--no-ff', { fastForward: false }],
  ['--ff-only', { fastForward: 'only' }],
  ['--commit', { commit: true }],
  ['--no-commit', { commit: false }],
  ['--squash', { squash: true }],
  ['--no-squash', { squash: false }],
  ['--verify', { verify: true }],
  ['--no-verify', { verify: false }],
  ['--log', { log: true }],
  ['--no-log', { log: false }],
  ['--signoff', { signoff: true }],
  ['--no-signoff', { signoff: false }],
  ['--allow-unrelated-histories', { allowUnrelatedHistories: true }],
  ['-Xours', { favor: 'ours' }],
  ['-Xtheirs', { favor: 'theirs' }],
  ...[...STRATEGIES].map(([name, strategy]) => [`-s${name}`, { strategy }] as const),
  ...['--edit', '--no-edit', '--stat', '--no-stat', '-n', '--quiet', '-q'].map((flag) => [flag, {}] as const),
]);

function branchOptions(config: Config, branch: string): MergeBranchOptions[] {
  const key = `branch.${branch}.mergeOptions`;
  return (config.get(key)?.match(/(?:-[sX]\s+)?\S+/g) ?? []).map((flag) => {
    const options = BRANCH_FLAGS.get(flag.replace(/\s+/, '').replace('--strategy=', '-s'));
    if (options) return options;
    throw new PlaitError('unsupported', `Plait does not support '${flag}' in ${key}. Remove it, or use git for this.`);
  });
}

function configuredLog(config: Config): boolean | number {
  const key = config.get('merge.log') === undefined ? 'merge.summary' : 'merge.log';
  return /\d/.test(config.get(key) ?? '') ? Math.max(config.integer(key) ?? 0, 0) : config.boolean(key) === true;
}

function configuredStrategy(config: Config): MergeBranchOptions['strategy'] {
  const name = config.get('pull.twohead') ?? 'ort';
  if (STRATEGIES.has(name)) return STRATEGIES.get(name);
  throw new PlaitError('unsupported', `Plait lacks the strategy '${name}' of pull.twohead. Add -s ort, or use git.`);
}

/** The options, with git's settings in place of those not given. */
export function withSettings(given: MergeBranchOptions, config: Config, branch: string): MergeBranchOptions {
  if (config.boolean('merge.verifySignatures')) {
    throw new PlaitError(
      'unsupported',
      'Plait cannot verify signatures, as merge.verifySignatures asks. Use git for this.',
    );
  }
  const options: MergeBranchOptions = Object.assign(
    { fastForward: config.booleanOr('merge.ff', ['only']) ?? true, log: configuredLog(config) },
    ...branchOptions(config, branch),
    Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)),
  );
  if (options.squash && (given.fastForward === false || given.commit)) {
    const other = given.commit ? 'commit (--commit)' : 'fastForward: false (--no-ff)';
    throw new PlaitError(
      'invalid-argument',
      `squash makes no commit, so it cannot go with ${other}. Drop one of them.`,
    );
  }
  const strategy = options.strategy ?? configuredStrategy(config);
  return { ...options, strategy, ...(strategy === 'ours' && { fastForward: false }) };
}

/** For a merge with conflicts: a line about each setting by which git might have settled them. */
export async function ignoredSettings({ config, files, commonDir }: RepositoryParts): Promise<string[]> {
  const notes: string[] = [];
  if (config.boolean('merge.renormalize')) {
    notes.push('Plait does not apply merge.renormalize. If line endings conflict, merge with -X ignore-cr-at-eol.');
  }
  if (config.boolean('rerere.enabled') ?? (await files.stat(`${commonDir}/rr-cache`))) {
    notes.push("Plait does not apply rerere.enabled. Run 'git rerere' first, to reuse and record resolutions.");
  }
  return notes;
}

/** Tells someone who counts on `merge.autoStash` why their changes are in the way. */
export function explainAutoStash(config: Config, error: unknown): unknown {
  const isInTheWay = error instanceof PlaitError && error.code === 'uncommitted-changes';
  if (!isInTheWay || !config.boolean('merge.autoStash')) return error;
  return withAdvice(error, "Plait does not apply merge.autoStash: run 'git stash' before, and 'git stash pop' after.");
}
