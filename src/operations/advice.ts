import { PlaitError } from '../errors.js';

/** The same error with a line of advice added. Errors from the caller's own callbacks stay as they are. */
export function withAdvice(error: unknown, advice: string | undefined): unknown {
  if (!(error instanceof PlaitError) || !advice) return error;
  return new PlaitError(error.code, `${error.message}\n${advice}`, { paths: error.paths, cause: error.cause });
}

export function advising<Result>(advice: string | undefined, work: Promise<Result>): Promise<Result> {
  return work.catch((error: unknown) => Promise.reject(withAdvice(error, advice)));
}
