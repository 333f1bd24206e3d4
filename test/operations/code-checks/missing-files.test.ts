import fs from 'node:fs';
import { mergeCommits } from 'plait-merge/git';
import { expect, test } from 'vitest';
import { commit, emptyRepository } from '../../support/repositories.js';
import { git } from '../../support/run.js';
import { inRepository } from '../../support/twins.js';

test('a missing file that only the checks would read does not fail the merge', async () => {
  const dir = emptyRepository();
  const base = commit(dir, { 'cart.js': 'export function total() {}\n' });
  const ours = commit(dir, { 'cart.js': 'export function sum() {}\n' });
  git(dir, 'switch', '-qd', base);
  const theirs = commit(dir, { 'bill.js': 'import { total } from "./cart.js";\n' });
  const merge = () => inRepository(dir, (repository) => mergeCommits(repository, { ours, theirs, auto: true }));
  expect((await merge()).warnings).toMatchObject([{ path: 'bill.js' }]);
  const id = git(dir, 'rev-parse', 'HEAD:bill.js');
  fs.rmSync(`${dir}/.git/objects/${id.slice(0, 2)}/${id.slice(2)}`);
  expect(await merge()).toMatchObject({ clean: true, warnings: [] });
});
