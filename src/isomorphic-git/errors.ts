import { Errors } from 'isomorphic-git';
import { PlaitError } from '../errors.js';
import type { MergeCommitsResult } from '../operations/merge-commits/types.js';
import type { Stages } from '../tree/types.js';

export function conflictError({ conflicts, folderConflicts }: MergeCommitsResult): Error {
  const pathsWhere = (test: (stages: Stages) => unknown): string[] =>
    conflicts.filter(({ stages }) => test(stages)).map(({ path }) => path);
  return new Errors.MergeConflictError(
    [...conflicts, ...folderConflicts].map(({ path }) => path),
    pathsWhere(({ ours, theirs }) => ours && theirs),
    pathsWhere(({ base, ours, theirs }) => base && theirs && !ours),
    pathsWhere(({ base, ours, theirs }) => base && ours && !theirs),
  );
}

function counterpart({ code, message, paths }: PlaitError): Error | undefined {
  switch (code) {
    case 'not-a-repository':
      return new Errors.NotFoundError('HEAD');
    case 'missing-object':
      return new Errors.NotFoundError(/object ([0-9a-f]+)/.exec(message)?.[1] ?? 'an object');
    case 'uncommitted-changes':
      return new Errors.CheckoutConflictError([...paths]);
    case 'unsafe-path':
      return new Errors.UnsafeFilepathError(paths[0]);
    case 'corrupt':
      return Object.assign(new Errors.InternalError(message), { message });
    default:
      return undefined;
  }
}

/** The error that isomorphic-git has for the same fault, if it has one, marked as its own `caller` marks errors. */
export function translateError(error: unknown, caller: string): unknown {
  if (!(error instanceof Error)) return error;
  const translated = error instanceof PlaitError ? counterpart(error) : undefined;
  return Object.assign(translated ?? error, { caller }, translated && { cause: error });
}
