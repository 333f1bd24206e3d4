import { PlaitError } from '../../errors.js';

export function damagedIndex(fault: string): PlaitError {
  const advice = "Move the index file aside and run 'git reset' to rebuild it; the work tree is not affected.";
  return new PlaitError('corrupt', `The index is damaged: ${fault}. ${advice}`);
}
