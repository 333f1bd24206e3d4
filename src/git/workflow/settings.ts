import { PlaitError } from '../../errors.js';
import type { Config } from '../config/config.js';
import type { MergeBranchOptions } from './types.js';

/** What each flag of `branch.NAME.mergeOptions` means. Those that only change what is printed mean nothing here. */
const BRANCH_FLAGS: ReadonlyMap<string, MergeBranchOptions> = new Map([
  ['--ff', { fastForward: true }],
  ['--no-ff', { fastForward: false }],
  ['--ff-only', { fastForward: 'only' }],
  ['--commit', { commit: true }],
  ['--no-commit', { commit: false }],
  ['--squash', { squash: true }],
  ['--no-squash', { squash: false }],
  ['--verify', { verify: true }],
  ['--no-verify', { verify: false }],
  ...['--edit', '--no-edit', '--stat', '--no-stat', '-n', '--no-log', '--quiet', '-q'].map(
    (flag) => [flag, {}] as const,
  ),
]);

function branchOptions(config: Config, branch: string): MergeBranchOptions[] {
  const key = `branch.${branch}.mergeOptions`;
  return (config.get(key)?.match(/\S+/g) ?? []).map((flag) => {
    const options = BRANCH_FLAGS.get(flag);
    if (options) return options;
    throw new PlaitError('unsupported', `Plait does not support '${flag}' in ${key}. Remove it, or use git for this.`);
  });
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
    { fastForward: config.booleanOr('merge.ff', ['only']) ?? true },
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
  return options;
}
