import fs from 'node:fs';
import { mergeBranch } from 'plait-merge/git';
import { expect, test } from 'vitest';
import { precompose } from '../../../src/repository/fs/precompose.js';
import { copyToMemory, failure } from '../../support/repositories.js';
import { git, runGit, runPlait, writeFiles } from '../../support/run.js';
import { build, expectRefusal, inRepository, plaitMerge, text } from '../../support/twins.js';

const [COMPOSED, DECOMPOSED] = ['caf\u00e9', 'cafe\u0301'];
const config = { 'core.precomposeUnicode': 'true' };
const DIRECTORY_BECOMES_FILE = {
  base: { [`menu/${COMPOSED}`]: 'x' },
  theirs: { [`menu/${COMPOSED}`]: null, menu: 'y' },
};

/** Like HFS+, it takes a name in either spelling and lists it decomposed. */
function macDisk(dir: string) {
  const memory = copyToMemory(dir).promises;
  const composed = (arg) => (typeof arg === 'string' ? arg.normalize('NFC') : arg);
  const names = ['readFile', 'writeFile', 'unlink', 'mkdir', 'rmdir', 'stat', 'lstat', 'rename'];
  const promises = Object.fromEntries(names.map((name) => [name, (...args) => memory[name](...args.map(composed))]));
  promises.readdir = async (path) => (await memory.readdir(composed(path))).map((name) => `${name}`.normalize('NFD'));
  return { promises };
}

test('only what macOS decomposes is composed', () => {
  expect(precompose(`${DECOMPOSED} \u212b \uf900 \udce9`)).toBe(`${COMPOSED} \u212b \uf900 \udce9`);
});

test('a tracked file that the disk lists decomposed is not taken for an untracked one', async () => {
  const merge = (disk) => inRepository('/repo', (repository) => mergeBranch(repository, { theirs: 'topic' }), disk);
  const disk = macDisk(build({ ...DIRECTORY_BECOMES_FILE, config }));
  await merge(disk);
  expect(await disk.promises.readFile('/repo/menu', 'utf8')).toBe('y');
  await expect(merge(macDisk(build(DIRECTORY_BECOMES_FILE)))).rejects.toMatchObject(failure('uncommitted-changes'));
});

test.skipIf(process.platform === 'darwin')('where the spellings are two files, the untracked one is kept', async () => {
  const dir = build({ ...DIRECTORY_BECOMES_FILE, config });
  writeFiles(dir, { [`menu/${DECOMPOSED}`]: 'mine' });
  await expectRefusal(dir, 'uncommitted-changes');
});

test('a decomposed argument names the branch or the file', async () => {
  const versions = ['base', 'ours', 'theirs'].map((side) => [side, { [COMPOSED]: text({ 5: side }) }]);
  const dir = build({ ...Object.fromEntries(versions), config });
  git(dir, 'branch', COMPOSED, 'topic');
  await plaitMerge(dir, { theirs: DECOMPOSED });
  expect(fs.readFileSync(`${dir}/.git/MERGE_MSG`, 'utf8')).toContain(`Merge branch '${COMPOSED}'`);
  expect(runPlait(dir, ['resolve', '--theirs', DECOMPOSED]).status).toBe(0);
  expect(runGit(dir, ['show', `:${COMPOSED}`]).stdout).toBe(text({ 5: 'theirs' }));
});
