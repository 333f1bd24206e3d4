import { opposite, type Side, type Versions } from '../../diff3/versions.js';
import { comparePaths } from '../paths.js';
import type { MergeMessage } from '../types.js';
import type { SubmoduleTrouble } from './context.js';

const MOVE_BLOCKED = 'CONFLICT (file in way of directory rename)';
const MOVES_COLLIDE = 'CONFLICT(directory rename collision)';
const DIRECTORY_SPLIT = 'CONFLICT(directory rename unclear split)';

const SUBMODULE_TROUBLES: Record<SubmoduleTrouble, readonly [type: string, reason: string]> = {
  unavailable: ['submodule not initialized', ''],
  'missing-commits': ['submodule history not available', ', and some of its commits are not fetched'],
  rewound: ['submodule may have rewinds', ', and one of them does not follow the commit that both started from'],
  diverged: ['submodule', ', and neither contains the other'],
};

export function isAboutConflict({ type }: MergeMessage): boolean {
  return type.startsWith('CONFLICT');
}

/** Whether the message says that a directory rename could not be followed. Such a conflict has no stages. */
export function isAboutDirectory({ type }: MergeMessage): boolean {
  return type === MOVE_BLOCKED || type === MOVES_COLLIDE || type === DIRECTORY_SPLIT;
}

/** The one definition of a clean merge: it has no conflict message. */
export function isClean(messages: readonly MergeMessage[]): boolean {
  return !messages.some(isAboutConflict);
}

/** A file that a directory rename moves. `oldPath` is set if its own side renamed it to `path`. */
export interface DirectoryMove {
  readonly side: Side;
  readonly oldPath: string | undefined;
  readonly path: string;
  readonly newPath: string;
}

/**
 * The messages of a merge. The types and paths are git's, and so are the parts of a text that tools look for:
 * `Auto-merging`, `CONFLICT (kind):`, `Merge conflict in PATH` and `PATH deleted in A and modified in B`.
 */
export class MessageLog {
  private readonly messages: MergeMessage[] = [];
  private readonly conflictedPaths = new Set<string>();

  constructor(private readonly labels: Versions<string>) {}

  /** By main path, and then in the order they arose. */
  sorted(): MergeMessage[] {
    return this.messages.toSorted((a, b) => comparePaths(a.paths[0], b.paths[0]));
  }

  /** Adds a plain conflict message for `path`, unless one names it already. */
  ensureConflict(path: string): void {
    if (!this.conflictedPaths.has(path)) this.contentConflict(path, 'content');
  }

  mergedLines(path: string): void {
    this.add('Auto-merging', [path], `Auto-merging ${path}`);
  }

  contentConflict(path: string, reason: 'content' | 'add/add' | 'submodule'): void {
    this.add('CONFLICT (contents)', [path], `CONFLICT (${reason}): Merge conflict in ${path}`);
  }

  binary(path: string, { ours, theirs }: Versions<string>): void {
    this.add(
      'CONFLICT (binary)',
      [path],
      `warning: ${path} is binary, so the changes of ${ours} and ${theirs} cannot be combined.`,
    );
  }

  submodule(path: string, trouble: SubmoduleTrouble): void {
    const [type, reason] = SUBMODULE_TROUBLES[trouble];
    const text = `The submodule ${path} points to a different commit on each side${reason}. Choose one, or merge them inside it.`;
    this.add(`CONFLICT (${type})`, [path], text);
  }

  submoduleAdvanced(path: string, id: string): void {
    this.add('Fast forwarding submodule', [path], `Note: Fast-forwarding submodule ${path} to ${id}`);
  }

  modifyDelete(path: string, modifier: Side): void {
    const [kept, deleted] = this.labelsFrom(modifier);
    const text = `${path} deleted in ${deleted} and modified in ${kept}. The modified file is kept.`;
    this.conflict('modify/delete', [path], text);
  }

