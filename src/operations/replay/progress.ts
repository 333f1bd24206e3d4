import { PlaitError } from '../../errors.js';
import type { RepositoryParts } from '../../repository/repository.js';
import type { Operation } from '../conflicts/types.js';
import { StateFiles } from '../state/state-files.js';
import { readSequence } from './resume.js';
import type { ReplayOperation } from './types.js';

async function readCount(parts: RepositoryParts, ...names: readonly string[]): Promise<number | undefined> {
  const state = new StateFiles(parts);
  for (const name of names) {
    const count = Number(await state.read(name));
    if (count > 0) return count;
  }
  return undefined;
}

/** How far a stopped operation has come, and which tool can go on with it. */
export async function readProgress(
  parts: RepositoryParts,
  operation: ReplayOperation,
): Promise<Pick<Operation, 'step' | 'total' | 'continueCommand'>> {
  try {
    return { ...(await readSequence(parts, operation, {})).position, continueCommand: `plait ${operation} --continue` };
  } catch (error) {
    if (!(error instanceof PlaitError)) throw error;
    const step = await readCount(parts, 'rebase-merge/msgnum', 'rebase-apply/next');
    const total = await readCount(parts, 'rebase-merge/end', 'rebase-apply/last');
    return { step, total, continueCommand: `git ${operation} --continue` };
  }
}
