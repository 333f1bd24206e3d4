import { renameSync } from 'node:fs';
import { resolve } from 'node:path';
import { pauses, whileInUse } from '../fs/retry.js';

/** As `renameSync`, but it waits for a file that Windows has in use. */
export function renamePatiently(from: string, to: string): void {
  const { timeout, mayPass } = whileInUse(resolve(to));
  for (const pause of pauses(timeout)) {
    try {
      renameSync(from, to);
      return;
    } catch (error) {
      if (!mayPass(error)) throw error;
    }
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
  }
  renameSync(from, to);
}
