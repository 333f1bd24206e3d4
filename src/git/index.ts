import { type OpenOptions, openWith } from './opening/open.js';
import { portableHost } from './portable-host.js';
import type { Repository } from './repository.js';

export * from './api.js';

/**
 * Finds a repository and reads its settings. Close it when done. Rejects with `not-a-repository`, or with
 * `unsupported` for a format such as SHA-256.
 */
export function openRepository(options: OpenOptions): Promise<Repository> {
  return openWith(portableHost, options);
}
