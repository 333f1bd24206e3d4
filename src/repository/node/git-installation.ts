// Where git is installed, found from PATH without running it.
import { existsSync, realpathSync } from 'node:fs';
import { basename, delimiter, dirname, isAbsolute, join } from 'node:path';
import type { Environment, SystemFile } from '../host.js';

export interface GitInstallation {
  /** What `%(prefix)` stands for, such as `/usr`. */
  readonly prefix: string;
  /** What `git --exec-path` prints: the directory of git's helper programs, such as `git-sh-setup`. */
  readonly execPath: string;
}

/** From the prefix: the default, Debian's and Arch's, and openSUSE's two. */
const EXEC_PATHS = ['libexec/git-core', 'lib/git-core', 'libexec/git', 'lib/git'];
/** On Windows, `Git/cmd/git.exe` only starts the real git, which is in one of these. */
const WINDOWS_PREFIXES = ['mingw64', 'ucrt64', 'clangarm64', 'mingw32'];
/** On macOS, `/usr/bin/git` only starts the real git, which is under one of these. `xcode-select` sets the first. */
const APPLE_DEVELOPER_DIRECTORIES = [
  '/var/db/xcode_select_link',
  '/Applications/Xcode.app/Contents/Developer',
  '/Library/Developer/CommandLineTools',
];
/** Gits that are built to read `/etc` rather than the `etc` under their prefix: distributions', Nix's and Guix's. */
const READS_ETC = /^\/usr$|^\/(?:nix|gnu)\/store\//;
const HOMEBREW_KEG = /\/Cellar\/git[^/]*\/[^/]+$/;

/** Windows ignores case in the names of variables, and usually spells PATH as `Path`. */
export function variableName(env: Environment, name: string): string {
  return (process.platform === 'win32' && Object.keys(env).find((key) => key.toUpperCase() === name)) || name;
}

/** The absolute ones, so that no program is taken from the work tree. */
export function pathDirectories(env: Environment): string[] {
  return (env[variableName(env, 'PATH')] ?? '').split(delimiter).filter(isAbsolute);
}

/** Git for Windows need not be on PATH. It is then where Scoop, or its installer for one user or for all, put it. */
function usualDirectories(env: Environment): string[] {
  if (process.platform !== 'win32') return [];
  const roots = { GIT_INSTALL_ROOT: 'cmd', LOCALAPPDATA: 'Programs/Git/cmd', PROGRAMFILES: 'Git/cmd' };
  return Object.entries(roots).flatMap(([variable, below]) => {
    const root = env[variableName(env, variable)];
    return root ? join(root, below) : [];
  });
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
  for (const directory of [...pathDirectories(env), ...usualDirectories(env)]) {
    const program = join(directory, process.platform === 'win32' ? 'git.exe' : 'git');
    if (!existsSync(program)) continue;
    for (const prefix of possiblePrefixes(realpathSync(program), env)) {
      const execPath = EXEC_PATHS.map((path) => join(prefix, path)).find((path) => existsSync(`${path}/git-sh-setup`));
      if (execPath) return { prefix, execPath };
    }
  }
  return undefined;
}

/** The top of Git for Windows, which holds `etc` and `usr/bin`. */
function windowsRoot(prefix: string): string {
  return WINDOWS_PREFIXES.includes(basename(prefix).toLowerCase()) ? dirname(prefix) : prefix;
}

/** What git puts before PATH for the programs that it runs. On Windows, `sh` and its tools are found only here. */
export function programDirectories({ prefix, execPath }: GitInstallation): string[] {
  return process.platform === 'win32'
    ? [execPath, join(prefix, 'bin'), join(windowsRoot(prefix), 'usr/bin')]
    : [execPath];
}

/** Where the installed git reads `gitconfig` or `gitattributes` for all users. A later file overrides an earlier. */
export function systemFiles(env: Environment, name: SystemFile): string[] {
  const prefix = findGitInstallation(env)?.prefix;
  const inEtc = (root: string): string => join(root, `etc/git${name}`);
  if (process.platform === 'win32') return prefix ? [inEtc(windowsRoot(prefix))] : [];
  if (!prefix || READS_ETC.test(prefix)) return [inEtc('/')];
  const isApples = process.platform === 'darwin' && basename(prefix) === 'usr';
  if (isApples) return [join(prefix, `share/git-core/git${name}`), inEtc('/')];
  return [inEtc(prefix.replace(HOMEBREW_KEG, ''))];
}
