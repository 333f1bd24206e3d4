import { PlaitError } from '../../errors.js';

export function damagedFile(path: string, fault: string): PlaitError {
  const message = `'${path}' is damaged: ${fault}. Run 'git fsck' to check the repository.`;
  return new PlaitError('corrupt', message, { paths: [path] });
}

/** Reports a parser's error as damage to the file that it was reading. */
export function asDamage(path: string, error: unknown): PlaitError {
  if (error instanceof PlaitError) return error;
  return damagedFile(path, error instanceof Error ? error.message : String(error));
}

/** Node hashes less than 2 GiB at once. */
export const MAX_OBJECT_BYTES = 2 ** 31 - 64;

export function objectTooLarge(): PlaitError {
  return new PlaitError(
    'too-large',
    'A file of 2 GiB or more is needed, and Plait cannot read one that large. Use git for this.',
  );
}
