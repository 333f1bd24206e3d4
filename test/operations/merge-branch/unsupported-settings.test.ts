import fs from 'node:fs';
import { expect, test } from 'vitest';
import { withSettings } from '../../../src/operations/merge-branch/settings.js';
import { ignoredSettings, UNSUPPORTED_SETTINGS } from '../../../src/operations/merge-branch/unsupported-settings.js';
import { Config } from '../../../src/repository/config/config.js';
import { canonicalKey } from '../../../src/repository/config/config-file.js';
import { emptyRepository, open } from '../../support/repositories.js';
import { projectRoot, writeFiles } from '../../support/run.js';

const configOf = (key: string, value: string) => new Config([{ key: canonicalKey(key), value }]);

async function warnings(dir: string, key: string, value: string, hasConflicts: boolean) {
  return ignoredSettings({ ...(await open({ dir })), config: configOf(key, value) }, { hasConflicts });
}

test.each([
  ['core.safecrlf', 'warn', 'false', 'on conflicts'],
  ['diff.algorithm', 'patience', 'histogram', 'always'],
  ['i18n.logOutputEncoding', 'latin1', 'utf8', 'always'],
])('%s is named if it is %s, and not if it is %s: %s', async (key, asks, harmless, when) => {
  const dir = emptyRepository();
  expect(await warnings(dir, key, asks, true)).toEqual([expect.stringContaining(key)]);
  expect(await warnings(dir, key, asks, false)).toHaveLength(when === 'always' ? 1 : 0);
  expect(await warnings(dir, key, harmless, true)).toEqual([]);
});

test('gc.auto is named once the repository is due for packing', async () => {
  const dir = emptyRepository();
  expect(await warnings(dir, 'gc.auto', '1', false)).toEqual([]);
  writeFiles(`${dir}/.git/objects/17`, { ['a'.repeat(38)]: '', ['b'.repeat(38)]: '' });
  expect(await warnings(dir, 'gc.auto', '1', false)).toEqual([expect.stringContaining('gc.auto')]);
  expect(await warnings(dir, 'gc.auto', '0', false)).toEqual([]);
});

test.each([
  ['merge.verifySignatures', 'maybe'],
  ['diff.algorithm', 'quick'],
  ['commit.cleanup', 'tidy'],
  ['core.commentString', ''],
])('%s=%j is refused by name', async (key, value) => {
  await expect(withSettings({}, configOf(key, value), 'main')).rejects.toThrow(key);
});

test('diff.algorithm chooses the alignment, unless an option does', async () => {
  const config = configOf('diff.algorithm', 'Myers');
  expect((await withSettings({}, config, 'main')).algorithm).toBe('lcs');
  expect((await withSettings({ algorithm: 'histogram' }, config, 'main')).algorithm).toBe('histogram');
});

test('the manual lists every setting that is not applied', () => {
  const manual = fs.readFileSync(`${projectRoot}/docs/settings.md`, 'utf8');
  expect(UNSUPPORTED_SETTINGS.map(({ key }) => key).filter((key) => !manual.includes(`\`${key}`))).toEqual([]);
});
