/** Why an operation was refused or failed. Codes are stable, messages are not, and later releases may add codes. */
export type ErrorCode =
  | 'invalid-argument'
  | 'too-large'
  | 'cancelled'
  | 'not-a-repository'
  | 'no-work-tree'
  | 'unsupported'
  | 'bad-config'
  | 'no-identity'
  | 'unknown-revision'
  | 'ambiguous-revision'
  | 'missing-object'
  | 'corrupt'
  | 'unrelated-histories'
  | 'not-fast-forward'
  | 'unverified-signature'
  | 'uncommitted-changes'
  | 'unsafe-path'
  | 'operation-in-progress'
  | 'no-merge-in-progress'
  | 'unresolved-conflicts'
  | 'locked'
  | 'changed-meanwhile'
  | 'program-failed'
  | 'file-system';

/** The one error class of the library. Its message names the cause and the next step. */
export class PlaitError extends Error {
  override readonly name = 'PlaitError';
  readonly code: ErrorCode;
  /** The paths at fault, when the error is about particular files. */
  readonly paths: readonly string[];

  constructor(code: ErrorCode, message: string, details: { paths?: readonly string[]; cause?: unknown } = {}) {
    super(message, details);
    this.code = code;
    this.paths = details.paths ?? [];
  }
}
