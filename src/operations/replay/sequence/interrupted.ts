import type { RepositoryParts } from '../../../repository/repository.js';
import { readJournal } from '../../transaction/journal.js';
import { describeRecovery, type Recovery, recover, refuseIfInterrupted } from '../../transaction/recover.js';

export interface Interruption {
  readonly recovery: Recovery;
  /** The command that was interrupted, such as `rebase --skip`. */
  readonly command?: string;
  readonly notices: readonly string[];
}

/** Undoes or finishes what a killed command left. A dry run is refused instead. */
export async function settleInterruption(parts: RepositoryParts, dryRun = false): Promise<Interruption> {
  if (dryRun) return refuseIfInterrupted(parts).then(() => ({ recovery: 'none', notices: [] }));
  const command = (await readJournal(parts))?.command;
  const recovery = await recover(parts);
  const finished = `'plait ${command}' was interrupted near its end, and has now been finished.`;
  const notice = recovery === 'finished' ? finished : describeRecovery(parts, recovery);
  return { recovery, command, notices: notice ? [notice] : [] };
}
