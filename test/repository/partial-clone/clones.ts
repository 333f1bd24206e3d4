import fs from 'node:fs';
import { join } from 'node:path';
import { git, scratchDirectory } from '../../support/run.js';
import { build, type Scenario } from '../../support/twins.js';

export function origin(scenario: Scenario) {
  const config = { 'uploadpack.allowFilter': 'true', 'uploadpack.allowAnySHA1InWant': 'true' };
  return `file://${build({ ...scenario, config })}`;
}

/** A partial clone on `main`, with a branch `topic`. */
export function clone(url: string, filter = 'blob:none', ...options: string[]) {
  const dir = scratchDirectory();
  git(dir, 'clone', '-q', '--template=', `--filter=${filter}`, ...options, url, '.');
  git(dir, 'branch', '-q', '--no-track', 'topic', 'origin/topic');
  return dir;
}

/** Each fetch from a promisor remote leaves one pack. */
export async function countFetches(dir: string, work: () => unknown) {
  const packs = () =>
    fs.readdirSync(join(dir, '.git/objects/pack')).filter((name) => name.endsWith('.promisor')).length;
  const before = packs();
  await work();
  return packs() - before;
}
