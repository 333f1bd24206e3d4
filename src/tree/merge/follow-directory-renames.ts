import { opposite, SIDES, type Side } from '../../diff3/versions.js';
import { comparePaths, joinPath } from '../paths.js';
import type { DirectoryVotes } from '../renames/directory-votes.js';
import type { Rename } from '../renames/find-renames.js';
import type { MergeContext } from './context.js';
import type { DirectoryMove } from './message-log.js';
import { hasAny, type Slot } from './slot.js';

/** The renames of one side. */
export interface SideRenames {
  readonly renames: readonly Rename<Slot>[];
  readonly votes: DirectoryVotes;
}

/** An added file whose directory `from` the other side renamed to `to`. */
interface PlannedMove extends DirectoryMove {
  readonly source: Slot;
  /** Set if its own side renamed the file to `source`. */
  readonly rename: Rename<Slot> | undefined;
  readonly from: string;
  readonly to: string;
  /** Whether `newPath` had a slot when renames were looked for. If not, no rename starts from it. */
  readonly isTargetCompared: boolean;
}

/**
 * A path that has a file in the base is in use even if both sides deleted it: a newcomer would be taken for a version
 * of that file. Only the file itself may move back there, to meet what the other side did to it.
 */
function isInUse(target: Slot, { side, oldPath, isTargetCompared }: PlannedMove): boolean {
  // As in git, a file that replaced a directory holds its path even if a directory rename has just moved it on.
  if (isTargetCompared && target.files[side] && target.directories.base) return true;
  if (target.stages[side] || target.directories[side] || target.unopenedSide) return true;
  return target.stages.base !== undefined && oldPath !== target.path;
}

/** The innermost of the directories around a slot that was renamed. */
function renamedAround({ parent }: Slot, renamed: ReadonlyMap<string, string>): string | undefined {
  let directory = parent;
  while (directory && !renamed.has(directory.path)) directory = directory.parent;
  return directory?.path;
}

/** Moves the files that one side added to directories which the other side renamed. */
class DirectoryFollower {
  private readonly renamed: Record<Side, Map<string, string>>;

  constructor(
    private readonly context: MergeContext,
    private readonly renames: Record<Side, SideRenames>,
  ) {
    this.renamed = { ours: this.renamedDirectories('ours'), theirs: this.renamedDirectories('theirs') };
    for (const directory of this.renamed.ours.keys()) {
      if (this.renamed.theirs.delete(directory)) this.renamed.ours.delete(directory);
    }
  }

  async run(): Promise<void> {
    const moves = { ours: this.planMoves('ours'), theirs: this.planMoves('theirs') };
    for (const side of SIDES) {
      for (const rivals of moves[side].values()) {
        // A file stays where it is if a directory rename moves a file of the other side to that same path.
        const [move] = rivals.filter((rival) => !moves[opposite(side)].has(rival.path) && !this.skips(rival));
        if (move) await this.attempt(move, rivals);
        await this.context.pacer.step();
      }
    }
  }

  private renamedDirectories(side: Side): Map<string, string> {
    const { renamed, split } = this.renames[side].votes.outcome();
    for (const directory of split) this.context.log.directorySplit(directory);
    return renamed;
  }

  /** The moves that the files added on `side` would make, by new path. */
  private planMoves(side: Side): Map<string, PlannedMove[]> {
    const renamed = this.renamed[opposite(side)];
    const moves = new Map<string, PlannedMove[]>();
    if (renamed.size === 0) return moves;
    const { changedPaths } = this.context;
    const renamesByTarget = new Map(this.renames[side].renames.map((rename) => [rename.to, rename]));
    for (const { place: source } of changedPaths.changes[side].added) {
      const { path } = source;
      const from = renamedAround(source, renamed);
      if (from === undefined) continue;
      const to = renamed.get(from) as string;
      const newPath = joinPath(to, path.slice(from.length + 1));
      const isTargetCompared = changedPaths.find(newPath) !== undefined;
      const rename = renamesByTarget.get(source);
      const move = { side, source, rename, oldPath: rename?.from.path, path, newPath, from, to, isTargetCompared };
      moves.set(newPath, [...(moves.get(newPath) ?? []), move]);
    }
    return moves;
  }

  /** A file does not follow into a directory that its own side renamed away. */
  private skips({ side, path, from, to }: PlannedMove): boolean {
    const isRenamedAway = this.renamed[side].has(to);
    if (isRenamedAway) this.context.log.moveSkipped(path, from, to);
    return isRenamedAway;
  }

  private async attempt(move: PlannedMove, rivals: readonly DirectoryMove[]): Promise<void> {
    const { changedPaths, log } = this.context;
    const target = await changedPaths.slotAt(move.newPath);
    // A deleted file that no rename starts from leaves its path free.
    if (!move.isTargetCompared && target.isDeleted) target.vacate();
    const paths = rivals.map(({ path }) => path).sort(comparePaths);
    if (isInUse(target, move)) {
      log.moveBlocked(move.newPath, paths);
    } else if (rivals.length > 1) {
      log.movesCollide(move.newPath, paths);
    } else {
      this.apply(move, target);
    }
  }

  private apply(move: PlannedMove, target: Slot): void {
    const { source, rename } = move;
    const { log, renameOptions } = this.context;
    if (!hasAny(target.stages) && !hasAny(target.directories)) Object.assign(target.origins, source.origins);
    target.receive(move.side, source);
    source.stages[move.side] = undefined;
    if (rename) rename.to = target;
    if (renameOptions.directoryRenames === true) {
      log.moved(move);
    } else {
      target.nameConflict = 'file-location';
      log.moveSuggested(move);
    }
  }
}

export async function followDirectoryRenames(context: MergeContext, renames: Record<Side, SideRenames>): Promise<void> {
  await new DirectoryFollower(context, renames).run();
}
