import type { Page } from 'playwright-core';
import { beforeAll, expect, test } from 'vitest';
import { openPage } from './open-page.js';

let page: Page;

beforeAll(async () => {
  const opened = await openPage('page.ts');
  page = opened.page;
  return opened.close;
});

const merged = { parents: 2, changed: [], files: { 'shop/list.txt': 'coffee\nmilk\nbread\nrice\npepper\n' } };

test('an edit follows a rename, from packed objects to the work tree', async () => {
  expect(await page.evaluate('scenarios.packedMerge()')).toEqual({ outcome: 'merged', ...merged });
});

test('a merge needs no polyfill', async () => {
  expect(await page.evaluate('scenarios.withoutBuffer()')).toEqual({ outcome: 'merged', ...merged });
});

test('a conflict can be aborted, or settled and continued', async () => {
  expect(await page.evaluate('scenarios.conflict()')).toEqual({
    marked: '<<<<<<< HEAD:list.txt\ncoffee\n=======\ncocoa\n>>>>>>> topic:shop/list.txt\nmilk\nbread\nrice\npepper\n',
    aborted: {
      parents: 1,
      changed: [],
      files: { 'list.txt': 'coffee\nmilk\nbread\nrice\nsalt\n', 'old.txt': 'old\n' },
    },
    continued: { parents: 2, changed: [], files: { 'shop/list.txt': 'settled\n' } },
  });
});

test('of two merges at once, one is refused, although LightningFS cannot create a file exclusively', async () => {
  expect(await page.evaluate('scenarios.twoAtOnce()')).toEqual({
    outcomes: expect.arrayContaining([
      'merged',
      expect.stringMatching(/^(locked|changed-meanwhile|operation-in-progress)$/),
    ]),
    ...merged,
  });
});

test("the replacement for isomorphic-git's merge works there too", async () => {
  expect(await page.evaluate('scenarios.dropIn()')).toEqual({ mergeCommit: true, ...merged });
});

test('a merge is recorded in a reftable, with its reflog and ORIG_HEAD', async () => {
  expect(await page.evaluate('scenarios.reftable()')).toEqual({
    outcomes: ['merged', 'up-to-date', 'up-to-date', 'up-to-date'],
    list: merged.files['shop/list.txt'],
  });
});
