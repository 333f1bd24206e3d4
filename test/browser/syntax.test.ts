import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { beforeAll, expect, test } from 'vitest';
import { openPage } from './open-page.js';

let page: Page;

beforeAll(async () => {
  const opened = await openPage('syntax-page.ts');
  page = opened.page;
  return opened.close;
});

test.each(['named-imports', 'python-imports-and-methods', 'json-keys', 'yaml-keys', 'toml-key-before-table'])(
  '%s merges by structure',
  async (name) => {
    const read = (file) => readFileSync(new URL(`../../fixtures/auto/${name}/${file}`, import.meta.url), 'utf8');
    const versions = { base: read('base'), ours: read('ours'), theirs: read('theirs') };
    const result = await page.evaluate(
      ([path, texts]) => mergeByStructure(path, texts),
      [read('path').trim(), versions],
    );
    expect(result).toEqual({ content: read('auto'), rules: expect.arrayContaining(['structure']), missing: [] });
  },
);
