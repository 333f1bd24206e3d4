import { expect, test } from 'vitest';
import { commit, failure, open, smallRepository } from '../support/repositories.js';
import { git, runGit, scratchDirectory, writeFiles } from '../support/run.js';
import { blobId } from './objects/packs.js';

function cloneWithHistory() {
  const origin = smallRepository();
  git(origin, 'tag', '-a', '-m', 'first', 'v1');
  git(origin, 'tag', '-a', '-m', 'nested', 'nested', 'v1');
  git(origin, 'checkout', '-q', '-b', 'topic');
  commit(origin, { 'topic.txt': 'topic\n' });
  git(origin, 'checkout', '-q', 'main');
  commit(origin, { 'main.txt': 'main\n' });
  git(origin, 'merge', '-q', '--no-edit', 'topic');
  const dir = scratchDirectory();
  git(dir, 'clone', '-q', origin, '.');
  git(dir, 'checkout', '-q', 'topic');
  git(dir, 'checkout', '-q', '--track', '-b', 'config', 'topic');
  git(dir, 'checkout', '-q', 'main');
  commit(dir, { local: 'local\n' });
  git(dir, 'branch', 'v1');
  git(dir, 'branch', 'me@home');
  git(dir, 'fetch', '-q');
  return dir;
}

test('revisions name the commits that they name for git', async () => {
  const dir = cloneWithHistory();
  const { revisions } = await open({ dir });
  const head = git(dir, 'rev-parse', 'HEAD');
  const texts = `HEAD @ main heads/main refs/heads/main origin origin/topic v1 heads/v1 nested config me@home FETCH_HEAD
    HEAD~ @~2 main^^2 main~1^2~ main^0 main~0 nested^{} nested^{tag} v1^{commit} @{u} topic@{UPSTREAM} config@{u} @{u}^2
    @{-1} @{-2} @{-2}@{u} @{1} main@{0} HEAD@{2} ${head} ${head.toUpperCase()} ${head.slice(0, 5)}~ ${git(dir, 'describe')}`.split(
    /\s+/,
  );
  const found = [];
  for (const text of texts) found.push(await revisions.commit(text));
  expect(found.map(({ id }) => id)).toEqual(
    git(dir, 'rev-parse', ...texts.map((text) => `${text}^{commit}`)).split('\n'),
  );
  expect(found.map(({ namedId }) => namedId)).toEqual(git(dir, 'rev-parse', ...texts).split('\n'));
  expect((await revisions.tree('nested')).id).toBe(git(dir, 'rev-parse', 'nested^{tree}'));

  const refs = await Promise.all(['-', '@{u}', 'v1', 'main~'].map(async (text) => (await revisions.commit(text)).ref));
  expect(refs).toEqual(['refs/heads/config', 'refs/remotes/origin/main', 'refs/tags/v1', undefined]);
  expect(await revisions.fetchedHeads()).toEqual([
    { id: git(dir, 'rev-parse', 'origin/main'), description: expect.stringMatching(/^branch 'main' of /) },
  ]);
});

test('what names no commit is refused, with the reason', async () => {
  const dir = smallRepository();
  writeFiles(dir, { '.git/FETCH_HEAD': '' });
  const { revisions } = await open({ dir });
  const reasons = {
    'names nothing': ['none', 'abc', 'index', '../HEAD', 'a b', 'none@{0}', 'COMMIT_EDITMSG', 'FETCH_HEAD'],
    'parent that is not there': ['HEAD~', 'HEAD^2', `HEAD~${'9'.repeat(30)}`],
    'names a (tree|blob)': ['HEAD^{tree}', blobId('guide\n')],
    'no upstream': ['@{u}'],
    'goes back further': ['-', 'main@{5}'],
    'git rev-parse': ['', '~', ':/change', 'HEAD:docs', 'main@{yesterday}', 'HEAD^{/change}'],
  };
  for (const [reason, texts] of Object.entries(reasons)) {
    for (const text of texts)
      await expect(revisions.commit(text), text).rejects.toMatchObject(failure('unknown-revision', new RegExp(reason)));
  }
});

test('a short id shared by several objects means the commit, and is lengthened when printed', async () => {
  const dir = smallRepository();
  git(dir, 'config', 'core.abbrev', '4');
  const head = git(dir, 'rev-parse', 'HEAD');
  const writeBlobs = (prefix: string, count: number) => {
    for (let seed = 0, left = count; left > 0; seed++) {
      if (!blobId(String(seed)).startsWith(prefix)) continue;
      runGit(dir, ['hash-object', '-w', '--stdin'], { input: String(seed) });
      left--;
    }
  };
  writeBlobs(head.slice(0, 4), 1);
  writeBlobs(blobId('0').slice(0, 4), 2);
  const { revisions } = await open({ dir });
  expect((await revisions.commit(head.slice(0, 4))).id).toBe(head);
  expect(await revisions.abbreviate(head)).toBe(git(dir, 'rev-parse', '--short', 'HEAD'));
  await expect(revisions.commit(blobId('0').slice(0, 4))).rejects.toMatchObject(failure('ambiguous-revision'));
});
