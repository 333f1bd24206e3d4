import { PlaitError } from '../../errors.js';
import { type Config, parseBoolean } from '../../repository/config/config.js';
import { configuredHooks } from '../../repository/programs/configured-hooks.js';
import { shortRefName } from '../../repository/refs/ref-names.js';
import { partsOf, type Repository } from '../../repository/repository.js';
import { checkMessageSettings } from '../commit/commit-message.js';
import { configuredAlgorithm } from '../merge-commits/settings.js';
import type { BranchOptions, CommandChoices } from './branch-options.js';
import type { MergeBranchOptions } from './types.js';

async function branchOptions(config: Config, branch: string): Promise<BranchOptions> {
  const key = `branch.${branch}.mergeOptions`;
  const line = config.get(key);
  return line ? (await import('./branch-options.js')).parseBranchOptions(key, line) : { command: {} };
}

/** Git takes a value that it does not know for true. */
function configuredStat(config: Config): CommandChoices['stat'] {
  const value = config.get(config.lastKeyOf(['merge.stat', 'merge.diffstat']) ?? 'merge.stat') ?? 'true';
  return value === 'compact' ? value : parseBoolean(value) !== false;
}

/** What the settings ask of `plait merge` beyond the merge itself. */
export async function readCommandChoices(repository: Repository): Promise<CommandChoices> {
  const { config, refs } = partsOf(repository);
  const { command } = await branchOptions(config, shortRefName((await refs.resolve('HEAD')).name));
  return { stat: configuredStat(config), ...command };
}

function configuredLog(config: Config): boolean | number {
  const key = config.get('merge.log') === undefined ? 'merge.summary' : 'merge.log';
  return /\d/.test(config.get(key) ?? '') ? Math.max(config.integer(key) ?? 0, 0) : config.boolean(key) === true;
}

/** The options, with git's settings in place of those not given. */
export async function withSettings(
  given: MergeBranchOptions,
  config: Config,
  branch: string,
): Promise<MergeBranchOptions> {
  // These are needed only for the commit, but a mistake in them should stop the merge before it changes anything.
  checkMessageSettings(config);
  configuredHooks(config);
  const { command: _, ...ofBranch } = await branchOptions(config, branch);
  const options: MergeBranchOptions = Object.assign(
    {
      fastForward: config.booleanOr('merge.ff', ['only']) ?? true,
      autostash: config.boolean('merge.autoStash'),
      verifySignatures: config.boolean('merge.verifySignatures'),
      log: configuredLog(config),
      algorithm: configuredAlgorithm(config),
    },
    ofBranch,
    Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)),
  );
  if (options.squash && (given.fastForward === false || given.commit)) {
    const other = given.commit ? 'commit (--commit)' : 'fastForward: false (--no-ff)';
    throw new PlaitError(
      'invalid-argument',
      `squash makes no commit, so it cannot go with ${other}. Drop one of them.`,
    );
  }
  return options;
}