  directoryInTheWay(path: string, side: Side, newPath: string): void {
    const text = `${path} is a directory in the result, so the file of that name from ${this.labels[side]} is now ${newPath}.`;
    this.conflict('file/directory', [newPath, path], text);
  }

  distinctTypes(path: string, newPaths: readonly string[]): void {
    const action = `To keep both, the merge made ${newPaths.join(' and ')}.`;
    const text = `CONFLICT (distinct types): ${path} is a different kind of file on each side. ${action}`;
    this.add('CONFLICT (distinct modes)', [path, ...newPaths], text);
  }

  renamedTwoWays({ base, ours, theirs }: Versions<string>): void {
    const text = `${base} has two new names: ${ours} in ${this.labels.ours}, and ${theirs} in ${this.labels.theirs}.`;
    this.conflict('rename/rename', [base, ours, theirs], text);
  }

  renameDelete(oldPath: string, newPath: string, renamer: Side): void {
    const [renamed, deleted] = this.labelsFrom(renamer);
    const text = `${deleted} deleted ${oldPath}, which ${renamed} renamed to ${newPath}.`;
    this.conflict('rename/delete', [newPath, oldPath], text);
  }

  renameCollides(oldPath: string, newPath: string): void {
    const cause = `The two sides' changes to ${oldPath} conflict, and another file also has its new name`;
    const text = `${cause}, ${newPath}. Markers there may be nested.`;
    this.conflict('rename involved in collision', [newPath, oldPath], text);
  }

  moved(move: DirectoryMove): void {
    const text = `${this.describe(move)}, so the file is now ${move.newPath}.`;
    this.add('Path updated due to directory rename', [move.newPath, move.path], text);
  }

  moveSuggested(move: DirectoryMove): void {
    const text = `${this.describe(move)}. The file is now ${move.newPath}; check that it belongs there.`;
    this.add('CONFLICT (directory rename suggested)', [move.newPath, move.path], `CONFLICT (file location): ${text}`);
  }

  moveSkipped(path: string, from: string, to: string): void {
    const text = `warning: ${path} does not follow ${from} to ${to}, because the other side renamed ${to} too.`;
    this.add('Directory rename skipped since directory was renamed on both sides', [from, path, to], text);
  }

  moveBlocked(newPath: string, paths: readonly string[]): void {
    const text = `${paths.join(', ')} cannot follow a directory rename to ${newPath}, because that path is in use.`;
    this.add(MOVE_BLOCKED, [newPath, ...paths], `CONFLICT (implicit dir rename): ${text}`);
  }

  movesCollide(newPath: string, paths: readonly string[]): void {
    const text = `Directory renames would give ${paths.join(', ')} the same name, ${newPath}, so they were not moved.`;
    this.add(MOVES_COLLIDE, [newPath, ...paths], `CONFLICT (implicit dir rename): ${text}`);
  }

  directorySplit(directory: string): void {
    const cause = `The files of ${directory} went in equal numbers to several directories`;
    const text = `CONFLICT (directory rename split): ${cause}, so it is unclear where new files belong.`;
    this.add(DIRECTORY_SPLIT, [directory], text);
  }

  private describe({ side, oldPath, path }: DirectoryMove): string {
    const [adder, renamer] = this.labelsFrom(side);
    const arrival = oldPath === undefined ? `added ${path}` : `renamed ${oldPath} to ${path}`;
    return `${adder} ${arrival}, in a directory that ${renamer} renamed`;
  }

  private labelsFrom(side: Side): [string, string] {
    return [this.labels[side], this.labels[opposite(side)]];
  }

  private conflict(name: string, paths: readonly string[], text: string): void {
    this.add(`CONFLICT (${name})`, paths, `CONFLICT (${name}): ${text}`);
  }

  private add(type: string, paths: readonly string[], text: string): void {
    const message = { paths, type, text };
    this.messages.push(message);
    if (isAboutConflict(message)) for (const path of paths) this.conflictedPaths.add(path);
  }
}
