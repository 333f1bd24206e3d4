import { afterNextFrame } from './next-frame.js';
import type { Session } from './session.js';

export type Job = () => Promise<void>;

/** Runs one job at a time, each chosen when the last has ended. Resolves once it is stopped and no job is running. */
export async function workInBackground(
  session: Session,
  nextJob: () => Job | undefined,
  signal: AbortSignal,
): Promise<void> {
  let wake = (): void => {};
  const unsubscribe = session.subscribe(() => wake());
  signal.addEventListener('abort', () => wake());
  for (await afterNextFrame(); !signal.aborted; await afterNextFrame()) {
    await (nextJob()?.() ??
      new Promise<void>((resolve) => {
        wake = resolve;
      }));
  }
  unsubscribe();
}
