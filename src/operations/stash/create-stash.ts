// A stash as git-stash(1) describes it: a commit of the work tree, whose parents are HEAD and a commit of the index.
import { PlaitError } from '../../errors.js';
import type { Signature } from '../../repository/config/identity.js';
import { Index } from '../../repository/index/index-file.js';
import type { RepositoryParts } from '../../repository/repository.js';
import { refusePaths } from '../../repository/worktree/refusal.js';
import { WorkTree } from '../../repository/worktree/work-tree.js';
import { writeCommit } from '../../repository/write-commit.js';
import { readCommitText } from '../../tree/commit.js';
import { type Edits, editTree } from '../../tree/edit-tree.js';
import { type Entry, MODE, sameEntry } from '../../tree/entry.js';
import type { ObjectId } from '../../tree/object-store.js';
import type { Pacer } from '../../tree/pacer.js';
import type { Head } from '../state/head.js';
import { refuseIfUnmerged } from '../transaction/staged-changes.js';

export interface Stash {
  readonly id: ObjectId;
  readonly indexTree: ObjectId;
  readonly workTree: ObjectId;
  /** From `indexTree` to `workTree`. */
  readonly unstaged: Edits;
}

/** Stores the tracked files that differ from the index. Like git, it passes over those it was told not to look at. */
export async function storeUnstaged(parts: RepositoryParts, index: Index, pacer: Pacer): Promise<Edits> {
  const workTree = await WorkTree.open(parts, index);
  const edits = new Map<string, Entry | undefined>();
  const entries = index.entries();
  pacer.begin('files', entries.length);
  for (const entry of entries) {
    await pacer.step();
    if (entry.mode === MODE.submodule || entry.skipWorktree || entry.assumeUnchanged) continue;
    const stat = await workTree.stat(entry.path);
    if (stat?.kind !== 'file' && stat?.kind !== 'symlink') edits.set(entry.path, undefined);
    else if (!(await workTree.isUnchanged(entry, stat, index.writtenAt))) {
      const stored = await workTree.store(entry.path, stat, entry);
      if (!sameEntry(stored, entry)) edits.set(entry.path, stored);
    }
  }
  return edits;
}

/** A fast-forward needs no identity, so its stash must not either. */
function stashers({ identity }: RepositoryParts): Record<'author' | 'committer', Signature> {
  try {
    return identity.people({});
  } catch (error) {
    if (!(error instanceof PlaitError) || error.code !== 'no-identity') throw error;
    return { author: identity.forReflog(), committer: identity.forReflog() };
  }
}

function refuseIfIntended(index: Index): void {
  const paths = index.intended();
  if (paths.length === 0) return;
  const fault = "A stash cannot hold files that were added with 'git add --intent-to-add'";
  throw refusePaths('uncommitted-changes', fault, paths, "Run 'git add' or 'git reset' on them, then try again.");
}

/** Records the uncommitted changes to tracked files; undefined if there are none. Writes objects, and nothing else. */
export async function createStash(parts: RepositoryParts, head: Head, pacer: Pacer): Promise<Stash | undefined> {
  const { objects, revisions } = parts;
  if (!head.id) return undefined;
  const index = await Index.read(parts);
  refuseIfUnmerged(index);
  refuseIfIntended(index);
  const indexTree = await index.writeTree(objects);
  const unstaged = await storeUnstaged(parts, index, pacer);
  if (unstaged.size === 0 && indexTree === head.tree) return undefined;

  const workTree = await editTree(objects, indexTree, unstaged);
  const common = { ...stashers(parts), encoding: parts.config.get('i18n.commitEncoding') };
  const branch = head.ref === 'HEAD' ? '(no branch)' : head.branch;
  const { subject } = await readCommitText(objects, head.id);
  const message = `index on ${branch}: ${await revisions.abbreviate(head.id)} ${subject}`;
  const parents = [head.id, await writeCommit(objects, { ...common, tree: indexTree, parents: [head.id], message })];
  const id = await writeCommit(objects, {
    ...common,
    tree: workTree,
    parents,
    message: `On ${branch}: autostash`,
    exactMessage: true,
  });
  return { id, indexTree, workTree, unstaged };
}
