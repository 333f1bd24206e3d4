import { PlaitError } from '../../errors.js';
import type { ObjectId } from '../../tree/object-store.js';
import { isPseudoRef, isRefPath } from './ref-names.js';
import type { RefDirectories, ReflogEntry, RefStore, RefValue } from './ref-store.js';
import { parseRef } from './ref-text.js';

const MAX_SYMBOLIC_DEPTH = 5;

export interface ResolvedRef {
  /** The ref at the end of any symbolic ones: for `HEAD`, its branch, or `HEAD` when detached. */
  readonly name: string;
  /** Undefined when there is no such ref, as on a branch with no commits yet. */
  readonly id: ObjectId | undefined;
}

/** Reads refs by full name, such as `HEAD`, `ORIG_HEAD` or `refs/heads/main`, always as they are now. */
export class RefReader {
  constructor(
    protected readonly store: RefStore,
    private readonly directories: RefDirectories,
  ) {}

  /** Follows symbolic refs. */
  async resolve(start: string): Promise<ResolvedRef> {
    if (!isRefPath(start))
      throw new PlaitError('invalid-argument', `'${start}' is not the full name of a ref, such as refs/heads/main.`);
    let name = start;
    for (let depth = 0; depth < MAX_SYMBOLIC_DEPTH; depth++) {
      const value = await (isPseudoRef(name) ? this.readPseudoRef(name) : this.store.read(name));
      if (!value || 'id' in value) return { name, id: value?.id };
      name = value.target;
    }
    const advice = "Point it elsewhere with 'git symbolic-ref'.";
    throw new PlaitError('corrupt', `${start} is damaged: it leads through too many symbolic refs. ${advice}`);
  }

  /** The ref's id or, if it is symbolic, the name of the ref that it leads to. */
  async readValue(name: string): Promise<string | undefined> {
    const resolved = await this.resolve(name);
    return resolved.name === name ? resolved.id : resolved.name;
  }

  /** The branch that the work tree with this git directory is on. */
  branchOfWorkTree(gitdir: string): Promise<string | undefined> {
    return this.store.branchOfWorkTree(gitdir);
  }

  /** The names of the refs under a directory such as `refs/replace`. */
  namesIn(directory: string): Promise<string[]> {
    return this.store.namesIn(directory);
  }

  /** The newest entry comes first. */
  reflog(name: string): Promise<ReflogEntry[]> {
    return this.store.reflog(name);
  }

  /** Changes whenever an entry is added to the ref's reflog. */
  reflogMark(name: string): Promise<string> {
    return this.store.reflogMark(name);
  }

  /** A root ref such as ORIG_HEAD, as the text of its file. */
  readRootRef(name: string): Promise<string | undefined> {
    return this.store.readRootRef(name);
  }

  /** Its first id. A failed fetch leaves FETCH_HEAD empty. */
  private async readPseudoRef(name: string): Promise<RefValue | undefined> {
    const { files, format, gitdir } = this.directories;
    const value = parseRef(format, (await files.readText(`${gitdir}/${name}`)) ?? '');
    return value && 'id' in value ? value : undefined;
  }
}
