import { type OpenOptions, openWith } from '../repository/opening/open.js';
import { portableHost } from '../repository/portable-host.js';
import type { Repository } from '../repository/repository.js';

export * from './api.js';

/**
 * Finds a repository and reads its settings. Close it when done. Rejects with `not-a-repository`, or with
 * `unsupported` for a format that is newer than Plait.
 */
export function openRepository(options: OpenOptions): Promise<Repository> {
  return openWith(portableHost, options);
}
