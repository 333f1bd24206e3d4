const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Node calls signal handlers only between turns of its loop, and work on the disk may not give it one. */
async function deliverPendingSignals(): Promise<void> {
  await new Promise(setImmediate);
  await new Promise(setImmediate);
}

/**
 * Once `work` has called `catchSignals`, a signal aborts `signal` in place of ending the process, so that the work can
 * stop in good order and fail. If it succeeds all the same, the signal ends the process then.
 */
export async function withSignals<Result>(
  work: (signal: AbortSignal, catchSignals: () => void) => Promise<Result>,
): Promise<Result> {
  const controller = new AbortController();
  const cancel = (name: NodeJS.Signals): void => controller.abort(name);
  let isCatching = false;
  function catchSignals(): void {
    if (!isCatching) for (const name of SIGNALS) process.on(name, cancel);
    isCatching = true;
  }
  let result: Result;
  try {
    result = await work(controller.signal, catchSignals);
    if (isCatching) await deliverPendingSignals();
  } finally {
    for (const name of SIGNALS) process.off(name, cancel);
  }
  if (controller.signal.aborted) process.kill(process.pid, controller.signal.reason);
  return result;
}

/** As `withSignals`, for work that takes a lock from its start. */
export function holdingSignals<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  return withSignals((signal, catchSignals) => {
    catchSignals();
    return work(signal);
  });
}
