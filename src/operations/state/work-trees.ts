import { PlaitError } from '../../errors.js';
import { shortRefName } from '../../repository/refs/ref-names.js';
import type { RepositoryParts } from '../../repository/repository.js';

/** The git directories of all work trees. A bare repository's own belongs to none. */
async function workTreeGitdirs({ files, commonDir, gitdir, dir, config }: RepositoryParts): Promise<string[]> {
  const linked = (await files.list(`${commonDir}/worktrees`)).map((name) => `${commonDir}/worktrees/${name}`);
  const isBare = config.boolean('core.bare') ?? (gitdir === commonDir && dir === undefined);
  return isBare ? linked : [commonDir, ...linked];
}

export async function isCheckedOut(parts: RepositoryParts, ref: string): Promise<boolean> {
  for (const gitdir of await workTreeGitdirs(parts)) {
    if ((await parts.refs.branchOfWorkTree(gitdir)) === ref) return true;
  }
  return false;
}

/** Moving a branch from under another work tree would make its files look like an undoing of the new commits. */
export async function refuseIfUsedElsewhere(parts: RepositoryParts, ref: string): Promise<void> {
  for (const gitdir of await workTreeGitdirs(parts)) {
    if (gitdir === parts.gitdir || (await parts.refs.branchOfWorkTree(gitdir)) !== ref) continue;
    const fault = `'${shortRefName(ref)}' is checked out in another work tree (see 'git worktree list').`;
    throw new PlaitError('operation-in-progress', `${fault} Work on it there, or switch that one to another branch.`);
  }
}

/** The files that list the branches to which a command with a detached HEAD will come back. */
const RESERVATIONS = [
  { file: 'rebase-merge/head-name', what: 'rebased', end: 'plait rebase --abort' },
  { file: 'rebase-merge/update-refs', what: 'rebased', end: 'git rebase --abort' },
  { file: 'rebase-apply/head-name', what: 'rebased', end: 'git rebase --abort' },
  { file: 'BISECT_START', what: 'bisected', end: 'git bisect reset' },
] as const;

/** When a rebase ends, it sets its branch to what it made, and any commit added meanwhile is dropped. */
export async function refuseIfReserved(parts: RepositoryParts, ref: string): Promise<void> {
  if (!ref.startsWith('refs/')) return;
  for (const gitdir of await workTreeGitdirs(parts)) {
    for (const { file, what, end } of RESERVATIONS) {
      const names = (await parts.files.readText(`${gitdir}/${file}`))?.split(/\r?\n/) ?? [];
      if (!names.some((name) => name === ref || `refs/heads/${name}` === ref)) continue;
      const where = gitdir === parts.gitdir ? '' : " in another work tree (see 'git worktree list')";
      const message = `'${shortRefName(ref)}' is being ${what}${where}. Finish that first, or end it with '${end}'.`;
      throw new PlaitError('operation-in-progress', message);
    }
  }
}
