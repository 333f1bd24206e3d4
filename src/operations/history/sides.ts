// Which commits stand behind each side of what is under way.
import type { Side } from '../../diff3/versions.js';
import type { RepositoryParts } from '../../repository/repository.js';
import { readCommit } from '../../tree/commit.js';
import type { ObjectId } from '../../tree/object-store.js';
import { readOperationKind } from '../state/operation.js';
import { StateFiles } from '../state/state-files.js';
import type { SideCommit } from './types.js';

/** The commits that `tip` has and `other` lacks. `tip` holds the side's version or, unless the side has them, the base. */
export interface CommitRange {
  readonly relation: SideCommit['relation'];
  readonly tip: ObjectId;
  readonly other: ObjectId | undefined;
}

/** For each side, where to look, in order. */
export type SideRanges = Readonly<Record<Side, readonly CommitRange[]>>;

const NONE: SideRanges = { ours: [], theirs: [] };

function merging(head: ObjectId, theirs: ObjectId): SideRanges {
  return {
    ours: [{ relation: 'has', tip: head, other: theirs }],
    theirs: [{ relation: 'has', tip: theirs, other: head }],
  };
}

/** Our side can differ from the base by commits of its own, or by lacking some that the base has. */
function oursSince(head: ObjectId, base: ObjectId | undefined): CommitRange[] {
  const own: CommitRange = { relation: 'has', tip: head, other: base };
  return base ? [own, { relation: 'lacks', tip: base, other: head }] : [own];
}

/** Nothing is found after `git am` or a stash pop, since git does not record what they applied. */
export async function readSideRanges(parts: RepositoryParts): Promise<SideRanges> {
  const state = new StateFiles(parts);
  const [kind, { id: head }] = [await readOperationKind(parts), await parts.refs.resolve('HEAD')];
  if (!head || kind === 'none' || kind === 'am') return NONE;
  const commitOf = async (id: string | undefined): Promise<ObjectId | undefined> =>
    id && (await parts.revisions.commit(id)).id;
  const squashed = kind === 'squash' ? /^commit ([0-9a-f]+)$/m.exec((await state.read('SQUASH_MSG')) ?? '') : undefined;
  const merged = await commitOf(squashed?.[1] ?? (await state.ids('MERGE_HEAD')).at(-1));
  if (merged) return merging(head, merged);

  const name = { rebase: 'REBASE_HEAD', revert: 'REVERT_HEAD' }[kind as string] ?? 'CHERRY_PICK_HEAD';
  const { id: replayed } = await parts.refs.resolve(name);
  if (!replayed) return NONE;
  const [parent] = (await readCommit(parts.objects, replayed)).parents;
  return {
    ours: oursSince(head, kind === 'revert' ? replayed : parent),
    theirs: [{ relation: kind === 'revert' ? 'reverts' : 'has', tip: replayed, other: parent }],
  };
}
