// Git's layouts on Windows and macOS, laid out on this disk. `npm run test:windows` tries Windows' own Node.
import fs from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { systemFiles } from '../../../src/repository/node/git-installation.js';
import { findProgram, withGitPrograms } from '../../../src/repository/node/launch.js';
import { open, smallRepository } from '../../support/repositories.js';
import { scratchDirectory } from '../../support/run.js';

function pretend(platform: string) {
  const real = process.platform;
  Object.defineProperty(process, 'platform', { value: platform });
  onTestFinished(() => void Object.defineProperty(process, 'platform', { value: real }));
}

const gitUnder = (prefix: string, name = 'git') => ({
  [`${prefix}/bin/${name}`]: '',
  [`${prefix}/libexec/git-core/git-sh-setup`]: '',
});

test("the settings and attributes for all users are those of Homebrew's git, when that is the one on PATH", async () => {
  const root = scratchDirectory({
    ...gitUnder('Cellar/git/2.55.0'),
    'bin/brew': '',
    'etc/gitconfig': '[merge]\nff = only\n',
    'etc/gitattributes': '*.lock -merge',
  });
  fs.symlinkSync('../Cellar/git/2.55.0/bin/git', `${root}/bin/git`);
  const dir = smallRepository();
  expect(systemFiles({ PATH: `${root}/bin` }, 'attributes')).toEqual([`${root}/etc/gitattributes`]);
  const read = async (env) => (await open({ dir, env: { PATH: `${root}/bin`, ...env } })).config.get('merge.ff');
  expect([await read({}), await read({ GIT_CONFIG_NOSYSTEM: '1' })]).toEqual(['only', undefined]);
});

test('a git built from source reads under its prefix, and with no git /etc is read', () => {
  const root = scratchDirectory(gitUnder('local'));
  expect(systemFiles({ PATH: `${root}/local/bin` }, 'config')).toEqual([`${root}/local/etc/gitconfig`]);
  expect(systemFiles({ PATH: root }, 'config')).toEqual(['/etc/gitconfig']);
});

test("Apple's git reads its own file, and then /etc", () => {
  const root = scratchDirectory(gitUnder('Developer/usr'));
  pretend('darwin');
  expect(systemFiles({ PATH: `${root}/Developer/usr/bin` }, 'config')).toEqual([
    `${root}/Developer/usr/share/git-core/gitconfig`,
    '/etc/gitconfig',
  ]);
});

test.each([
  ['Path', 'Programs/Git/cmd'],
  ['PATH', 'Programs/Git/mingw64/bin'],
  ['LocalAppData', ''],
])("Git for Windows' settings and sh are found from %s=%s", (variable, directory) => {
  const root = scratchDirectory({
    ...gitUnder('Programs/Git/mingw64', 'git.exe'),
    'Programs/Git/cmd/git.exe': '',
    'Programs/Git/usr/bin/sh.exe': '',
  });
  pretend('win32');
  const env = { [variable]: join(root, directory) };
  expect(systemFiles(env, 'config')).toEqual([`${root}/Programs/Git/etc/gitconfig`]);
  expect(findProgram('sh', withGitPrograms(env))).toBe(`${root}/Programs/Git/usr/bin/sh.exe`);
});

test('on Windows, a program is not looked for in relative directories', () => {
  const root = scratchDirectory({ 'gpg.exe': '' });
  const relative = join(
    ...process
      .cwd()
      .split('/')
      .map(() => '..'),
    root,
  );
  pretend('win32');
  expect([root, relative].map((PATH) => findProgram('gpg', { PATH }))).toEqual([`${root}/gpg.exe`, undefined]);
});
