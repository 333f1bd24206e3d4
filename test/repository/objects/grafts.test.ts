import { expect, test } from 'vitest';
import { parseGrafts } from '../../../src/repository/objects/grafts.js';
import { SHA1 } from '../../../src/tree/object-format.js';
import { expectAsGit, shell, text } from '../../support/twins.js';

test('a graft joins unrelated histories, whatever the commit-graph says', async () => {
  const { result } = await expectAsGit({
    commits: [
      { branch: 'main', edits: { file: text() } },
      { branch: 'main', edits: { file: text({ 1: 'ours' }) } },
      { branch: 'topic', edits: { file: text({ 9: 'theirs' }) } },
    ],
    prepare: (dir) =>
      shell(
        dir,
        'git commit-graph write --reachable; mkdir .git/info; echo $(git rev-parse topic main~) >.git/info/grafts',
      ),
  });
  expect(result.outcome).toBe('merged');
});

test('comments, malformed lines and a second line for a commit are passed over', () => {
  const [a, b, c] = ['a', 'b', 'c'].map((digit) => digit.repeat(40));
  const grafts = parseGrafts(`# ${c}\n${a} ${b} ${c}\r\n\n${a}\n${c} 123\n${b}`, SHA1);
  expect(Object.fromEntries(grafts)).toEqual({ [a]: [b, c], [b]: [] });
});
