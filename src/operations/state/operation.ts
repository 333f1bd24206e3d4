import type { Versions } from '../../diff3/versions.js';
import { PlaitError } from '../../errors.js';
import { branchName, shortRefName } from '../../repository/refs/ref-names.js';
import type { RepositoryParts } from '../../repository/repository.js';
import { readCommitText } from '../../tree/commit.js';
import type { ObjectId } from '../../tree/object-store.js';
import type { Operation } from '../conflicts/types.js';
import { StateFiles } from './state-files.js';

type Kind = Operation['kind'];

/** The file that shows each kind to be under way. A rebase may have a merge or a pick within it, so it comes first. */
const SIGNS: readonly (readonly [string, Kind])[] = [
  ['rebase-apply/applying', 'am'],
  ['rebase-apply', 'rebase'],
  ['rebase-merge', 'rebase'],
  ['MERGE_HEAD', 'merge'],
  ['CHERRY_PICK_HEAD', 'cherry-pick'],
  ['REVERT_HEAD', 'revert'],
  ['SQUASH_MSG', 'squash'],
];

export async function readOperationKind(parts: RepositoryParts): Promise<Kind> {
  const state = new StateFiles(parts);
  for (const [file, kind] of SIGNS) if (await state.has(file)) return kind;
  return 'none';
}

function commandFor(kind: Kind): string {
  return kind === 'am' ? 'git am' : `plait ${kind}`;
}

export function alreadyUnderWay(kind: Kind): PlaitError {
  const command = commandFor(kind);
  const what = kind === 'am' ? "'git am'" : `A ${kind}`;
  const advice = `Finish it with '${command} --continue', or undo it with '${command} --abort'.`;
  return new PlaitError('operation-in-progress', `${what} is already under way. ${advice}`);
}

export async function refuseIfUnderWay(parts: RepositoryParts): Promise<void> {
  const kind = await readOperationKind(parts);
  if (kind !== 'none' && kind !== 'squash') throw alreadyUnderWay(kind);
}

/** Also finds a merge that was begun while a rebase, cherry-pick or revert had stopped. */
export async function refuseIfMerging(parts: RepositoryParts): Promise<void> {
  if (await new StateFiles(parts).has('MERGE_HEAD')) throw alreadyUnderWay('merge');
}

async function describeCommit(parts: RepositoryParts, id: ObjectId | undefined): Promise<string | undefined> {
  if (!id) return undefined;
  const commit = (await parts.revisions.commit(id)).id;
  return `${await parts.revisions.abbreviate(commit)} ${(await readCommitText(parts.objects, commit)).subject}`;
}

function onBranch(branch: string | undefined, commit: string | undefined): string | undefined {
  return branch && commit ? `${branch} (${commit})` : (branch ?? commit);
}

async function rebaseNames(parts: RepositoryParts, state: StateFiles): Promise<Partial<Versions<string>>> {
  const headName = (await state.read('rebase-merge/head-name')) ?? (await state.read('rebase-apply/head-name'));
  const branch = branchName(headName?.trimEnd() ?? '');
  // Only the reflog remembers by what name the new base was given.
  const starts = (await parts.refs.reflog('HEAD')).map(({ message }) => / \(start\): checkout (.+)/.exec(message)?.[1]);
  const start = starts.find(Boolean);
  const onto = start && !parts.objects.format.isId(start) ? shortRefName(start) : undefined;
  const [replayed] = [...(await state.ids('MERGE_HEAD')), ...(await state.ids('REBASE_HEAD'))];
  return {
    ours: onBranch(onto, await describeCommit(parts, (await parts.refs.resolve('HEAD')).id)),
    theirs: onBranch(branch, await describeCommit(parts, replayed)),
  };
}

async function recordedNames(
  parts: RepositoryParts,
  state: StateFiles,
  kind: Kind,
): Promise<Partial<Versions<string>>> {
  const commitIn = async (file: string) => describeCommit(parts, (await state.ids(file))[0]);
  switch (kind) {
    case 'rebase':
      return rebaseNames(parts, state);
    case 'merge': {
      const named = /^Merge (?:(?:remote-tracking )?branch|tag) '([^'\n]+)'/.exec(
        (await state.read('MERGE_MSG')) ?? '',
      );
      return { theirs: named ? shortRefName(named[1]) : await commitIn('MERGE_HEAD') };
    }
    case 'cherry-pick':
      return { theirs: await commitIn('CHERRY_PICK_HEAD') };
    case 'revert': {
      const reverted = await commitIn('REVERT_HEAD');
      return { base: reverted, theirs: reverted && `revert of ${reverted}` };
    }
    case 'am':
      return { theirs: (await state.read('rebase-apply/final-commit'))?.split('\n', 1)[0] };
    default:
      return {};
  }
}

/** `readLabels` gives the names on a file's markers, which are all there is to go by when git has recorded none. */
export async function readOperation(
  parts: RepositoryParts,
  readLabels: () => Promise<Partial<Versions<string>>>,
): Promise<Operation> {
  const state = new StateFiles(parts);
  const kind = await readOperationKind(parts);
  const recorded = await recordedNames(parts, state, kind);
  const known = recorded.theirs ? recorded : await readLabels();
  const head = await parts.refs.resolve('HEAD');
  const current = head.name === 'HEAD' ? await describeCommit(parts, head.id) : shortRefName(head.name);
  const ours = known.ours === 'HEAD' ? undefined : known.ours;
  return {
    kind,
    names: { base: known.base ?? 'base', ours: ours ?? current ?? 'ours', theirs: known.theirs ?? 'theirs' },
    continueCommand: kind === 'none' ? undefined : kind === 'squash' ? 'git commit' : `${commandFor(kind)} --continue`,
  };
}
