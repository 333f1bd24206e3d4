// A rebase needs a work tree with no changes to tracked files, or else stashes them.
import { Index } from '../../../repository/index/index-file.js';
import type { RepositoryParts } from '../../../repository/repository.js';
import { refusePaths } from '../../../repository/worktree/refusal.js';
import type { Pacer } from '../../../tree/pacer.js';
import { createStash, type Stash, storeUnstaged } from '../../stash/create-stash.js';
import { readHead } from '../../state/head.js';
import { refuseIfStaged } from '../../transaction/staged-changes.js';
import type { RebaseOptions } from '../types.js';

export async function refuseIfUnstaged(
  parts: RepositoryParts,
  index: Index,
  advice: string,
  pacer: Pacer,
): Promise<void> {
  const paths = [...(await storeUnstaged(parts, index, pacer)).keys()];
  if (paths.length > 0) throw refusePaths('uncommitted-changes', 'These files have unstaged changes', paths, advice);
}

/** Undefined if there are no changes. Writes objects, and nothing else. */
export async function stashOrRefuse(
  parts: RepositoryParts,
  options: RebaseOptions,
  pacer: Pacer,
): Promise<Stash | undefined> {
  const head = await readHead(parts);
  if (options.autostash ?? parts.config.boolean('rebase.autoStash')) return createStash(parts, head, pacer);
  const index = await Index.read(parts);
  await refuseIfStaged(parts, index, head, 'The rebase');
  await refuseIfUnstaged(parts, index, 'Commit or stash them, or rebase with --autostash.', pacer);
  return undefined;
}
