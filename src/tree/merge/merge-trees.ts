import type { Side, Versions } from '../../diff3/versions.js';
import { editTree } from '../edit-tree.js';
import type { ObjectId } from '../object-store.js';
import { DirectoryVotes } from '../renames/directory-votes.js';
import { findRenames } from '../renames/find-renames.js';
import type { MergeMessage, TreeConflict } from '../types.js';
import type { MergeContext, MergeSetup } from './context.js';
import { PathDecider } from './decide-paths.js';
import { describeConflicts, describeDirectoryConflict } from './describe-conflicts.js';
import { followDirectoryRenames, type SideRenames } from './directory-renames.js';
import { followFileRenames } from './file-renames.js';
import { Report } from './report.js';
import { Survey } from './survey.js';

export interface TreeMerge {
  readonly trees: Versions<ObjectId>;
  readonly labels: Versions<string>;
  readonly depth: number;
}

export interface MergedTree {
  readonly tree: ObjectId;
  readonly conflicts: readonly TreeConflict[];
  readonly folderConflicts: readonly TreeConflict[];
  readonly messages: readonly MergeMessage[];
  /** The rename limit that would have been enough; 0 if the one in force was. */
  readonly neededRenameLimit: number;
}

/** A side's renames are looked for only if one of them could change the result. */
async function renamesOf(context: MergeContext, side: Side): Promise<SideRenames & { neededLimit: number }> {
  const { objects, pacer, survey, renameOptions: options } = context;
  const { added, deleted, removedDirectories } = survey.changes[side];
  const votes = new DirectoryVotes(removedDirectories);
  if (options.renames === false || !deleted.some(({ need }) => need)) {
    return { oldPaths: new Map(), votes, neededLimit: 0 };
  }
  await survey.complete(side);
  return { ...(await findRenames({ objects, pacer, options, added, deleted, votes })), votes };
}

/** Finds where the trees differ, follows renames, decides each path, and writes the result as edits to our tree. */
export async function mergeTrees(setup: MergeSetup, { trees, labels, depth }: TreeMerge): Promise<MergedTree> {
  const survey = new Survey(setup.objects, setup.pacer, trees, setup.renameOptions.renames !== false);
  const context: MergeContext = { ...setup, depth, labels, survey, report: new Report(labels) };
  await survey.start();

  const renames = { ours: await renamesOf(context, 'ours'), theirs: await renamesOf(context, 'theirs') };
  const followsDirectories = depth === 0 && setup.renameOptions.directoryRenames !== false;
  const directoryFailures = followsDirectories ? await followDirectoryRenames(context, renames) : [];
  await followFileRenames(context, renames);

  const decider = new PathDecider(context);
  await decider.run();
  const messages = context.report.sorted();
  return {
    tree: await editTree(setup.objects, trees.ours, decider.edits),
    conflicts: describeConflicts(decider.conflicts, messages, labels),
    folderConflicts: directoryFailures.map(describeDirectoryConflict),
    messages,
    neededRenameLimit: Math.max(renames.ours.neededLimit, renames.theirs.neededLimit),
  };
}
