import type { MergeResult } from 'isomorphic-git';
import { portableHost } from '../repository/portable-host.js';
import { mergeWith } from './merge.js';
import type { CherryPickArguments, MergeArguments } from './types.js';

export { mergeDriver } from './merge-driver.js';

/**
 * Takes the place of isomorphic-git's `merge`, with the same arguments, result and errors. It also follows renames,
 * merges over several bases, keeps the bytes of files that are not UTF-8, and never overwrites uncommitted work.
 * As with the original, a clean merge moves the branch and leaves the work tree to `checkout`.
 */
export function merge(args: MergeArguments): Promise<MergeResult> {
  return mergeWith(portableHost, args);
}

/**
 * Takes the place of isomorphic-git's `cherryPick`, with the same arguments, result and errors. It also follows
 * renames, and keeps the bytes of files that are not UTF-8.
 */
export async function cherryPick(args: CherryPickArguments): Promise<string> {
  return (await import('./cherry-pick.js')).cherryPickWith(portableHost, args);
}
