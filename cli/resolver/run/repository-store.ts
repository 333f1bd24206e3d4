import { join } from 'node:path';
import {
  type ConflictedFile,
  type ConflictStatus,
  type Repository,
  readConflictedFile,
  saveConflictedFile,
  type UnmergedPath,
} from 'plait-merge/git';
import { findRememberedResolution, forgetResolution, type RememberedResolution } from '#internal';
import { openFile } from '../file/open-file.js';
import type { Store } from './workspace.js';

export function repositoryStore(repository: Repository, status: ConflictStatus, unmerged: UnmergedPath): Store {
  let latest: ConflictedFile | undefined;
  let remembered: RememberedResolution | undefined;
  async function read(): Promise<ConflictedFile> {
    latest = await readConflictedFile(repository, latest ?? unmerged);
    return latest;
  }
  return {
    location: join(repository.dir ?? '', unmerged.path),
    async load() {
      const file = await read();
      remembered = await findRememberedResolution(repository, file);
      return openFile({ ...file, remembered, names: status.operation.names, entry: file }, status.unmerged);
    },
    async forget() {
      if (remembered) await forgetResolution(repository, unmerged.path, remembered);
    },
    async save(change) {
      latest = await saveConflictedFile(repository, latest ?? (await read()), change);
    },
  };
}
