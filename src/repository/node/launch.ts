// Where a program is found, and the PATH that it gets.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { Environment } from '../host.js';
import { findGitInstallation, pathDirectories, programDirectories, variableName } from './git-installation.js';

const DEFAULT_PATH = '/usr/local/bin:/usr/bin:/bin';

/** Git puts its helper programs first on PATH, so that a hook can start with `. git-sh-setup`. */
export function withGitPrograms(env: Environment): Environment {
  const installation = findGitInstallation(env);
  const execPath = env.GIT_EXEC_PATH || installation?.execPath;
  if (!execPath) return env;
  const name = variableName(env, 'PATH');
  const directories = installation ? programDirectories({ ...installation, execPath }) : [execPath];
  return { ...env, GIT_EXEC_PATH: execPath, [name]: [...directories, env[name] ?? DEFAULT_PATH].join(delimiter) };
}

/**
 * What to start for `program`; undefined if there is none. Windows would look for a bare name in the current directory
 * first, where a merge may just have written an `sh.exe`, so there it is looked up on PATH alone.
 */
export function findProgram(program: string, env: Environment): string | undefined {
  if (process.platform !== 'win32' || /[/\\]/.test(program)) return program;
  const names = /\.(?:exe|com)$/i.test(program) ? [program] : [`${program}.exe`, `${program}.com`];
  const paths = pathDirectories(env).flatMap((directory) => names.map((name) => join(directory, name)));
  return paths.find((path) => existsSync(path));
}
