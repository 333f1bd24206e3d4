import { describe, expect, test } from 'vitest';
import { Config } from '../../../src/repository/config/config.js';
import { parseConfigFile } from '../../../src/repository/config/config-file.js';
import { formatSignature, Identity } from '../../../src/repository/config/identity.js';
import { emptyRepository, failure, open, smallRepository } from '../../support/repositories.js';
import { git, runGit, scratchDirectory, writeFiles } from '../../support/run.js';

const configOf = (text: string) =>
  new Config(parseConfigFile(text, 'config'), (_, path) => path.replace('~', '/home/me'));

test.each([
  '\ufeff[Core]\r\n\tBare = false ; comment\r\n# comment\r\nflag\r\nempty =\r\n',
  '[a "Sub \\"x\\" \\y.z"] key = v [b]\n[Old.Style]\nk=1',
  '[a]\nk = "  quoted # kept " and   more \\\n  next\\tline\\n"" # gone\nj = "" x\n',
  '[a]\nk = ends in a backslash\\',
  '[a]\nk = "unclosed\n',
  '[a]\nk = bad \\q escape\n',
  '[a\nk = 1\n',
  '[a]\n1k = 1\n',
  '[a]\nk v\n',
  '[]\n',
])('reads %j as git does', (text) => {
  const { status, stdout } = runGit(scratchDirectory({ config: text }), ['config', '-f', 'config', '-z', '--list']);
  const listed = () =>
    parseConfigFile(text, 'config').map(({ key, value }) => (value === undefined ? `${key}\0` : `${key}\n${value}\0`));
  if (status === 0) expect(listed().join('')).toBe(stdout);
  else expect(listed).toThrow(/^Line \d of 'config'/);
});

test('white space inside a value is kept as it is', () => {
  expect(configOf('[a]\nk = \tone\ttwo  three \t\n').get('a.k')).toBe('one\ttwo  three');
});

test('values are typed as git types them', () => {
  const config = configOf('[a]\nflag\nempty=\nword=Only\nsize=2k\noctal=010\npath=~/x\n[a "Sub"]\nk=1');
  expect(['flag', 'empty', 'size', 'none'].map((name) => config.boolean(`A.${name}`))).toEqual([
    true,
    false,
    true,
    undefined,
  ]);
  expect([config.integer('a.size'), config.integer('a.octal')]).toEqual([2048, 8]);
  expect([config.booleanOr('a.word', ['only']), config.path('a.path')]).toEqual(['only', '/home/me/x']);
  expect([config.get('a.Sub.K'), config.get('a.sub.k')]).toEqual(['1', undefined]);
  expect(() => config.boolean('a.word')).toThrow("a.word is 'Only', but must be true or false");
  expect(() => config.integer('a.word')).toThrow('whole number');
});

test("every source and include applies in git's order", async () => {
  const main = smallRepository();
  const dir = `${scratchDirectory()}/Linked`;
  git(main, 'worktree', 'add', '-q', '-b', 'team/topic', dir);
  git(main, 'config', 'extensions.worktreeConfig', 'true');
  git(main, 'config', 'seen.in', 'local');
  git(main, 'config', 'remote.origin.url', 'https://example.com/team/project');
  git(dir, 'config', '--worktree', 'seen.in', 'worktree');
  const conditions = [
    `gitdir:${main}/`,
    'gitdir:worktrees/',
    'gitdir:linked',
    'gitdir/i:linked',
    'gitdir:~/',
    'gitdir:./',
  ]
    .concat(['onbranch:team/', 'onbranch:topic', 'unknown:x'])
    .concat(['hasconfig:remote.*.url:https://example.com/**', 'hasconfig:remote.*.url:https://*']);
  const seen = (name: string) => `[seen]\nin = ${name}\n`;
  const home = scratchDirectory({
    system: seen('system'),
    '.config/git/config': `${seen('xdg')}[include]\npath = ../../relative\npath = missing\n`,
    relative: `[include]\npath = ~/nested\n${seen('relative')}`,
    nested: seen('nested'),
    '.gitconfig': conditions.map((condition, index) => `[includeIf "${condition}"]\npath = if${index}\n`).join(''),
    ...Object.fromEntries(conditions.map((condition, index) => [`if${index}`, seen(condition)])),
  });
  const env = {
    HOME: home,
    XDG_CONFIG_HOME: undefined,
    GIT_CONFIG_GLOBAL: undefined,
    GIT_CONFIG_NOSYSTEM: '0',
    GIT_CONFIG_SYSTEM: `${home}/system`,
    GIT_CONFIG_COUNT: '1',
    GIT_CONFIG_KEY_0: 'Seen.In',
    GIT_CONFIG_VALUE_0: 'counted',
    GIT_CONFIG_PARAMETERS: String.raw`'seen.in'='it'\''s'\!'' 'seen.in=old=style' 'other.flag'=`,
  };
  const expected = runGit(dir, ['config', '--get-all', 'seen.in'], { env }).stdout.trimEnd().split('\n');
  expect(expected).toHaveLength(14);
  expect((await open({ dir, env })).config.getAll('seen.in')).toEqual(expected);
});

test('an include of itself is refused', async () => {
  const dir = emptyRepository();
  writeFiles(dir, { '.git/config': '[include]\npath = config\n' });
  await expect(open({ dir })).rejects.toMatchObject(failure('bad-config', /include each other/));
});

describe('identity', () => {
  const user = configOf('[user]\nname = User\nemail = user@example.com\n[author]\nname = Author');

  test('comes from the caller, the environment, the role and the user, in that order', () => {
    const identity = new Identity(user, { GIT_COMMITTER_EMAIL: 'env@example.com', EMAIL: 'last@example.com' });
    expect(identity.signature('author')).toMatchObject({ name: 'Author', email: 'user@example.com' });
    expect(identity.signature('committer')).toMatchObject({ name: 'User', email: 'env@example.com' });
    const given = { name: ' A <b>\nC. ', email: '<a@example.com>', timestamp: 5, timezoneOffset: 210 };
    expect(formatSignature(identity.signature('author', given))).toBe('A bC. <a@example.com> 5 -0330');
    expect(() => identity.signature('author', { timestamp: 1.5 })).toThrow(/^author\.timestamp /);
  });

  test('is needed for a commit but not for a reflog', () => {
    const identity = new Identity(configOf(''), {});
    expect(() => identity.signature('author')).toThrow(/git config --global user\.name/);
    expect(identity.forReflog()).toMatchObject({ name: 'unknown', email: '' });
  });

  test.each([
    '1700000000 +0530',
    '@12 -0100',
    '1700000000',
    'Thu, 07 Apr 2005 22:13:13 +0200',
    'Thu Apr 7 22:13:13 2005 -0700',
    '2005-04-07T22:13:13Z',
    '2005-04-07T22:13:13.019-03:30',
    '2005-04-07T22:13:13+02',
    '2005-04-07 22:13:13 +0200',
    '2005-04-07 22:13:13',
  ])('reads the date %s as git does', (date) => {
    const env = { ...process.env, GIT_AUTHOR_DATE: date };
    const expected = runGit('.', ['var', 'GIT_AUTHOR_IDENT'], { env }).stdout.trimEnd();
    expect(formatSignature(new Identity(user, env).signature('author'))).toBe(expected);
  });

  test('refuses a date that it cannot read', () => {
    expect(() => new Identity(user, { GIT_AUTHOR_DATE: 'day 5' }).signature('author')).toThrow(/GIT_AUTHOR_DATE/);
  });
});
