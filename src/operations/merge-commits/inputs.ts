import type { Side } from '../../diff3/versions.js';
import { PlaitError } from '../../errors.js';
import type { Revisions } from '../../repository/revisions.js';
import { readCommit } from '../../tree/commit.js';
import { type Base, type BaseSetup, combineBases } from '../../tree/merge/virtual-base.js';
import { findMergeBases } from '../../tree/merge-bases.js';
import type { ObjectId, ObjectStore } from '../../tree/object-store.js';
import type { MergeCommitsOptions } from './types.js';

/** What the revisions of a merge stand for. */
export interface Inputs {
  readonly bases: readonly ObjectId[];
  readonly base: Base;
  readonly trees: Record<Side, ObjectId>;
  /** Ours and theirs as ids, which unlike branches cannot move while the merge runs. */
  readonly sides: readonly ObjectId[];
}

async function fromGivenBase(revisions: Revisions, options: MergeCommitsOptions, label: string): Promise<Inputs> {
  const base = await revisions.tree(label);
  const ours = await revisions.tree(options.ours);
  const theirs = await revisions.tree(options.theirs);
  return {
    bases: [base.namedId],
    base: { tree: base.id, label },
    trees: { ours: ours.id, theirs: theirs.id },
    sides: [ours.namedId, theirs.namedId],
  };
}

async function refuseUnrelated(objects: ObjectStore, { ours, theirs, labels }: MergeCommitsOptions): Promise<never> {
  const cause = `${labels?.ours ?? ours} and ${labels?.theirs ?? theirs} have no common ancestor`;
  const isShallow = (await objects.shallowCommits()).size > 0;
  const advice = isShallow
    ? "This is a shallow clone: run 'git fetch --unshallow' and try again"
    : 'To merge them anyway, give --allow-unrelated-histories, or in a program allowUnrelatedHistories';
  throw new PlaitError('unrelated-histories', `The histories are unrelated: ${cause}. ${advice}.`);
}

async function fromHistory(
  revisions: Revisions,
  options: MergeCommitsOptions,
  setup: BaseSetup,
  knownBases: readonly ObjectId[] | undefined,
): Promise<Inputs> {
  const ours = (await revisions.commit(options.ours)).id;
  const theirs = (await revisions.commit(options.theirs)).id;
  const bases = knownBases ?? (await findMergeBases(setup.objects, { ours: [ours], theirs: [theirs] }, setup.pacer));
  if (bases.length === 0 && !options.allowUnrelatedHistories) await refuseUnrelated(setup.objects, options);
  return {
    bases,
    base: await combineBases(setup, bases),
    trees: {
      ours: (await readCommit(setup.objects, ours)).tree,
      theirs: (await readCommit(setup.objects, theirs)).tree,
    },
    sides: [ours, theirs],
  };
}

export function findInputs(
  revisions: Revisions,
  options: MergeCommitsOptions,
  setup: BaseSetup,
  knownBases?: readonly ObjectId[],
): Promise<Inputs> {
  const { base } = options;
  return base === undefined
    ? fromHistory(revisions, options, setup, knownBases)
    : fromGivenBase(revisions, options, base);
}
