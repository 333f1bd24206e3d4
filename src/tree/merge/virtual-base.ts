import { readCommit } from '../commit.js';
import { findMergeBases } from '../merge-bases.js';
import type { ObjectId } from '../object-store.js';
import type { MergeSetup } from './context.js';
import { mergeTrees } from './merge-trees.js';

export interface BaseSetup extends MergeSetup {
  /** The name of a commit on the marker of a conflict's base. */
  nameCommit(id: ObjectId): Promise<string>;
}

/** What the two sides of a merge are compared with. */
export interface Base {
  readonly tree: ObjectId;
  readonly label: string;
}

const SIDE_LABELS = { ours: 'Temporary merge branch 1', theirs: 'Temporary merge branch 2' };

/** Merges several merge bases into one, oldest first. Their conflicts stay in its files, as markers. */
export async function combineBases(setup: BaseSetup, bases: readonly ObjectId[], depth = 1): Promise<Base> {
  if (bases.length === 0) return { tree: setup.objects.format.emptyTree, label: 'empty tree' };
  const [oldest, ...rest] = bases.toReversed();
  let { tree } = await readCommit(setup.objects, oldest);
  if (rest.length === 0) return { tree, label: await setup.nameCommit(oldest) };

  const merged = [oldest];
  for (const next of rest) {
    const innerBases = await findMergeBases(setup.objects, { ours: merged, theirs: [next] }, setup.pacer);
    const base = await combineBases(setup, innerBases, depth + 1);
    const trees = { base: base.tree, ours: tree, theirs: (await readCommit(setup.objects, next)).tree };
    ({ tree } = await mergeTrees(setup, { trees, labels: { base: base.label, ...SIDE_LABELS }, depth }));
    merged.push(next);
  }
  return { tree, label: 'merged common ancestors' };
}
