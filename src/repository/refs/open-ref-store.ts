import { PlaitError } from '../../errors.js';
import { nameOf } from '../../tree/paths.js';
import { resolvePath } from '../fs/locations.js';
import { FilesStore } from './files-store.js';
import type { RefDirectories, RefSite, RefStore } from './ref-store.js';

/** What `extensions.refStorage` or `GIT_REFERENCE_BACKEND` says. */
export interface RefStorage {
  readonly kind: 'files' | 'reftable';
  /** The directory that holds the refs in place of git's own. */
  readonly path: string | undefined;
}

async function siteOf(directories: RefDirectories, path: string | undefined): Promise<RefSite> {
  if (!path) return { ...directories, storageOf: (gitdir) => gitdir };
  const { files, commonDir } = directories;
  const root = resolvePath(commonDir, path);
  if ((await files.stat(root))?.kind !== 'directory') {
    const advice = 'Restore it, or correct extensions.refStorage or GIT_REFERENCE_BACKEND.';
    throw new PlaitError('bad-config', `The directory of the refs, '${root}', is missing. ${advice}`, {
      paths: [root],
    });
  }
  return {
    ...directories,
    storageOf: (gitdir) => (gitdir === commonDir ? root : `${root}/worktrees/${nameOf(gitdir)}`),
  };
}

/** The code for reftable is loaded only for a repository that uses it. */
export async function openRefStore(directories: RefDirectories, { kind, path }: RefStorage): Promise<RefStore> {
  const site = await siteOf(directories, path);
  if (kind === 'files') return new FilesStore(site);
  const { ReftableStore } = await import('./reftable/reftable-store.js');
  return new ReftableStore(site);
}
