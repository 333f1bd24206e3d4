// The only place where Plait runs git: only git makes partial clones, and it knows their transports and credentials.
import type { Programs } from '../host.js';
import { programDirectory } from '../programs/environment.js';
import type { FetchSurroundings, ObjectFetcher } from './promisors.js';

const FETCH_BY_ID = [
  // Told which commits are here, the remote would leave out the objects that they reach.
  ...['-c', 'fetch.negotiationAlgorithm=noop'],
  'fetch',
  '--quiet',
  '--no-tags',
  '--no-write-fetch-head',
  '--recurse-submodules=no',
  // A repack would take locks in the middle of the merge.
  '--no-auto-maintenance',
  // As in git's own fetches on demand, whatever the clone's filter: a tree brings the trees below it, and no blob.
  '--filter=blob:none',
  '--stdin',
];

export function gitFetcher(surroundings: FetchSurroundings & { readonly programs: Programs }): ObjectFetcher {
  return async ({ ids, remote = '' }) => {
    const options = { cwd: programDirectory(surroundings), input: `${ids.join('\n')}\n` };
    const { status, stderr } = await surroundings.programs.capture('git', [...FETCH_BY_ID, '--', remote], options);
    if (status !== 0) throw new Error(`'git fetch ${remote}' said: ${new TextDecoder().decode(stderr).trim()}`);
  };
}
