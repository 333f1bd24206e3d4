import nodeFs from 'node:fs';
import { userInfo } from 'node:os';
import { asyncCalls, type FileSystem, syncCalls } from '../fs/calls.js';
import { fileSystemError, ignoreFailure } from '../fs/failures.js';
import { Files } from '../fs/files.js';
import type { Environment, Host, Machine, SystemFile } from '../host.js';
import { findGitInstallation, systemFiles } from './git-installation.js';
import { nativeCodec } from './native-codec.js';
import { nodePrograms } from './programs.js';

/** Only Node's own module: a wrapper may have changed some functions and left their synchronous twins alone. */
function isNodeFs(fs: FileSystem): boolean {
  return (
    fs === nodeFs || (Object.prototype.toString.call(fs) === '[object Module]' && Reflect.get(fs, 'default') === nodeFs)
  );
}

async function showsRealDisk(files: Files, directory: string): Promise<boolean> {
  const shown = await files.stat(directory);
  const real = await new Files(syncCalls(nodeFs), true).stat(directory).catch(ignoreFailure);
  return !!shown && !!real && shown.dev === real.dev && shown.ino === real.ino;
}

/** Node can only ask the system about the current user, so others are looked up in `/etc/passwd`. */
function homeOf(user: string): string | undefined {
  try {
    const accounts = nodeFs.existsSync('/etc/passwd') ? nodeFs.readFileSync('/etc/passwd', 'utf8').split('\n') : [];
    const listed = accounts.find((account) => account.startsWith(`${user}:`))?.split(':')[5];
    return listed ?? (userInfo().username === user ? userInfo().homedir : undefined);
  } catch {
    return undefined;
  }
}

/** Each merge asks where the system's attributes are, and finding git takes a search of PATH. */
function systemFilesFoundOnce(): Machine['systemFiles'] {
  const found: Partial<Record<SystemFile, { readonly env: Environment; readonly paths: string[] }>> = {};
  return (env, name) => {
    if (found[name]?.env !== env) found[name] = { env, paths: systemFiles(env, name) };
    return found[name].paths;
  };
}

function machine(): Machine {
  return {
    programs: nodePrograms,
    gitPrefix: (env) => findGitInstallation(env)?.prefix,
    systemFiles: systemFilesFoundOnce(),
    homeOf,
    userId: process.geteuid?.(),
  };
}

export const nodeHost: Host = {
  codec: nativeCodec,
  loadCharset: async (name) => (await import('./charsets.js')).loadCharset(name),
  get env() {
    return process.env;
  },
  currentDirectory() {
    try {
      return process.cwd();
    } catch (error) {
      throw fileSystemError('find', 'the current directory', error);
    }
  },
  async connect(fs, directory) {
    if (isNodeFs(fs)) return { files: new Files(syncCalls(fs), true), machine: machine() };
    const calls = asyncCalls(fs);
    const isDisk = await showsRealDisk(new Files(calls, false), directory);
    return { files: new Files(calls, isDisk), machine: isDisk ? machine() : undefined };
  },
};
