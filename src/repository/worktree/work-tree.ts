import { PlaitError } from '../../errors.js';
import { type Entry, isRegularFile, MODE } from '../../tree/entry.js';
import { directoriesAround, nameOf, parentOf } from '../../tree/paths.js';
import { readContent } from '../../tree/read-object.js';
import type { Attributes } from '../attributes/attributes.js';
import { Converter } from '../convert/converter.js';
import { systemCode } from '../fs/failures.js';
import { type FileStat, TEMPORARY_PREFIX, type Timestamp } from '../fs/files.js';
import { joinPath } from '../fs/locations.js';
import { precompose } from '../fs/precompose.js';
import type { IndexEntry } from '../index/index-entry.js';
import type { Index } from '../index/index-file.js';
import type { RepositoryParts } from '../repository.js';
import { type DiskTraits, readDiskTraits } from './disk-traits.js';
import { refuseLink, refuseUnsafe, refuseWindowsNames } from './refusal.js';
import { foldCase, isSafePath, staysInsideOnWindows } from './safe-paths.js';
import { statProvesUnchanged } from './stat-cache.js';

const OURS = 2;
const IMPOSSIBLE_NAME = ['ENAMETOOLONG', 'EILSEQ', 'EINVAL'];

export function workTreeDirectory({ dir }: RepositoryParts): string {
  if (dir !== undefined) return dir;
  throw new PlaitError(
    'no-work-tree',
    "This repository has no work tree. Run this in a checkout, or merge with 'plait merge-tree' or mergeCommits.",
  );
}

export interface FileToWrite {
  readonly mode: number;
  /** As the repository stores it. */
  readonly content: Uint8Array;
  /** As the disk is to hold it, if that is known already. */
  readonly converted?: Uint8Array;
  readonly permissions?: number;
}

/** New entries by path; undefined removes one. */
type Updates = ReadonlyMap<string, Entry | undefined>;

/** The user's files, seen as git sees them. Paths are from the top. It never reads or writes through a link. */
export class WorkTree {
  readonly ignoresCase: boolean;
  private readonly dir: string;
  readonly attributes: Attributes;
  readonly converter: Converter;
  /** Directories seen to be real ones, as are all above them. */
  private readonly realDirectories = new Set(['']);

  private constructor(
    private readonly parts: RepositoryParts,
    private readonly disk: DiskTraits,
    private readonly index: Index,
    private readonly updates: Updates | undefined,
  ) {
    this.dir = workTreeDirectory(parts);
    this.ignoresCase = disk.ignoresCase;
    this.attributes = parts.attributes((path) => this.readAttributeFile(path));
    this.converter = new Converter(parts, this.attributes, disk.onWindows);
  }

  /** With `updates`, files are converted by the attributes that they will have once the index has those entries. */
  static async open(parts: RepositoryParts, index: Index, updates?: Updates): Promise<WorkTree> {
    return new WorkTree(parts, await readDiskTraits(parts, workTreeDirectory(parts)), index, updates);
  }

  /** The same for all the spellings that name one file here. */
  key(path: string): string {
    return this.ignoresCase ? foldCase(path) : path;
  }

  isSafe(path: string, mode?: number): boolean {
    return isSafePath(path, mode, this.disk.onWindows) && !this.isInGitDirectory(path);
  }

  /** Refuses the paths that are not safe, and tells those that are dangerous from those that Windows cannot hold. */
  checkSafe(files: readonly { readonly path: string; readonly mode?: number }[]): void {
    const refused = files.filter(({ path, mode }) => !this.isSafe(path, mode));
    const dangerous = refused.filter(
      ({ path, mode }) => !isSafePath(path, mode, false) || this.isInGitDirectory(path) || !staysInsideOnWindows(path),
    );
    if (dangerous.length > 0) throw refuseUnsafe(dangerous.map(({ path }) => path));
    if (refused.length > 0) throw refuseWindowsNames(refused.map(({ path }) => path));
  }

