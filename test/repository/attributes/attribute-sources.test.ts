import fs from 'node:fs';
import { mergeCommits, openRepository } from 'plait-merge/git';
import { expect, test } from 'vitest';
import { failure } from '../../support/repositories.js';
import { git, writeFiles } from '../../support/run.js';
import { AHEAD, build, CLEAN, plaitMerge, readIfThere } from '../../support/twins.js';

const UNMERGEABLE = { ...CLEAN, theirs: { ...CLEAN.theirs, '.gitattributes': 'both -merge\n' } };

async function isClean(dir: string, env: Record<string, string> = {}) {
  const repository = await openRepository({ fs, dir, env });
  return (await mergeCommits(repository, { ours: 'main', theirs: 'topic' }).finally(() => repository.close())).clean;
}

test('attr.tree gives a bare repository its attributes', async () => {
  const dir = build({ ...UNMERGEABLE, prepare: (at) => git(at, 'config', 'core.bare', 'true') });
  expect(await isClean(`${dir}/.git`)).toBe(true);
  git(dir, 'config', 'attr.tree', 'topic');
  expect(await isClean(`${dir}/.git`)).toBe(false);
});

test('GIT_ATTR_SOURCE overrides attr.tree, which overrides the work tree', async () => {
  const dir = build({ ...UNMERGEABLE, config: { 'attr.tree': 'main' } });
  writeFiles(dir, { '.gitattributes': 'both -merge\n' });
  expect([await isClean(dir), await isClean(dir, { GIT_ATTR_SOURCE: 'topic' })]).toEqual([true, false]);
  await expect(isClean(dir, { GIT_ATTR_SOURCE: 'none' })).rejects.toMatchObject(
    failure('bad-config', /GIT_ATTR_SOURCE/),
  );
  git(dir, 'config', 'attr.tree', 'none');
  expect(await isClean(dir)).toBe(false);
});

test('attr.tree also decides how files are checked out', async () => {
  const dir = build({
    ...AHEAD,
    theirs: { 'new.txt': 'new\n', '.gitattributes': '*.txt eol=crlf\n' },
    config: { 'attr.tree': 'main' },
  });
  await plaitMerge(dir);
  expect(readIfThere(`${dir}/new.txt`)).toBe('new\n');
});
