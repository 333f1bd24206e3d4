import {
  type ConflictedFile,
  type ConflictStatus,
  type Repository,
  readConflictedFile,
  saveConflictedFile,
  type UnmergedPath,
} from 'plait-merge/git';
import { openFile } from '../file/open-file.js';
import type { Store } from './workspace.js';

export function repositoryStore(repository: Repository, status: ConflictStatus, unmerged: UnmergedPath): Store {
  let latest: ConflictedFile | undefined;
  async function read(): Promise<ConflictedFile> {
    latest = await readConflictedFile(repository, latest ?? unmerged);
    return latest;
  }
  return {
    async load() {
      const file = await read();
      return openFile({ ...file, names: status.operation.names, entry: file }, status.unmerged);
    },
    async save(change) {
      latest = await saveConflictedFile(repository, latest ?? (await read()), change);
    },
  };
}
