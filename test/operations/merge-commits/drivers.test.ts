import { expect, test } from 'vitest';
import { git } from '../../support/run.js';
import { build, CLEAN, expectRefusal, plaitMerge, readIfThere } from '../../support/twins.js';

const withDriver = (config: Record<string, string>) =>
  build({ ...CLEAN, base: { ...CLEAN.base, '.gitattributes': 'both merge=mine\n' }, config });

test.each(['exit 129', 'exit 139', 'exit 255', 'kill -KILL $$', "sh -c 'kill $$' 2>/dev/null; exit $?"])(
  'a driver that ends with `%s` fails the merge, and nothing changes',
  async (ending) => {
    await expectRefusal(withDriver({ 'merge.mine.driver': `: >%A; ${ending}` }), 'program-failed');
  },
);

test.each([1, 128])('a driver that exits with %i reports a conflict', async (status) => {
  const { conflicts } = await plaitMerge(withDriver({ 'merge.mine.driver': `exit ${status}` }));
  expect(conflicts.map(({ path }) => path)).toEqual(['both']);
});

test('a driver that is described but has no command is refused', async () => {
  const error = await expectRefusal(withDriver({ 'merge.mine.name': 'Mine' }), 'bad-config');
  expect(error.message).toContain('merge.mine.driver');
});

test('%S is the abbreviated id of the merge base, whatever the style of markers', async () => {
  const dir = withDriver({ 'merge.mine.driver': 'echo %S %X %Y >%A' });
  const base = git(dir, 'rev-parse', '--short', 'main~');
  await plaitMerge(dir);
  expect(readIfThere(`${dir}/both`)).toBe(`${base} HEAD topic\n`);
});
