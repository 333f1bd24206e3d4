import nodeFs from 'node:fs';
import { asyncCalls, type FileSystem, syncCalls } from '../fs/calls.js';
import { fileSystemError, ignoreFailure } from '../fs/failures.js';
import { Files } from '../fs/files.js';
import type { Host, Machine } from '../host.js';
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

function machine(): Machine {
  return { programs: nodePrograms, userId: process.geteuid?.() };
}

export const nodeHost: Host = {
  codec: nativeCodec,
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
