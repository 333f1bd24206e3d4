import { PlaitError } from '../../errors.js';
import type { Repository } from '../repository.js';
import type { MergeCommitsOptions, MergeCommitsResult } from './types.js';

export async function mergeCommits(
  _repository: Repository,
  _options: MergeCommitsOptions,
): Promise<MergeCommitsResult> {
  throw new PlaitError('unsupported', 'Trees cannot be merged yet.');
}
