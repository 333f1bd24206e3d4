import type { RefUpdate } from '../../../repository/refs/update-ref.js';
import type { RepositoryParts } from '../../../repository/repository.js';
import type { StepOptions } from '../steps/step.js';

/** The update, logged in the name of the given committer if there is one. */
export function moveRef({ identity }: RepositoryParts, { committer }: StepOptions, update: RefUpdate): RefUpdate {
  return { ...update, committer: committer && identity.signature('committer', committer) };
}
