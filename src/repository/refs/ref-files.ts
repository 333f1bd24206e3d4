import type { ObjectId } from '../../tree/object-store.js';
import { pathFromBytes } from '../../tree/paths.js';
import { damagedFile } from '../objects/failures.js';
import { isFullRefName, isSharedByWorkTrees } from './ref-names.js';
import type { RefSite, RefValue } from './ref-store.js';
import { parseRef } from './ref-text.js';

/** Reads loose refs and `packed-refs`. */
export class RefFiles {
  private packed = { version: '', text: '' };

  constructor(protected readonly site: RefSite) {}

  async read(name: string): Promise<RefValue | undefined> {
    const text = await this.readLoose(this.pathOf(name));
    if (text === undefined) {
      const id = await this.readPacked(name);
      return id === undefined ? undefined : { id };
    }
    const value = parseRef(this.site.format, text);
    if (value && ('id' in value || isFullRefName(value.target))) return value;
    // COMMIT_EDITMSG is only named like a ref.
    if (!value && !/^(?:refs\/|HEAD$)/.test(name)) return undefined;
    throw damagedFile(this.pathOf(name), 'it holds neither an id nor the name of a ref');
  }

  async branchOfWorkTree(gitdir: string): Promise<string | undefined> {
    const head = parseRef(this.site.format, (await this.readLoose(`${this.site.storageOf(gitdir)}/HEAD`)) ?? '');
    return head && 'target' in head ? head.target : undefined;
  }

  async namesIn(directory: string): Promise<string[]> {
    const { files } = this.site;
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
    const { gitdir, commonDir, storageOf } = this.site;
    const isShared = name.startsWith('refs/') && isSharedByWorkTrees(name);
    return `${storageOf(isShared ? commonDir : gitdir)}/${subdirectory}${name}`;
  }

  private async readLoose(path: string): Promise<string | undefined> {
    const { files } = this.site;
    const kind = (await files.lstat(path))?.kind;
    // With core.preferSymlinkRefs, a symbolic ref is a symbolic link.
    const target = kind === 'symlink' ? pathFromBytes(await files.readLink(path)) : '';
    if (target.startsWith('refs/')) return `ref: ${target}`;
    return kind === undefined ? undefined : files.readText(path);
  }

  private get packedPath(): string {
    return `${this.site.storageOf(this.site.commonDir)}/packed-refs`;
  }

  /** Searched as text, which is far quicker than parsing a line for every tag and pull request. */
  private async readPacked(name: string): Promise<ObjectId | undefined> {
    const text = await this.packedText();
    const end = text.indexOf(` ${name}\n`);
    if (end === -1) return undefined;
    const id = text.slice(text.lastIndexOf('\n', end) + 1, end);
    if (!this.site.format.isId(id)) throw damagedFile(this.packedPath, `the line for ${name} has no id`);
    return id;
  }

  private async packedText(): Promise<string> {
    const { files } = this.site;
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
