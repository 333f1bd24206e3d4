import { systemCode } from './failures.js';
import { isWindowsPath } from './locations.js';

const LONGEST_PAUSE_MS = 100;

export interface Patience {
  /** How many milliseconds to wait in all. */
  readonly timeout: number;
  mayPass(error: unknown): boolean;
}

/** Windows refuses to rename or remove a file while a virus scanner, an indexer or an editor has it open. */
export function whileInUse(path: string): Patience {
  return {
    timeout: 2000,
    mayPass: (error) => isWindowsPath(path) && ['EPERM', 'EACCES', 'EBUSY'].includes(systemCode(error) ?? ''),
  };
}

/** Milliseconds to wait between attempts, which grow and add up to `timeout`. */
export function* pauses(timeout: number): Generator<number> {
  for (let left = timeout, pause = 1; left > 0; left -= pause, pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
    yield Math.min(pause, left);
  }
}

/** Tries `attempt` until it succeeds, fails in a way that will not pass, or has been waited on long enough. */
export async function retrying<Result>(attempt: () => Result | Promise<Result>, patience: Patience): Promise<Result> {
  for (const pause of pauses(patience.timeout)) {
    try {
      return await attempt();
    } catch (error) {
      if (!patience.mayPass(error)) throw error;
    }
    await new Promise((resume) => setTimeout(resume, pause));
  }
  return attempt();
}
