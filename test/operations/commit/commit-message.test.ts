import { continueMerge } from 'plait-merge/git';
import { describe, expect, test } from 'vitest';
import { signOff } from '../../../src/operations/commit/commit-message.js';
import { Config } from '../../../src/repository/config/config.js';
import { git, runGit, scratchDirectory } from '../../support/run.js';
import { build, CONFLICTING, inRepository, plaitMerge, readIfThere } from '../../support/twins.js';

describe.each([false, true])('with edit: %s, a concluded merge keeps its text and loses its comments', (edit) => {
  test.each([
    [{ 'core.commentString': '//' }, '//'],
    [{ 'core.commentString': '//', 'core.commentChar': ';' }, ';'],
    [{ 'core.commentChar': ';', 'core.commentString': '//' }, '//'],
    [{ 'core.commentChar': 'auto' }, '#'],
  ])('%j', async (config, mark) => {
    const message = 'Subject\n\n#12 is mended';
    const dir = build({ ...CONFLICTING, config: { ...config, 'core.editor': 'true' } });
    await plaitMerge(dir, { message });
    expect(readIfThere(`${dir}/.git/MERGE_MSG`)).toBe(`${message}\n\n${mark} Conflicts:\n${mark}\tboth\n`);
    git(dir, 'add', 'both');
    await inRepository(dir, (repository) => continueMerge(repository, { edit }));
    expect(git(dir, 'log', '-1', '--format=%B')).toBe(message);
  });
});

test.each([
  ['trailer.separators', ':', 'Bug #12'],
  ['trailer.separators', ':#', 'Bug #12'],
  ['trailer.other.key', 'Tested-by', 'Some words\nAcked-by: A'],
  ['trailer.ack.key', 'Acked-by', 'Some words\nAcked-by: A'],
  ['trailer.where', 'start', 'Acked-by: A'],
])('under %s=%s, a sign-off follows %j as in git', (key, value, paragraph) => {
  const message = `Subject\n\n${paragraph}\n`;
  const dir = scratchDirectory();
  git(dir, 'init', '-q', '--template=');
  runGit(dir, ['-c', `${key}=${value}`, 'commit', '--allow-empty', '--signoff', '-m', message]);
  const committer = { name: 'Test', email: 'test@example.com', timestamp: 0, timezoneOffset: 0 };
  expect(signOff(new Config([{ key, value }]), message, committer)).toBe(`${git(dir, 'log', '--format=%B')}\n`);
});
