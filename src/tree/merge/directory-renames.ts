import { opposite, SIDES, type Side } from '../../diff3/versions.js';
import { comparePaths, directoriesAround, joinPath } from '../paths.js';
import type { DirectoryVotes } from '../renames/directory-votes.js';
import type { MergeMessage } from '../types.js';
import type { MergeContext } from './context.js';
import type { DirectoryMove } from './report.js';
import { hasAny, type Slot } from './slot.js';

/** The renames of one side. */
export interface SideRenames {
  /** The old path of each renamed file. Following directory renames changes the new paths, which are the keys. */
  readonly oldPaths: Map<string, string>;
  readonly votes: DirectoryVotes;
}

/** An added file whose directory `from` the other side renamed to `to`. */
interface Proposal extends DirectoryMove {
  readonly from: string;
  readonly to: string;
}

/** Moves the files that one side added to directories which the other side renamed. */
class DirectoryFollower {
  readonly failures: MergeMessage[] = [];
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
    const proposals = { ours: this.propose('ours'), theirs: this.propose('theirs') };
    for (const side of SIDES) {
      for (const rivals of proposals[side].values()) {
        // A file stays put where the other side's file is about to join it.
        const [move] = rivals.filter((rival) => !proposals[opposite(side)].has(rival.path) && !this.skips(rival));
        if (move) await this.attempt(move, rivals);
        await this.context.pacer.step();
      }
    }
  }

  private renamedDirectories(side: Side): Map<string, string> {
    const { renamed, split } = this.renames[side].votes.outcome();
    for (const directory of split) this.failures.push(this.context.report.directorySplit(directory));
    return renamed;
  }

  /** The moves that the files added on `side` would make, by new path. The innermost renamed directory decides. */
  private propose(side: Side): Map<string, Proposal[]> {
    const renamed = this.renamed[opposite(side)];
    const proposals = new Map<string, Proposal[]>();
    for (const { path } of renamed.size > 0 ? this.context.survey.changes[side].added : []) {
      const from = [...directoriesAround(path)].find((directory) => renamed.has(directory));
      if (from === undefined) continue;
      const to = renamed.get(from) as string;
      const newPath = joinPath(to, path.slice(from.length + 1));
      const proposal = { side, oldPath: this.renames[side].oldPaths.get(path), path, newPath, from, to };
      proposals.set(newPath, [...(proposals.get(newPath) ?? []), proposal]);
    }
    return proposals;
  }

  /** A file does not follow into a directory that its own side renamed away. */
  private skips({ side, path, from, to }: Proposal): boolean {
    const isRenamedAway = this.renamed[side].has(to);
    if (isRenamedAway) this.context.report.moveSkipped(path, from, to);
    return isRenamedAway;
  }

  private async attempt(move: DirectoryMove, rivals: readonly DirectoryMove[]): Promise<void> {
    const { survey, report } = this.context;
    const target = await survey.reach(move.newPath);
    const paths = rivals.map(({ path }) => path).sort(comparePaths);
    if (target.stages[move.side] || target.directories[move.side] || target.wholeSide) {
      this.failures.push(report.moveBlocked(move.newPath, paths));
    } else if (rivals.length > 1) {
      this.failures.push(report.movesCollide(move.newPath, paths));
    } else {
      this.apply(move, await survey.reach(move.path), target);
    }
  }

  private apply(move: DirectoryMove, source: Slot, target: Slot): void {
    const { report, renameOptions } = this.context;
    if (!hasAny(target.stages) && !hasAny(target.directories)) Object.assign(target.origins, source.origins);
    target.receive(move.side, source);
    source.stages[move.side] = undefined;
    if (move.oldPath !== undefined) {
      this.renames[move.side].oldPaths.delete(move.path);
      this.renames[move.side].oldPaths.set(move.newPath, move.oldPath);
    }
    if (renameOptions.directoryRenames === true) {
      report.moved(move);
    } else {
      target.nameConflict = 'file-location';
      report.moveSuggested(move);
    }
  }
}

/** Returns the messages about the directory renames that could not be followed. */
export async function followDirectoryRenames(
  context: MergeContext,
  renames: Record<Side, SideRenames>,
): Promise<MergeMessage[]> {
  const follower = new DirectoryFollower(context, renames);
  await follower.run();
  return follower.failures;
}
