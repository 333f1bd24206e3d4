import type { ConflictChange, Operation } from 'plait-merge/git';
import type { OpenFile } from '../file/open-file.js';

/** Where one file is read from and written to. */
export interface Store {
  /** Reads the file as it is now. The next change starts from that. */
  load(): Promise<OpenFile>;
  /** Rejects with `changed-meanwhile` if something else has changed the file since it was loaded or saved. */
  save(change: ConflictChange): Promise<void>;
  /** Where the file is on disk. */
  readonly location?: string;
  /** Removes rerere's record of how the file was settled. */
  forget?(): Promise<void>;
}

/** The files to settle, and what they are part of. */
export interface Workspace {
  /** Undefined outside a repository. */
  readonly operation: Operation | undefined;
  readonly stores: readonly Store[];
  /** Git's `core.editor`. */
  readonly editorSetting: string | undefined;
}

export async function loadFiles({ stores }: Workspace): Promise<OpenFile[]> {
  const files: OpenFile[] = [];
  for (const store of stores) files.push(await store.load());
  return files;
}
