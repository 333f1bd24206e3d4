import { PlaitError } from '../../errors.js';

const PERMISSIONS = 'permission was denied. Check its owner and permissions';
const ADVICE: Record<string, string> = {
  EACCES: PERMISSIONS,
  EPERM: PERMISSIONS,
  EBUSY: 'another program is using it. Close that',
  ENOSPC: 'the disk is full. Free some space',
  EDQUOT: 'the disk quota is used up. Free some space',
  EROFS: 'the file system is read-only. Make it writable',
  EMFILE: "too many files are open. Raise the limit with 'ulimit -n', or run 'git gc'",
  ENAMETOOLONG: 'the name is too long for this file system. Shorten it',
};

/** The system's code for a failure, such as `ENOENT`, also when it has been wrapped. */
export function systemCode(error: unknown): string | undefined {
  const original = error instanceof PlaitError ? error.cause : error;
  const code = (original as { code?: unknown } | undefined)?.code;
  return typeof code === 'string' ? code : undefined;
}

export function isMissing(error: unknown): boolean {
  const code = systemCode(error);
  return code === 'ENOENT' || code === 'ENOTDIR';
}

/** `action` completes "Cannot …". */
export function fileSystemError(action: string, path: string, cause: unknown): PlaitError {
  const original = cause instanceof PlaitError && cause.cause ? cause.cause : cause;
  const detail = original instanceof Error ? original.message : String(original);
  const code = systemCode(original) ?? '';
  const advice = Object.hasOwn(ADVICE, code) ? `${code}, ${ADVICE[code]}` : `${detail}. Put that right`;
  const message = `Cannot ${action} '${path}': ${advice}, then try again.`;
  return new PlaitError('file-system', message, { paths: [path], cause: original });
}

/** For cleaning up, where a second failure must not hide the first. */
export function ignoreFailure(): undefined {
  return undefined;
}
