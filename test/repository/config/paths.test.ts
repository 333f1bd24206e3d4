import fs from 'node:fs';
import { userInfo } from 'node:os';
import { describe, expect, test, vi } from 'vitest';
import { findGitInstallation } from '../../../src/repository/node/git-installation.js';
import { emptyRepository, failure, open } from '../../support/repositories.js';
import { git, runGit, scratchDirectory } from '../../support/run.js';

const configWith = async (settings: string, dir = emptyRepository()) => {
  const HOME = scratchDirectory({ '.gitconfig': settings });
  return (await open({ dir, env: { HOME, PATH: process.env.PATH } })).config;
};

describe('a path that goes up from a linked directory leads where the disk says', () => {
  function linkedHome(config: string, files: Record<string, string>) {
    const HOME = scratchDirectory({ 'dotfiles/git/config': config, '.config/other': '', ...files });
    fs.symlinkSync('../dotfiles/git', `${HOME}/.config/git`);
    return { HOME, XDG_CONFIG_HOME: undefined, GIT_CONFIG_GLOBAL: undefined };
  }

  test.each(['../work', '~/.config/git/../work', '../../.config/git/../work'])('include.path=%s', async (path) => {
    const env = linkedHome(`[include]\npath = ${path}\n`, {
      'dotfiles/work': '[user]\nemail = right\n',
      '.config/work': '[user]\nemail = wrong\n',
    });
    const dir = emptyRepository();
    expect(runGit(dir, ['config', 'user.email'], { env }).stdout).toBe('right\n');
    expect((await open({ dir, env })).config.get('user.email')).toBe('right');
  });

  test('core.attributesFile', async () => {
    const env = linkedHome('[core]\nattributesFile = ~/.config/git/../rules\n', { 'dotfiles/rules': '* found\n' });
    expect((await (await open({ dir: emptyRepository(), env })).attributes().of('a')).get('found')).toBe(true);
  });

  test('gitdir:./ starts where a linked file really is', async () => {
    const HOME = scratchDirectory({
      'work/config': '[includeIf "gitdir:./project/"]\npath = ~/included\n',
      included: '[user]\nemail = right\n',
    });
    fs.symlinkSync('work/config', `${HOME}/.gitconfig`);
    git(HOME, 'init', '-q', 'work/project');
    const [dir, env] = [`${HOME}/work/project`, { HOME, GIT_CONFIG_GLOBAL: undefined }];
    expect(runGit(dir, ['config', 'user.email'], { env }).stdout).toBe('right\n');
    expect((await open({ dir, env })).config.get('user.email')).toBe('right');
  });
});

test('~user and %(prefix) are expanded as git expands them, and an unknown user is named', async () => {
  const dir = emptyRepository();
  const config = await configWith('[a]\nunknown = ~no-such-user/x\n', dir);
  expect(() => config.path('a.unknown')).toThrow(/a\.unknown .* ~no-such-user is not known/);
  for (const path of [`~${userInfo().username}/x`, '%(prefix)/share/x', './%(prefix)/x']) {
    git(dir, 'config', 'a.path', path);
    expect((await configWith('', dir)).path('a.path')).toBe(git(dir, 'config', '--path', 'a.path'));
  }
});

test('an :(optional) path that is missing leaves its setting unset', async () => {
  const config = await configWith(
    '[core]\nhooksPath = earlier\nhooksPath = :(optional)missing\nattributesFile = :(optional).git/config\n',
  );
  expect([config.path('core.hooksPath'), config.path('core.attributesFile')]).toEqual([undefined, '.git/config']);
});

test('safe.directory is compared by real path', async () => {
  const dir = emptyRepository();
  const links = scratchDirectory();
  fs.symlinkSync(dir, `${links}/repository`);
  fs.symlinkSync(`${dir}/..`, `${links}/parent`);
  const other = vi.spyOn(process as Required<typeof process>, 'geteuid').mockReturnValue(fs.statSync(dir).uid + 1);
  try {
    const opening = (entry: string) => configWith(`[safe]\ndirectory = ${entry}\n`, dir);
    for (const entry of [`${links}/repository`, `${dir}/`, `${links}/parent/*`, '.']) await opening(entry);
    for (const entry of [`${links}/*`, `${dir}/*`, `${dir.slice(0, -1)}/*`, '.git/..']) {
      await expect(opening(entry)).rejects.toMatchObject(failure('unsafe-path'));
    }
  } finally {
    other.mockRestore();
  }
});

test('git is found through links and past wrapper scripts, without being run', () => {
  const root = scratchDirectory({
    'wrappers/git': '',
    'cellar/bin/git': '',
    'cellar/libexec/git-core/git-sh-setup': '',
    'bin/other': '',
  });
  fs.symlinkSync('../cellar/bin/git', `${root}/bin/git`);
  expect(findGitInstallation({ PATH: `${root}/wrappers:${root}/bin` })).toEqual({
    prefix: `${root}/cellar`,
    execPath: `${root}/cellar/libexec/git-core`,
  });
  expect(findGitInstallation({ PATH: `${root}/wrappers` })).toBeUndefined();
});
