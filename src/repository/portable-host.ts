import { asyncCalls } from './fs/calls.js';
import { Files } from './fs/files.js';
import type { Host } from './host.js';
import { isomorphicGitCodec } from './objects/isomorphic-git-codec.js';
import { portableCodec } from './objects/portable-codec.js';

/** For browsers and the like, which have no environment and run no programs. */
export const portableHost: Host = {
  get codec() {
    return 'Buffer' in globalThis ? isomorphicGitCodec : portableCodec;
  },
  env: {},
  currentDirectory: () => '/',
  connect: async (fs) => ({ files: new Files(asyncCalls(fs), false), machine: undefined }),
};
