import { joinPath } from '../../repository/fs/locations.js';
import type { RepositoryParts } from '../../repository/repository.js';
import type { ObjectId } from '../../tree/object-store.js';
import { directoriesAround } from '../../tree/paths.js';

/** The files in git's directory that say what is under way, such as `MERGE_HEAD` and `rebase-merge/onto`. */
export class StateFiles {
  constructor(private readonly parts: RepositoryParts) {}

  locate(name: string): string {
    return joinPath(this.parts.gitdir, name);
  }

  async has(name: string): Promise<boolean> {
    return (await this.parts.files.lstat(this.locate(name))) !== undefined;
  }

  read(name: string): Promise<string | undefined> {
    return this.parts.files.readText(this.locate(name));
  }

  /** The ids in a file such as `MERGE_HEAD`; none if it is missing. */
  async ids(name: string): Promise<ObjectId[]> {
    return (await this.read(name))?.split(/\s+/).filter(this.parts.objects.format.isId) ?? [];
  }

  /** Undefined removes the file. */
  write(name: string, text: string | undefined): Promise<void> {
    return text === undefined ? this.remove(name) : this.parts.files.write(this.locate(name), text);
  }

  /** A directory goes with its last file, since git takes even an empty `rebase-merge` for a rebase. */
  async remove(...names: readonly string[]): Promise<void> {
    for (const name of names) {
      await this.parts.files.remove(this.locate(name));
      for (const directory of directoriesAround(name))
        await this.parts.files.removeEmptyDirectory(this.locate(directory));
    }
  }
}
