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
  // The frame that a key asked for is drawn first.
  for (await pause(); !signal.aborted; await pause()) {
    await (nextJob()?.() ??
      new Promise<void>((resolve) => {
        wake = resolve;
      }));
  }
  unsubscribe();
}

function pause(): Promise<void> {
  return new Promise((resume) => setTimeout(() => setImmediate(resume), 1));
}
