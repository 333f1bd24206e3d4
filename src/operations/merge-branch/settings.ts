import type { Algorithm } from '../../align/align.js';
import { PlaitError } from '../../errors.js';
import { badSetting, type Config } from '../../repository/config/config.js';
import { configuredHooks } from '../../repository/programs/configured-hooks.js';
import { checkMessageSettings } from '../commit/commit-message.js';
import { ALGORITHM_NAMES } from '../merge-commits/settings.js';
import type { MergeBranchOptions } from './types.js';
import { refuseUnsupportedSettings } from './unsupported-settings.js';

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
  ['--autostash', { autostash: true }],
  ['--no-autostash', { autostash: false }],
  ['-Xours', { favor: 'ours' }],
  ['-Xtheirs', { favor: 'theirs' }],
  ['-Xrenormalize', { renormalize: true }],
  ['-Xno-renormalize', { renormalize: false }],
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

/** `git merge` reads this setting, and `git merge-tree` does not. */
function configuredAlgorithm(config: Config): Algorithm | undefined {
  const name = config.get('diff.algorithm');
  if (name === undefined) return undefined;
  const algorithm = ALGORITHM_NAMES.get(name.toLowerCase());
  if (!algorithm) throw badSetting('diff.algorithm', name, `one of ${[...ALGORITHM_NAMES.keys()].join(', ')}`);
  return algorithm;
}

/** The options, with git's settings in place of those not given. */
export function withSettings(given: MergeBranchOptions, config: Config, branch: string): MergeBranchOptions {
  refuseUnsupportedSettings(config);
  // These are needed only for the commit, but a mistake in them should stop the merge before it changes anything.
  checkMessageSettings(config);
  configuredHooks(config);
  const options: MergeBranchOptions = Object.assign(
    {
      fastForward: config.booleanOr('merge.ff', ['only']) ?? true,
      autostash: config.boolean('merge.autoStash'),
      log: configuredLog(config),
      algorithm: configuredAlgorithm(config),
    },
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
