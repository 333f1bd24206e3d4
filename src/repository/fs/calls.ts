import { invalidArgument } from '../../arguments.js';

/**
 * Any file system that isomorphic-git accepts: `node:fs`, memfs, LightningFS, or an object with the same functions,
 * taking callbacks or returning promises.
 */
export type FileSystem = { readonly promises: object } | { readonly readFile: unknown };

/** The functions of a file system, called alike whichever style it has. */
export interface Calls {
  /** Whether `call` gives its result, and never a promise. */
  readonly isSynchronous?: boolean;
  has(name: string): boolean;
  call<Result = void>(name: string, ...args: unknown[]): Result | Promise<Result>;
}

type Functions = Record<string, (...args: unknown[]) => unknown>;

const REQUIRED = ['readFile', 'writeFile', 'unlink', 'readdir', 'mkdir', 'rmdir', 'stat', 'lstat'];

/** The test that isomorphic-git applies, so every file system made for it bears being called like this. */
function returnsPromises(fs: Functions): boolean {
  try {
    (fs.readFile() as Promise<unknown>).catch(() => {});
    return true;
  } catch {
    return false;
  }
}

function callBack(fs: Functions, name: string, args: unknown[]): Promise<unknown> {
  return new Promise((resolve, reject) => {
    fs[name](...args, (error: unknown, result: unknown) => (error ? reject(error) : resolve(result)));
  });
}

export function asyncCalls(fileSystem: FileSystem): Calls {
  // isomorphic-git also accepts its own wrapper around a file system.
  const unwrapped = (fileSystem as { _original_unwrapped_fs?: FileSystem } | undefined)?._original_unwrapped_fs;
  const given = (unwrapped ?? fileSystem) as { promises?: Functions } | undefined;
  const fs = (given?.promises ?? given) as Functions | undefined;
  const has = (name: string): boolean => typeof fs?.[name] === 'function';
  const lacking = REQUIRED.find((name) => !has(name));
  if (!fs || lacking) throw invalidArgument('fs', `a file system with a ${lacking} function`, fileSystem);

  const takesCallbacks = !given?.promises && !returnsPromises(fs);
  const call = <Result>(name: string, ...args: unknown[]): Promise<Result> =>
    (takesCallbacks ? callBack(fs, name, args) : fs[name](...args)) as Promise<Result>;
  return { has, call };
}

/** For `node:fs`, where a trip through the thread pool costs several times the system call. */
export function syncCalls(fileSystem: FileSystem): Calls {
  const fs = fileSystem as Functions;
  // Spelling a name anew for each call takes a good part of the time of a short one.
  const twinNames = new Map<string, string>();
  function twinOf(name: string): string {
    if (!twinNames.has(name)) twinNames.set(name, `${name}Sync`);
    return twinNames.get(name) as string;
  }
  return {
    isSynchronous: true,
    has: (name) => twinOf(name) in fs,
    call: <Result>(name: string, ...args: unknown[]) => fs[twinOf(name)](...args) as Result,
  };
}
