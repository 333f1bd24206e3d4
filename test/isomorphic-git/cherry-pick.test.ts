import git from 'isomorphic-git';
import { cherryPick } from 'plait-merge/isomorphic-git';
import { expect, test } from 'vitest';
import { author, cleanProject, conflictedProject, type Project, project } from './projects.js';

const committer = { ...author, name: 'Picker' };
const withEdit = async () => {
  const made = await cleanProject();
  made.at.fs.writeFileSync('/project/src/a', 'mine\n');
  return made;
};
const conflicting = () => project({ both: '1\n' }, { both: 'ours\n' }, { both: 'theirs\n' });

async function outcomeOf(pick: typeof cherryPick, made: Project, { ref = 'topic', ...args }) {
  const answer = await pick({ ...made.at, oid: await made.tip(ref), committer, ...args }).catch(
    ({ code, caller, data }) => ({ code, caller, data }),
  );
  return { answer, tip: await made.tip(), status: await git.statusMatrix(made.at) };
}

test.for<[string, () => Promise<Project>, object]>([
  ['a clean pick', cleanProject, {}],
  ['dryRun', cleanProject, { dryRun: true }],
  ['noUpdateBranch', cleanProject, { noUpdateBranch: true }],
  ['a mergeDriver', conflicting, { mergeDriver: () => ({ cleanMerge: true, mergedText: 'driven\n' }) }],
  ['conflicts', conflicting, {}],
  ['local changes', withEdit, {}],
  ['a root commit', () => project({ a: 'a\n' }, { a: 'b\n' }, undefined), {}],
  ['no committer', cleanProject, { committer: undefined }],
])("%s gives what isomorphic-git's own cherryPick gives", async ([, make, args]) => {
  expect(await outcomeOf(cherryPick, await make(), args)).toEqual(await outcomeOf(git.cherryPick, await make(), args));
});

test('without abortOnConflict, the markers are left in the work tree', async () => {
  const made = await conflictedProject();
  const { answer } = await outcomeOf(cherryPick, made, { abortOnConflict: false });
  expect(answer).toMatchObject({ code: 'MergeConflictError', data: { deleteByUs: ['ourDeletion'] } });
  expect(made.inWorkTree('both')).toMatch(/^<{7} HEAD\nours\n={7}\ntheirs\n>{7} \w{7}\n$/);
});

test('a change follows its file to a new name', async () => {
  const made = await project({ old: '1\n2\n3\n' }, { old: null, new: '1\n2\n3\n' }, { old: '1\n2\nthree\n' });
  await outcomeOf(cherryPick, made, {});
  expect([made.inWorkTree('new'), await made.committed('new')]).toEqual(['1\n2\nthree\n', '1\n2\nthree\n']);
});
