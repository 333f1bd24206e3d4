import { nodeHost } from '../../repository/node/node-host.js';
import { type OpenOptions, openWith } from '../../repository/opening/open.js';
import type { Repository } from '../../repository/repository.js';

export * from '../api.js';

/** As in `../index.ts`, with the environment, native zlib, and the running of hooks and merge drivers. */
export function openRepository(options: OpenOptions): Promise<Repository> {
  return openWith(nodeHost, options);
}
