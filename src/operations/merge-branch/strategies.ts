import { PlaitError } from '../../errors.js';
import type { Config } from '../../repository/config/config.js';
import type { MergeBranchOptions } from './types.js';

type Strategy = NonNullable<MergeBranchOptions['strategy']>;

/** By the names that `-s` takes. */
export const STRATEGIES: ReadonlyMap<string, Strategy> = new Map([
  ['ort', 'ort'],
  ['recursive', 'ort'],
  ['ours', 'ours'],
  ['subtree', 'subtree'],
  ['octopus', 'octopus'],
]);

function configuredStrategy(config: Config, isOctopus: boolean): Strategy {
  const [key, usual] = isOctopus ? ['pull.octopus', 'octopus'] : ['pull.twohead', 'ort'];
  const name = config.get(key) ?? usual;
  const strategy = STRATEGIES.get(name);
  if (strategy) return strategy;
  throw new PlaitError('unsupported', `Plait lacks the strategy '${name}' of ${key}. Add -s ${usual}, or use git.`);
}

/** Fills in the strategy, and the options that follow from it. */
export function withStrategy(options: MergeBranchOptions, config: Config, isOctopus: boolean): MergeBranchOptions {
  const strategy = options.strategy ?? configuredStrategy(config, isOctopus);
  if (isOctopus && (strategy === 'ort' || strategy === 'subtree')) {
    const message = `The strategy '${strategy}' merges one branch at a time. Use -s octopus, or merge them one by one.`;
    throw new PlaitError('invalid-argument', message);
  }
  // A fast-forward would take their tree as it is.
  const neverFastForwards = strategy === 'ours' || strategy === 'subtree';
  return {
    ...options,
    strategy,
    ...(neverFastForwards && { fastForward: false }),
    ...(strategy === 'subtree' && { subtree: options.subtree || true }),
  };
}
