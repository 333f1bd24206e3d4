import { opposite, type Side, type Versions } from '../../diff3/versions.js';
import { comparePaths } from '../paths.js';
import type { MergeMessage } from '../types.js';

/** A file that a directory rename moves. `oldPath` is set if its own side renamed it to `path`. */
export interface DirectoryMove {
  readonly side: Side;
  readonly oldPath: string | undefined;
  readonly path: string;
  readonly newPath: string;
}

/** The messages of a merge. Scripts parse them, so types and texts are git's to the letter. */
export class Report {
  private readonly messages: MergeMessage[] = [];

  constructor(private readonly labels: Versions<string>) {}

  /** By main path, and then in the order they arose. */
  sorted(): MergeMessage[] {
    return this.messages.toSorted((a, b) => comparePaths(a.paths[0], b.paths[0]));
  }

  mergedLines(path: string): void {
    this.add('Auto-merging', [path], `Auto-merging ${path}`);
  }

  contentConflict(path: string, reason: 'content' | 'add/add' | 'submodule'): void {
    this.add('CONFLICT (contents)', [path], `CONFLICT (${reason}): Merge conflict in ${path}`);
  }

  binary(path: string, { ours, theirs }: Versions<string>): void {
    this.add('CONFLICT (binary)', [path], `warning: Cannot merge binary files: ${path} (${ours} vs. ${theirs})`);
  }

  submodule(path: string): void {
    this.add('CONFLICT (submodule not initialized)', [path], `Failed to merge submodule ${path} (not checked out)`);
  }

  modifyDelete(path: string, modifier: Side): void {
    const [kept, deleted] = this.labelsFrom(modifier);
    const text = `${path} deleted in ${deleted} and modified in ${kept}.  Version ${kept} of ${path} left in tree.`;
    this.conflict('modify/delete', [path], text);
  }

  directoryInTheWay(path: string, side: Side, newPath: string): void {
    const text = `directory in the way of ${path} from ${this.labels[side]}; moving it to ${newPath} instead.`;
    this.conflict('file/directory', [newPath, path], text);
  }

  distinctTypes(path: string, newPaths: readonly string[]): void {
    const action = `renamed ${newPaths.length === 1 ? 'one' : 'both'} of them so each can be recorded somewhere`;
    const text = `CONFLICT (distinct types): ${path} had different types on each side; ${action}.`;
    this.add('CONFLICT (distinct modes)', [path, ...newPaths], text);
  }

  renamedTwoWays({ base, ours, theirs }: Versions<string>): void {
    const text = `${base} renamed to ${ours} in ${this.labels.ours} and to ${theirs} in ${this.labels.theirs}.`;
    this.conflict('rename/rename', [base, ours, theirs], text);
  }

  renameDelete(oldPath: string, newPath: string, renamer: Side): void {
    const [renamed, deleted] = this.labelsFrom(renamer);
    const text = `${oldPath} renamed to ${newPath} in ${renamed}, but deleted in ${deleted}.`;
    this.conflict('rename/delete', [newPath, oldPath], text);
  }

  renameCollides(oldPath: string, newPath: string): void {
    const trouble = 'has content conflicts AND collides with another path; this may result in nested conflict markers';
    this.conflict('rename involved in collision', [newPath, oldPath], `rename of ${oldPath} -> ${newPath} ${trouble}.`);
  }

  moved(move: DirectoryMove): void {
    const text = `Path updated: ${this.describe(move)}; moving it to ${move.newPath}.`;
    this.add('Path updated due to directory rename', [move.newPath, move.path], text);
  }

  moveSuggested(move: DirectoryMove): void {
    const text = `${this.describe(move)}, suggesting it should perhaps be moved to ${move.newPath}.`;
    this.add('CONFLICT (directory rename suggested)', [move.newPath, move.path], `CONFLICT (file location): ${text}`);
  }

  moveSkipped(path: string, from: string, to: string): void {
    const text = `WARNING: Avoiding applying ${from} -> ${to} rename to ${path}, because ${to} itself was renamed.`;
    this.add('Directory rename skipped since directory was renamed on both sides', [from, path, to], text);
  }

  moveBlocked(newPath: string, paths: readonly string[]): MergeMessage {
    const action = `implicit directory rename(s) putting the following path(s) there: ${paths.join(', ')}`;
    const text = `CONFLICT (implicit dir rename): Existing file/dir at ${newPath} in the way of ${action}.`;
    return this.add('CONFLICT (file in way of directory rename)', [newPath, ...paths], text);
  }

  movesCollide(newPath: string, paths: readonly string[]): MergeMessage {
    const action = `implicit directory renames tried to put these paths there: ${paths.join(', ')}`;
    const text = `CONFLICT (implicit dir rename): Cannot map more than one path to ${newPath}; ${action}`;
    return this.add('CONFLICT(directory rename collision)', [newPath, ...paths], text);
  }

  directorySplit(directory: string): MergeMessage {
    const cause = 'it was renamed to multiple other directories, with no destination getting a majority of the files';
    const text = `CONFLICT (directory rename split): Unclear where to rename ${directory} to; ${cause}.`;
    return this.add('CONFLICT(directory rename unclear split)', [directory], text);
  }

  private describe({ side, oldPath, path }: DirectoryMove): string {
    const [adder, renamer] = this.labelsFrom(side);
    const arrival = oldPath === undefined ? `${path} added in ${adder}` : `${oldPath} renamed to ${path} in ${adder},`;
    return `${arrival} inside a directory that was renamed in ${renamer}`;
  }

  private labelsFrom(side: Side): [string, string] {
    return [this.labels[side], this.labels[opposite(side)]];
  }

  private conflict(name: string, paths: readonly string[], text: string): void {
    this.add(`CONFLICT (${name})`, paths, `CONFLICT (${name}): ${text}`);
  }

  private add(type: string, paths: readonly string[], text: string): MergeMessage {
    const message = { paths, type, text };
    this.messages.push(message);
    return message;
  }
}