  /** The file or link that stands where `path` needs a directory. */
  async blockingParent(path: string): Promise<{ path: string; stat: FileStat } | undefined> {
    if (this.realDirectories.has(parentOf(path))) return undefined;
    for (const directory of [...directoriesAround(path)].reverse()) {
      if (this.realDirectories.has(directory)) continue;
      const stat = await this.lstat(directory);
      if (stat?.kind !== 'directory') return stat && { path: directory, stat };
      this.realDirectories.add(directory);
    }
    return undefined;
  }

  async stat(path: string): Promise<FileStat | undefined> {
    return (await this.blockingParent(path)) ? undefined : this.lstat(path);
  }

  async list(directory: string): Promise<string[]> {
    return (await this.parts.files.list(this.locate(directory))).map((name) => `${directory}/${name}`);
  }

  /** A file's bytes or a link's target. */
  async readRaw(path: string, stat: FileStat): Promise<Uint8Array | undefined> {
    if (stat.kind === 'symlink') return this.parts.files.readLink(this.locate(path));
    return stat.kind === 'file' ? this.parts.files.read(this.locate(path)) : undefined;
  }

  /** Stores a file or link as `git add` would, and stages nothing. `known` is the entry that it descends from. */
  async store(path: string, stat: FileStat, known: Entry | undefined): Promise<Entry> {
    const { objects } = this.parts;
    const mode = this.modeOf(stat, known?.mode ?? MODE.file);
    const raw = (await this.readRaw(path, stat)) ?? new Uint8Array();
    const committed = known && isRegularFile(known.mode) ? await readContent(objects, 'blob', known.id) : undefined;
    const content = isRegularFile(mode) ? await this.converter.toRepository(path, raw, committed) : raw;
    return { id: await objects.write({ type: 'blob', content }), mode };
  }

  /** The mode that `git add` would store. What the disk cannot tell is taken from `known`. */
  modeOf(stat: FileStat, known: number): number {
    if (stat.kind === 'symlink' || (this.disk.mayHoldLinksAsFiles && known === MODE.symlink)) return MODE.symlink;
    const isExecutable = this.disk.hasExecutableBit ? stat.permissions & 0o100 : known === MODE.executable;
    return isExecutable ? MODE.executable : MODE.file;
  }

  /** Whether what lies at `path` is a checkout of `entry`. Any directory will do for a submodule. */
  async holds(path: string, stat: FileStat, entry: Entry | undefined): Promise<boolean> {
    if (entry?.mode === MODE.submodule) return stat.kind === 'directory';
    const raw = entry && this.modeOf(stat, entry.mode) === entry.mode && (await this.readRaw(path, stat));
    if (!raw) return false;
    if ((await this.parts.objects.hash({ type: 'blob', content: raw })) === entry.id) return true;
    if (!isRegularFile(entry.mode) || !(await this.converter.converts(path))) return false;
    const blob = await readContent(this.parts.objects, 'blob', entry.id);
    return this.converter.isCheckoutOf(path, raw, blob);
  }

  /** As `holds`, but a file that the index vouches for is not read. */
  async isUnchanged(entry: IndexEntry, stat: FileStat, indexWrittenAt: Timestamp): Promise<boolean> {
    if (entry.intentToAdd) return false;
    const isVouchedFor =
      this.modeOf(stat, entry.mode) === entry.mode && statProvesUnchanged(entry, stat, indexWrittenAt);
    return isVouchedFor || this.holds(entry.path, stat, entry);
  }

  /** Replaces a file or link in one step. For a submodule, makes sure of its directory. */
  async write(path: string, file: FileToWrite): Promise<void> {
    const { files } = this.parts;
    const { mode, content, permissions } = file;
    const blocker = await this.blockingParent(path);
    if (blocker?.stat.kind === 'symlink') throw refuseLink(blocker.path, path);
    if (mode === MODE.submodule) return files.makeDirectories(this.locate(path));
    if (mode === MODE.symlink && this.disk.hasSymlinks) return files.writeLink(this.locate(path), content);
    const converted =
      file.converted ?? (isRegularFile(mode) ? await this.converter.toWorkTree(path, content) : content);
    await files.write(this.locate(path), converted, { mode: mode === MODE.executable ? 0o777 : 0o666, permissions });
  }

