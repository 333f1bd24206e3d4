import { TEMPORARY_PREFIX } from '../../repository/fs/files.js';
import { joinPath } from '../../repository/fs/locations.js';
import { isRootRef } from '../../repository/refs/ref-names.js';
import type { RepositoryParts } from '../../repository/repository.js';
import type { ObjectId } from '../../tree/object-store.js';
import { directoriesAround } from '../../tree/paths.js';

/**
 * The files in git's directory that say what is under way, such as `MERGE_HEAD` and `rebase-merge/onto`. Some, such as
 * `ORIG_HEAD` and `AUTO_MERGE`, are refs: under reftable they have no file, and only seem to here.
 */
export class StateFiles {
  constructor(private readonly parts: RepositoryParts) {}

  /** Not for a ref. */
  locate(name: string): string {
    return joinPath(this.parts.gitdir, name);
  }

  async has(name: string): Promise<boolean> {
    if (isRootRef(name)) return (await this.read(name)) !== undefined;
    return (await this.parts.files.lstat(this.locate(name))) !== undefined;
  }

  read(name: string): Promise<string | undefined> {
    return isRootRef(name) ? this.parts.refs.readRootRef(name) : this.parts.files.readText(this.locate(name));
  }

  /** The ids in a file such as `MERGE_HEAD`; none if it is missing. */
  async ids(name: string): Promise<ObjectId[]> {
    return (await this.read(name))?.split(/\s+/).filter(this.parts.objects.format.isId) ?? [];
  }

  /** Undefined removes the file. */
  async write(name: string, text: string | undefined): Promise<void> {
    if (isRootRef(name)) return this.parts.refs.writeRootRef(name, text);
    if (text === undefined) return this.removeFile(name);
    const { files, programs } = this.parts;
    // Off the real disk: memfs counts a file that is renamed over another twice, and then never removes the directory.
    if (!programs && name.includes('/')) await files.remove(this.locate(name));
    return files.write(this.locate(name), text);
  }

  async remove(...names: readonly string[]): Promise<void> {
    for (const name of names) await this.write(name, undefined);
  }

  /** A directory goes with its last file, since git takes even an empty `rebase-merge` for a rebase. */
  private async removeFile(name: string): Promise<void> {
    const { files } = this.parts;
    await files.remove(this.locate(name));
    for (const directory of directoriesAround(name)) {
      const path = this.locate(directory);
      const left = await files.list(path);
      // What a killed process left half written must not keep the directory alive.
      if (!left.every((file) => file.startsWith(TEMPORARY_PREFIX))) return;
      for (const file of left) await files.remove(joinPath(path, file));
      await files.removeEmptyDirectory(path);
    }
  }
}
