import { PlaitError } from '../../../errors.js';
import { workTreeReader } from '../../../repository/attributes/attribute-sources.js';
import type { AttributeFileReader } from '../../../repository/attributes/attributes.js';
import { type RepositoryParts, repositoryOf } from '../../../repository/repository.js';
import { isRegularFile, sameEntry } from '../../../tree/entry.js';
import type { ObjectId } from '../../../tree/object-store.js';
import { readContent } from '../../../tree/read-object.js';
import { TreeLookup } from '../../../tree/tree-lookup.js';
import { mergeCommits } from '../../merge-commits/merge-commits.js';
import { configuredAlgorithm } from '../../merge-commits/settings.js';
import type { MergeCommitsOptions, MergeCommitsResult } from '../../merge-commits/types.js';
import type { LoadedStep } from './draft-commit.js';
import { readOriginal } from './original-commit.js';
import type { Step, StepOptions } from './step.js';

/** Throws unless `mainline` says which parent the commit is to be compared with. */
export async function loadStep(parts: RepositoryParts, step: Step, { mainline }: StepOptions): Promise<LoadedStep> {
  const original = await readOriginal(parts, step.commit);
  const { parents } = original;
  if (parents.length === 0 && (await parts.objects.shallowCommits()).has(step.commit)) {
    const message = `The parent of ${step.commit} is not in this shallow clone, so its changes are not known.`;
    throw new PlaitError('missing-object', `${message} Run 'git fetch --deepen=1', then try again.`);
  }
  if (mainline === undefined && parents.length > 1) {
    const advice = 'Say which parent to compare it with: -m 1, or the option mainline.';
    throw new PlaitError('invalid-argument', `The commit ${step.commit} is a merge. ${advice}`);
  }
  if (mainline !== undefined && mainline > Math.max(parents.length, 1)) {
    throw new PlaitError('invalid-argument', `The commit ${step.commit} has no parent ${mainline}. See 'git show'.`);
  }
  return { ...step, original, parent: parents[(mainline ?? 1) - 1] };
}

/** The `.gitattributes` files that the work tree would have if `tree` were checked out in place of `checkedOut`. */
function attributeFilesAt(parts: RepositoryParts, tree: ObjectId, checkedOut?: ObjectId): AttributeFileReader {
  const wanted = new TreeLookup(parts.objects, tree);
  const current = checkedOut && new TreeLookup(parts.objects, checkedOut);
  return async (path) => {
    const entry = await wanted.at(path);
    const onDisk = current && sameEntry(entry, await current.at(path)) && (await workTreeReader(parts)(path));
    return onDisk || (entry && isRegularFile(entry.mode) ? readContent(parts.objects, 'blob', entry.id) : undefined);
  };
}

async function sidesOf(parts: RepositoryParts, step: LoadedStep): Promise<Omit<MergeCommitsOptions, 'ours'>> {
  const name = `${await parts.revisions.abbreviate(step.commit)} (${step.original.subject})`;
  const commit = { id: step.commit, label: name };
  const parent = step.parent
    ? { id: step.parent, label: `parent of ${name}` }
    : { id: parts.objects.format.emptyTree, label: '(empty tree)' };
  const [base, theirs] = step.action === 'pick' ? [parent, commit] : [commit, parent];
  return { base: base.id, theirs: theirs.id, labels: { base: base.label, ours: 'HEAD', theirs: theirs.label } };
}

/** Merges the steps of one run, one after another. */
export class StepMerger {
  private readonly ourRenames = new Map<string, string>();
  private lastTheirs: string | undefined;

  constructor(
    private readonly parts: RepositoryParts,
    private readonly options: StepOptions,
    /** The tree that the work tree holds, if the run is for one. */
    private readonly checkedOut: ObjectId | undefined,
  ) {}

  /** Applies the step's change, or for a revert its opposite, to the tree `ours`. */
  async merge(step: LoadedStep, ours: ObjectId): Promise<MergeCommitsResult> {
    const { parts, options } = this;
    const { onConflict } = options;
    const sides = await sidesOf(parts, step);
    // The renames from the base to ours stay the same only while each step starts where the last one ended.
    if (sides.base !== this.lastTheirs) this.ourRenames.clear();
    this.lastTheirs = sides.theirs;
    const attributeFiles = attributeFilesAt(parts, ours, this.checkedOut);
    const repository = repositoryOf({
      ...parts,
      ourRenames: this.ourRenames,
      attributes: (read = attributeFiles) => parts.attributes(read),
    });
    return mergeCommits(repository, {
      ...options,
      ...sides,
      ours,
      algorithm: options.algorithm ?? configuredAlgorithm(parts.config),
      commit: undefined,
      onProgress: undefined,
      onConflict: onConflict && ((conflict) => onConflict({ ...conflict, commit: step.commit })),
    });
  }
}
