import git from 'isomorphic-git';
import { merge, mergeDriver } from 'plait-merge/isomorphic-git';
import { expect, test } from 'vitest';
import { merge as portableMerge } from '../../src/isomorphic-git/index.js';
import { author, cleanProject, conflictedProject, type Project, project } from './projects.js';

const behind = () => project({ a: '1\n' }, undefined, { a: '2\n' });
const ahead = () => project({ a: '1\n' }, { a: '2\n' }, undefined);

const prepared = (make: () => Promise<Project>, prepare: (made: Project) => Promise<unknown>) => async () => {
  const made = await make();
  await prepare(made);
  return made;
};
const unrelated = prepared(ahead, async ({ at }) => {
  const tree = await git.writeTree({ ...at, tree: [] });
  await git.commit({ ...at, author, message: 'root', ref: 'refs/heads/topic', parent: [], tree });
});
const withUser = prepared(cleanProject, ({ at }) => git.setConfig({ ...at, path: 'user.name', value: 'Configured' }));
const withRefs = prepared(cleanProject, async ({ at, tip }) => {
  await git.annotatedTag({ ...at, ref: 'v1', object: 'topic', tagger: author });
  await git.tag({ ...at, ref: 'blob', object: await git.writeBlob({ ...at, blob: Uint8Array.of(1) }) });
  await git.writeRef({ ...at, ref: 'refs/remotes/origin/topic', value: await tip('topic') });
  await git.writeRef({ ...at, ref: 'refs/remotes/origin/HEAD', value: 'refs/remotes/origin/topic', symbolic: true });
  await git.writeRef({ ...at, ref: 'refs/heads/broken', value: 'a'.repeat(40) });
});
const unmerged = prepared(conflictedProject, ({ at }) =>
  git.merge({ ...at, author, theirs: 'topic', abortOnConflict: false }).catch(() => {}),
);

const onSign = ({ payload, secretKey }: { payload: string; secretKey: string }) => ({
  signature: `-----BEGIN-----\r\n\n${secretKey} ${btoa(payload)}\n-----END-----\n\n`,
});
const echo = async (file: object) => ({ cleanMerge: true, mergedText: JSON.stringify(file) });

const CALLS: [name: string, make: () => Promise<Project>, args: object, outcome: string][] = [
  ['a clean merge', cleanProject, {}, 'mergeCommit'],
  ['a fast-forward', behind, {}, 'fastForward'],
  ['nothing to merge', ahead, {}, 'alreadyMerged'],
  ['no fast-forward', behind, { fastForward: false }, 'mergeCommit'],
  ['only a fast-forward, by nobody', behind, { fastForwardOnly: true, author: undefined }, 'fastForward'],
  ['only a fast-forward, when diverged', cleanProject, { fastForwardOnly: true }, 'FastForwardError'],
  ['both fast-forward options', behind, { fastForward: false, fastForwardOnly: true }, 'FastForwardError'],
  ['a dry run', cleanProject, { dryRun: true }, 'mergeCommit'],
  ['a dry fast-forward', behind, { dryRun: true }, 'fastForward'],
  ['noUpdateBranch', cleanProject, { noUpdateBranch: true }, 'mergeCommit'],
  ['into another branch', cleanProject, { ours: 'topic', theirs: 'refs/heads/main' }, 'mergeCommit'],
  ['gitdir alone, with a cache', cleanProject, { dir: undefined, gitdir: '/project/.git', cache: {} }, 'mergeCommit'],
  ['a message', cleanProject, { message: '\n\n# Subject  \r\n\nbody\n\n' }, 'mergeCommit'],
  ['part of a committer', cleanProject, { committer: { name: 'Bot', email: undefined, timestamp: 5 } }, 'mergeCommit'],
  ['a configured name', withUser, { author: { timestamp: 7, timezoneOffset: 0 } }, 'mergeCommit'],
  ['a signature', cleanProject, { signingKey: 'key', onSign }, 'mergeCommit'],
  ['an annotated tag', withRefs, { theirs: 'v1' }, 'mergeCommit'],
  ['a remote branch', withRefs, { theirs: 'remotes/origin/topic' }, 'mergeCommit'],
  ["a remote's HEAD", withRefs, { theirs: 'origin/HEAD' }, 'mergeCommit'],
  ["the caller's driver", cleanProject, { mergeDriver: echo }, 'mergeCommit'],
  ["Plait's driver", cleanProject, { mergeDriver }, 'mergeCommit'],
  [
    'a driver that declines',
    cleanProject,
    { mergeDriver: () => ({ cleanMerge: false, mergedText: '?' }) },
    'MergeConflictError',
  ],
  ['unrelated histories', unrelated, {}, 'MergeNotSupportedError'],
  ['unrelated histories, allowed', unrelated, { allowUnrelatedHistories: true }, 'mergeCommit'],
  ['conflicts', conflictedProject, {}, 'MergeConflictError'],
  ['conflicts, written out', conflictedProject, { abortOnConflict: false }, 'MergeConflictError'],
  [
    "conflicts, written out by Plait's driver",
    conflictedProject,
    { abortOnConflict: false, mergeDriver },
    'MergeConflictError',
  ],
  ['unmerged paths', unmerged, {}, 'UnmergedPathsError'],
  ['no author', behind, { author: undefined }, 'MissingNameError'],
  ['no fs', behind, { fs: undefined }, 'MissingParameterError'],
  ['a key with no signer', behind, { signingKey: 'key' }, 'MissingParameterError'],
  ['an unknown branch', behind, { theirs: 'nowhere' }, 'NotFoundError'],
  ['a missing commit', withRefs, { theirs: 'broken' }, 'NotFoundError'],
  ['no repository', behind, { dir: '/project/elsewhere' }, 'NotFoundError'],
  ['a tag of a blob', withRefs, { theirs: 'blob' }, 'ObjectTypeError'],
];

function describeError(error: Error & { code: keyof typeof git.Errors; data: object; caller: string }) {
  expect(error).toBeInstanceOf(git.Errors[error.code]);
  const sorted = Object.entries(error.data).map(([key, value]) => [
    key,
    Array.isArray(value) ? value.toSorted() : value,
  ]);
  return { [error.code]: true, caller: error.caller, data: Object.fromEntries(sorted) };
}

/** All that a caller can see afterwards. */
async function observe(implementation: typeof git.merge, { at, tip, inWorkTree }: Project, args: object) {
  const result = await implementation({ ...at, author, theirs: 'topic', ...args }).catch(describeError);
  const oid = 'oid' in result ? result.oid : undefined;
  const isStored = await git.readCommit({ ...at, oid: String(oid) }).then(Boolean, () => false);
  const status = await git.statusMatrix(at);
  const files = status.filter(([, , workTree]) => workTree).map(([path]) => [path, inWorkTree(path)]);
  return { result, isStored, tips: [await tip('main'), await tip('topic')], files };
}

test.each(CALLS)('%s goes as with isomorphic-git', async (_name, make, args, outcome) => {
  const expected = await observe(git.merge, await make(), args);
  expect(expected.result).toHaveProperty(outcome, true);
  expect(await observe(merge, await make(), args)).toEqual(expected);
});

test('the entry for browsers gives the same commit', async () => {
  const expected = await observe(git.merge, await cleanProject(), {});
  expect(await observe(portableMerge, await cleanProject(), {})).toEqual(expected);
});
