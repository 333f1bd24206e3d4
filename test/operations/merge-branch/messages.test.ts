import { continueMerge } from 'plait-merge/git';
import { describe, expect, test } from 'vitest';
import { git, runPlait, writeFiles } from '../../support/run.js';
import { build, CLEAN, CONFLICTING, expectAsGit, inRepository, plaitMerge, text } from '../../support/twins.js';

const commits = [
  { branch: 'main', edits: { file: text() } },
  {
    branch: 'topic',
    parents: ['main'],
    edits: { one: '1\n' },
    message: 'First, with a subject\non two lines\n\nWhy.\n',
  },
  { branch: 'main', edits: { ours: 'ours\n' } },
  { branch: 'topic', parents: ['topic', 'main'], edits: { ours: 'ours\n' }, message: 'A merge is not listed\n' },
  { branch: 'topic', edits: { two: '2\n' }, message: '' },
  { branch: 'main', edits: { more: 'more\n' } },
];

describe('the list of merged commits', () => {
  test.each([
    ['topic', { 'merge.log': 'true', 'merge.branchdesc': 'true', 'branch.topic.description': 'What it is for' }],
    ['topic', { 'merge.log': '1' }],
    ['topic~1', { 'branch.main.mergeOptions': '--log --signoff' }],
    ['topic^{commit}', { 'merge.summary': 'yes' }],
  ])("is git's for %s with %j", async (theirs, config) => {
    const { dir } = await expectAsGit({ commits, config }, [theirs], { theirs });
    expect(git(dir, 'log', '-1', '--format=%b')).toMatch(/^\* /);
  });

  test('follows a given message, and waits in MERGE_MSG', async () => {
    await expectAsGit(CONFLICTING, ['--log', '-m', 'Mine', 'topic'], { log: true, message: 'Mine' });
  });
});

describe('signing off', () => {
  test.each(['Fixes: a subject is no trailer', 'Subject\n\nReviewed-by: Someone', 'Subject\n\nText\nFixes: 1'])(
    'places the line as git does in %j',
    async (message) => {
      await expectAsGit(CLEAN, ['--signoff', '-m', message, 'topic'], { signoff: true, message });
    },
  );

  test('comes once, and before the list of conflicts', async () => {
    const dir = build(CONFLICTING);
    const line = `Signed-off-by: ${git(dir, 'var', 'GIT_COMMITTER_IDENT').replace(/>.*/, '>')}`;
    await plaitMerge(dir, { message: `Subject\n\n${line}` });
    git(dir, 'checkout', 'topic', '--', 'both');
    await inRepository(dir, (repository) => continueMerge(repository, { signoff: true }));
    expect(git(dir, 'log', '-1', '--format=%B')).toBe(`Subject\n\n${line}`);
  });
});

test.each([
  ['Latin-1', Buffer.from('Caf\xe9\r\n', 'latin1'), {}],
  ['Latin-1 by setting', Buffer.from('Caf\xe9\r\n', 'latin1'), { 'i18n.commitEncoding': 'ISO-8859-1' }],
  ['UTF-16', Buffer.from('\ufeffCaf\xe9\r\n', 'utf16le'), {}],
])('a message file in %s keeps its accents', (_, message, config) => {
  const dir = build({ ...CLEAN, config });
  writeFiles(dir, { message });
  expect(runPlait(dir, ['merge', '-F', 'message', '--log', 'topic']).status).toBe(0);
  expect(git(dir, 'log', '-1', '--encoding=UTF-8', '--format=%B')).toBe('Café\n\n* topic:\n  Change topic');
});
