import { PlaitError } from '../../errors.js';
import type { ObjectFormat } from '../../tree/object-format.js';
import type { ObjectId } from '../../tree/object-store.js';
import { pathFromBytes } from '../../tree/paths.js';
import type { Files } from '../fs/files.js';
import { damagedFile } from '../objects/failures.js';
import { isFullRefName, isRefPath } from './ref-names.js';

const MAX_SYMBOLIC_DEPTH = 5;
const SHARED_BY_WORK_TREES = /^refs\/(?!bisect\/|worktree\/|rewritten\/)/;

export interface ResolvedRef {
  /** The ref at the end of any symbolic ones: for `HEAD`, its branch, or `HEAD` when detached. */
  readonly name: string;
  /** Undefined when there is no such ref, as on a branch with no commits yet. */
  readonly id: ObjectId | undefined;
}

export interface RefDirectories {
  readonly files: Files;
  readonly gitdir: string;
  readonly commonDir: string;
  readonly format: ObjectFormat;
}

/** Reads refs by full name, such as `HEAD`, `ORIG_HEAD` or `refs/heads/main`, always as they are now. */
export class RefFiles {
  private packed = { version: '', text: '' };

  constructor(protected readonly directories: RefDirectories) {}

  /** Follows symbolic refs. */
  async resolve(start: string): Promise<ResolvedRef> {
    if (!isRefPath(start)) throw new PlaitError('invalid-argument', `'${start}' is not the full name of a ref.`);
    let name = start;
    for (let depth = 0; depth < MAX_SYMBOLIC_DEPTH; depth++) {
      const text = await this.readLoose(this.pathOf(name));
      if (text === undefined) return { name, id: await this.readPacked(name) };
      const id = text.split(/\s/, 1)[0].toLowerCase();
      if (this.directories.format.isId(id)) return { name, id };
      const target = /^ref:[ \t]*([^\r\n]*)/.exec(text)?.[1] ?? '';
      // COMMIT_EDITMSG is only named like a ref, and a failed fetch leaves FETCH_HEAD empty.
      if (target === '' && !/^(?:refs\/|HEAD$)/.test(name)) return { name, id: undefined };
      if (!isFullRefName(target)) throw damagedFile(this.pathOf(name), 'it holds neither an id nor the name of a ref');
      name = target;
    }
    throw damagedFile(this.pathOf(start), 'it leads through too many symbolic refs');
  }

  /** The ref's id or, if it is symbolic, the name of the ref that it leads to. */
  async readValue(name: string): Promise<string | undefined> {
    const resolved = await this.resolve(name);
    return resolved.name === name ? resolved.id : resolved.name;
  }

  /** The branch that the work tree with this git directory is on. */
  async branchOfWorkTree(gitdir: string): Promise<string | undefined> {
    const text = await this.readLoose(`${gitdir}/HEAD`);
    return /^ref:[ \t]*([^\r\n]*)/.exec(text ?? '')?.[1];
  }

  /** The names of the refs under a directory such as `refs/replace`. */
  async namesIn(directory: string): Promise<string[]> {
    const { files } = this.directories;
    const names = new Set<string>();
    const directories = [directory];
    for (const parent of directories) {
      for (const name of (await files.list(this.pathOf(parent))).map((child) => `${parent}/${child}`)) {
        if ((await files.stat(this.pathOf(name)))?.kind === 'directory') directories.push(name);
        else names.add(name);
      }
    }
    const text = await this.packedText();
    for (let at = text.indexOf(` ${directory}/`); at !== -1; at = text.indexOf(` ${directory}/`, at + 1)) {
      names.add(text.slice(at + 1, text.indexOf('\n', at)));
    }
    return [...names].filter(isFullRefName);
  }

  /** Where the ref's file is, or under `logs/` its reflog. */
  protected pathOf(name: string, subdirectory: '' | 'logs/' = ''): string {
    const { gitdir, commonDir } = this.directories;
    return `${SHARED_BY_WORK_TREES.test(name) ? commonDir : gitdir}/${subdirectory}${name}`;
  }

  private async readLoose(path: string): Promise<string | undefined> {
    const { files } = this.directories;
    const kind = (await files.lstat(path))?.kind;
    // With core.preferSymlinkRefs, a symbolic ref is a symbolic link.
    const target = kind === 'symlink' ? pathFromBytes(await files.readLink(path)) : '';
    if (target.startsWith('refs/')) return `ref: ${target}`;
    return kind === undefined ? undefined : files.readText(path);
  }

  private get packedPath(): string {
    return `${this.directories.commonDir}/packed-refs`;
  }

  /** Searched as text, which is far quicker than parsing a line for every tag and pull request. */
  private async readPacked(name: string): Promise<ObjectId | undefined> {
    const text = await this.packedText();
    const end = text.indexOf(` ${name}\n`);
    if (end === -1) return undefined;
    const id = text.slice(text.lastIndexOf('\n', end) + 1, end);
    if (!this.directories.format.isId(id)) throw damagedFile(this.packedPath, `the line for ${name} has no id`);
    return id;
  }

  private async packedText(): Promise<string> {
    const { files } = this.directories;
    const stat = await files.stat(this.packedPath);
    if (!stat) return '';
    const version = JSON.stringify(stat);
    if (version === this.packed.version) return this.packed.text;
    const text = (await files.readText(this.packedPath)) ?? '';
    if (text !== '' && !text.endsWith('\n')) throw damagedFile(this.packedPath, 'it is cut off');
    this.packed = { version, text };
    return text;
  }
}
