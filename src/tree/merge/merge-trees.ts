import type { Side, Versions } from '../../diff3/versions.js';
import { applyEdits } from '../edit-tree.js';
import type { ObjectId } from '../object-store.js';
import { DirectoryVotes } from '../renames/directory-votes.js';
import { findRenames } from '../renames/find-renames.js';
import type { MergeMessage, TreeConflict } from '../types.js';
import { blobsToMerge } from './blobs-to-merge.js';
import { ChangedPaths } from './changed-paths.js';
import type { MergeContext, MergeSetup } from './context.js';
import { describeConflicts, describeDirectoryConflicts } from './describe-conflicts.js';
import { followDirectoryRenames, type SideRenames } from './follow-directory-renames.js';
import { followFileRenames } from './follow-file-renames.js';
import { MessageLog } from './message-log.js';
import { PathResolver } from './resolve-paths.js';

export interface TreeMerge {
  readonly trees: Versions<ObjectId>;
  readonly labels: Versions<string>;
  readonly depth: number;
}

export interface MergedTree {
  readonly tree: ObjectId;
  readonly conflicts: readonly TreeConflict[];
  /** The conflicts without stages. */
  readonly folderConflicts: readonly TreeConflict[];
  /** Has a conflict message exactly when one of the two lists above has an item. */
  readonly messages: readonly MergeMessage[];
  /** The rename limit that would have been enough; 0 if the one in force was. */
  readonly neededRenameLimit: number;
}

/** A side's renames are looked for only if one of them could change the result. */
async function renamesOf(context: MergeContext, side: Side): Promise<SideRenames & { neededLimit: number }> {
  const { objects, pacer, changedPaths, renameOptions: options } = context;
  const { added, deleted, removedDirectories } = changedPaths.changes[side];
  const votes = new DirectoryVotes(removedDirectories);
  if (options.renames === false || !deleted.some(({ need }) => need)) {
    return { renames: [], votes, neededLimit: 0 };
  }
  await changedPaths.openChangedBy(side);
  const known = side === 'ours' ? context.ourRenames : undefined;
  return { votes, ...(await findRenames({ objects, pacer, options, added, deleted, votes, known })) };
}

/** Finds where the trees differ, follows renames, resolves each path, and writes the result as edits to our tree. */
export async function mergeTrees(setup: MergeSetup, { trees, labels, depth }: TreeMerge): Promise<MergedTree> {
  const changedPaths = new ChangedPaths(setup.objects, setup.pacer, trees);
  // The spread comes last: V8 makes a new hidden class for each object that adds keys after one.
  const context: MergeContext = { depth, labels, changedPaths, log: new MessageLog(labels), ...setup };
  await changedPaths.openChangedByBoth();

  const renames = { ours: await renamesOf(context, 'ours'), theirs: await renamesOf(context, 'theirs') };
  const followsDirectories = depth === 0 && setup.renameOptions.directoryRenames !== false;
  if (followsDirectories) await followDirectoryRenames(context, renames);
  await followFileRenames(context, renames);

  await setup.objects.prefetch(blobsToMerge(changedPaths.slots));
  const resolver = new PathResolver(context);
  await resolver.run();
  const messages = context.log.sorted();
  const conflicts = describeConflicts(resolver.conflicts, messages, labels);
  return {
    tree: await applyEdits(setup.objects, trees.ours, resolver.edits),
    conflicts,
    folderConflicts: describeDirectoryConflicts(conflicts, messages),
    messages,
    neededRenameLimit: Math.max(renames.ours.neededLimit, renames.theirs.neededLimit),
  };
}
