// Where git is installed, found from PATH without running it.
import { existsSync, realpathSync } from 'node:fs';
import { basename, delimiter, dirname, isAbsolute, join } from 'node:path';
import type { Environment } from '../host.js';

export interface GitInstallation {
  /** What `%(prefix)` stands for, such as `/usr`. */
  readonly prefix: string;
  /** What `git --exec-path` prints: the directory of git's helper programs, such as `git-sh-setup`. */
  readonly execPath: string;
}

/** From the prefix: the default, Debian's and Arch's, and openSUSE's two. */
const EXEC_PATHS = ['libexec/git-core', 'lib/git-core', 'libexec/git', 'lib/git'];
/** On Windows, `Git/cmd/git.exe` only starts the real git, which is in one of these. */
const WINDOWS_PREFIXES = ['mingw64', 'clangarm64', 'mingw32'];
/** On macOS, `/usr/bin/git` only starts the real git, which is under one of these. */
const APPLE_DEVELOPER_DIRECTORIES = [
  '/Applications/Xcode.app/Contents/Developer',
  '/Library/Developer/CommandLineTools',
];

/** Windows ignores case in the names of variables, and usually spells this one `Path`. */
export function pathVariable(env: Environment): string {
  return (process.platform === 'win32' && Object.keys(env).find((name) => /^path$/i.test(name))) || 'PATH';
}

function possiblePrefixes(program: string, env: Environment): string[] {
  const directory = dirname(program);
  const prefix = dirname(basename(directory) === 'git-core' ? dirname(directory) : directory);
  if (process.platform === 'win32') return [prefix, ...WINDOWS_PREFIXES.map((name) => join(prefix, name))];
  if (process.platform !== 'darwin' || prefix !== '/usr') return [prefix];
  return [env.DEVELOPER_DIR ?? [], APPLE_DEVELOPER_DIRECTORIES].flat().map((developer) => join(developer, 'usr'));
}

/** The first git on PATH that has its helper programs beside it. A wrapper script has none, and is passed over. */
export function findGitInstallation(env: Environment): GitInstallation | undefined {
  for (const directory of (env[pathVariable(env)] ?? '').split(delimiter).filter(isAbsolute)) {
    const program = join(directory, process.platform === 'win32' ? 'git.exe' : 'git');
    if (!existsSync(program)) continue;
    for (const prefix of possiblePrefixes(realpathSync(program), env)) {
      const execPath = EXEC_PATHS.map((path) => join(prefix, path)).find((path) => existsSync(`${path}/git-sh-setup`));
      if (execPath) return { prefix, execPath };
    }
  }
  return undefined;
}
