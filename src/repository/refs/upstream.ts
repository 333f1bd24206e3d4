import { PlaitError } from '../../errors.js';
import type { Config } from '../config/config.js';

/** Where a refspec such as `+refs/heads/*:refs/remotes/origin/*` stores `ref`; undefined if it does not. */
function destination(refspec: string, ref: string): string | undefined {
  const [source, target] = refspec.replace(/^\+/, '').split(':');
  if (!target) return undefined;
  const [before, after] = source.split('*');
  if (after === undefined) return source === ref || `refs/heads/${source}` === ref ? target : undefined;
  const fits = ref.length >= before.length + after.length && ref.startsWith(before) && ref.endsWith(after);
  return fits ? target.replace('*', () => ref.slice(before.length, ref.length - after.length)) : undefined;
}

function trackingRef(config: Config, branch: string, merged: string | undefined): string {
  const remote = config.get(`branch.${branch}.remote`);
  if (!remote || !merged) {
    const advice = "Name a revision, or set one with 'git branch --set-upstream-to'.";
    throw new PlaitError('unknown-revision', `The branch '${branch}' has no upstream. ${advice}`);
  }
  if (remote === '.') return merged;
  const [tracking] = config.getAll(`remote.${remote}.fetch`).flatMap((refspec) => destination(refspec, merged) ?? []);
  if (tracking) return tracking;
  const message = `The upstream of '${branch}' has no remote-tracking branch. Fetch it, and merge FETCH_HEAD.`;
  throw new PlaitError('unknown-revision', message);
}

/** The name of the ref here that stands for the branch's upstream. */
export function upstreamOf(config: Config, branch: string): string {
  return trackingRef(config, branch, config.getAll(`branch.${branch}.merge`)[0]);
}

/** As `upstreamOf`, for a branch that may have several. */
export function upstreamsOf(config: Config, branch: string): string[] {
  return config.getAll(`branch.${branch}.merge`).map((merged) => trackingRef(config, branch, merged));
}
