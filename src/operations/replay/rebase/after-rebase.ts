import { tellHook } from '../../../repository/programs/hooks.js';
import type { RepositoryParts } from '../../../repository/repository.js';
import { applyAutostash } from '../../stash/autostash.js';
import type { AutostashResult } from '../../stash/types.js';
import { AUTOSTASH_FILE } from '../sequence/check-out-run.js';
import { printLines } from '../sequence/todo-list.js';
import type { StepOptions } from '../steps/step.js';
import type { Aftermath } from '../types.js';
import { copyNotes } from './copy-notes.js';

export function restoreAutostash(parts: RepositoryParts): Promise<AutostashResult | undefined> {
  return applyAutostash(parts, { command: 'rebase', file: AUTOSTASH_FILE });
}

/** What follows once the branch has moved. `rewritten` has lines of `OLD NEW`. */
export async function afterRebase(
  parts: RepositoryParts,
  rewritten: readonly string[],
  options: StepOptions,
): Promise<Aftermath> {
  const notices = await copyNotes(parts, rewritten, options);
  if (rewritten.length > 0) {
    await tellHook(parts, 'post-rewrite', ['rebase'], { input: printLines(rewritten), signal: options.signal });
  }
  return { notices, autostash: await restoreAutostash(parts) };
}
