const LONGEST_PAUSE_MS = 100;

/** Tries `attempt` until it succeeds, fails in a way that will not pass, or has been waited on for `timeout` ms. */
export async function retrying<Result>(
  attempt: () => Result | Promise<Result>,
  { timeout, mayPass }: { timeout: number; mayPass(error: unknown): boolean },
): Promise<Result> {
  for (let waited = 0, pause = 1; ; waited += pause, pause = Math.min(2 * pause, LONGEST_PAUSE_MS, timeout - waited)) {
    try {
      return await attempt();
    } catch (error) {
      if (waited >= timeout || !mayPass(error)) throw error;
    }
    await new Promise((resume) => setTimeout(resume, pause));
  }
}
