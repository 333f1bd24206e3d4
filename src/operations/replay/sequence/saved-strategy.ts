import { PlaitError } from '../../../errors.js';
import { parseStrategyOptions } from '../../merge-commits/strategy-options.js';
import type { ReplayOperation, ReplayOptions } from '../types.js';
import { onlyGitGoesOn } from './sequence.js';

/** The `--strategy` and `-X` that an operation began with, as git's state holds them. */
export function readStrategy(
  operation: ReplayOperation,
  name: string | undefined,
  texts: readonly string[],
): ReplayOptions {
  if (name && name !== 'ort' && name !== 'recursive') throw onlyGitGoesOn(operation, `uses the strategy '${name}'`);
  try {
    return parseStrategyOptions(texts);
  } catch (error) {
    throw error instanceof PlaitError ? onlyGitGoesOn(operation, `has -X ${texts.join(' -X ')}`) : error;
  }
}
