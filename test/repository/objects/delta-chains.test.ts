import { expect, test } from 'vitest';
import { commit, emptyRepository, open } from '../../support/repositories.js';
import { git } from '../../support/run.js';

test('large versions along a chain of deltas keep their bytes while others are read', async () => {
  const dir = emptyRepository();
  const lines = Array.from({ length: 2000 }, (_, line) => `line ${line * 7919}\n`);
  const versions = Array.from({ length: 12 }, (_, version) => {
    lines.splice(150 * version, 40, `version ${version}\n`.repeat(50));
    const text = lines.join('');
    return { text, id: git(dir, 'rev-parse', `${commit(dir, { file: text })}:file`) };
  });
  git(dir, 'repack', '-adfq');
  const { objects } = await open({ dir });
  const inTurn = [5, 11, 0, 8, 2, 6, 1, 10, 3, 9, 4, 7].map((version) => versions[version]);
  const read = await Promise.all(inTurn.map(({ id }) => objects.read(id)));
  expect(read.map(({ content }) => `${Buffer.from(content)}`)).toEqual(inTurn.map(({ text }) => text));
});
