import { type OpenOptions, openWith } from '../opening/open.js';
import type { Repository } from '../repository.js';
import { nodeHost } from './node-host.js';

export * from '../api.js';

/** As in `../index.ts`, with the environment, native zlib, and the running of hooks and merge drivers. */
export function openRepository(options: OpenOptions): Promise<Repository> {
  return openWith(nodeHost, options);
}
