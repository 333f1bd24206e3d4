import type { MergeResult } from 'isomorphic-git';
import { nodeHost } from '../repository/node/node-host.js';
import { mergeWith } from './merge.js';
import type { CherryPickArguments, MergeArguments } from './types.js';

export { mergeDriver } from './merge-driver.js';

/** As in `./index.ts`, with the user's settings, native zlib, and the merge drivers that attributes name. */
export function merge(args: MergeArguments): Promise<MergeResult> {
  return mergeWith(nodeHost, args);
}

/** As in `./index.ts`, with the same additions as `merge`. */
export async function cherryPick(args: CherryPickArguments): Promise<string> {
  return (await import('./cherry-pick.js')).cherryPickWith(nodeHost, args);
}