  /** Removes what `stat` found. A directory goes only if there are no files in it, so a submodule's checkout stays. */
  async remove(path: string, stat: FileStat | undefined): Promise<void> {
    if (stat?.kind === 'directory') await this.removeEmptyDirectories(path);
    else if (stat) await this.parts.files.remove(this.locate(path));
  }

  /**
   * Removes the directories that `paths` have left empty, but for those in `kept` and the one that the user
   * stands in.
   */
  async pruneAbove(paths: readonly string[], kept?: ReadonlySet<string>): Promise<void> {
    const directories = new Set(paths.flatMap((path) => [...directoriesAround(path)]));
    const start = precompose(this.parts.startDirectory);
    // The longest first, so that a directory comes before those around it.
    for (const directory of [...directories].sort((a, b) => b.length - a.length)) {
      if (kept?.has(directory) || precompose(this.locate(directory)) === start) continue;
      if ((await this.stat(directory))?.kind === 'directory')
        await this.parts.files.removeEmptyDirectory(this.locate(directory));
    }
    this.forgetDirectories();
  }

  /** Removes what a killed process left half written beside `paths`. */
  async removeTemporaryFiles(paths: readonly string[]): Promise<void> {
    for (const directory of new Set(paths.filter((path) => this.isSafe(path)).map(parentOf))) {
      if (directory !== '' && (await this.stat(directory))?.kind !== 'directory') continue;
      for (const path of await this.list(directory)) {
        if (nameOf(path).startsWith(TEMPORARY_PREFIX)) await this.parts.files.remove(this.locate(path));
      }
    }
  }

  /** Whether there are no files below `directory` but those that `isDoomed` accepts. */
  async holdsOnly(directory: string, isDoomed: (path: string) => boolean): Promise<boolean> {
    for (const path of await this.list(directory)) {
      const isDirectory = (await this.stat(path))?.kind === 'directory';
      if (!(isDirectory ? await this.holdsOnly(path, isDoomed) : isDoomed(path))) return false;
    }
    return true;
  }

  /** As in git, a checkout goes by the index first, and staging by the disk first. Each falls back on the other. */
  private async readAttributeFile(path: string): Promise<Uint8Array | undefined> {
    const { index, updates } = this;
    const isUpdated = updates?.has(path) === true;
    const entry = isUpdated
      ? updates.get(path)
      : index.entriesOf(path).find(({ stage }) => stage === 0 || stage === OURS);
    const stat = isUpdated || (updates && entry) ? undefined : await this.stat(path);
    if (stat?.kind === 'file') return this.readRaw(path, stat);
    return entry && isRegularFile(entry.mode) ? readContent(this.parts.objects, 'blob', entry.id) : undefined;
  }

  private async removeEmptyDirectories(directory: string): Promise<void> {
    if (!(await this.holdsOnly(directory, () => false))) return;
    for (const path of await this.list(directory)) await this.removeEmptyDirectories(path);
    await this.parts.files.removeEmptyDirectory(this.locate(directory));
    this.forgetDirectories();
  }

  /** A name that the disk cannot hold is simply not there, or a merge that failed on it could never be undone. */
  private lstat(path: string): Promise<FileStat | undefined> {
    return this.parts.files.lstat(this.locate(path)).catch((error: unknown) => {
      if (IMPOSSIBLE_NAME.includes(systemCode(error) ?? '')) return undefined;
      throw error;
    });
  }

  /** Git's directory may lie in the work tree under any name. */
  private isInGitDirectory(path: string): boolean {
    const location = this.key(`${this.locate(path)}/`);
    return [this.parts.gitdir, this.parts.commonDir].some(
      (directory) => directory.length > this.dir.length && location.startsWith(this.key(`${directory}/`)),
    );
  }

  private forgetDirectories(): void {
    this.realDirectories.clear();
    this.realDirectories.add('');
  }

  private locate(path: string): string {
    return joinPath(this.dir, path);
  }
}
