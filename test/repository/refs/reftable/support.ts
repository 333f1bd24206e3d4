// Git 2.55 wrote the tables in fixtures/reftable with blocks of 320 bytes, and listed their refs and reflogs beside
// them. They have indexes, an annotated tag, deleted refs, a dropped stash, an emptied reflog and a table of logs alone.
import fs from 'node:fs';
import { join } from 'node:path';
import { createFsFromVolume, Volume } from 'memfs';
import { open } from '../../../support/repositories.js';
import { projectRoot } from '../../../support/run.js';

export const HASHES = ['sha1', 'sha256'] as const;
export const TABLES = '/repo/.git/reftable';

/** A repository in memory with the fixture's refs, and no objects. */
export function fixture(hash: string, settings = '') {
  const source = join(projectRoot, 'fixtures/reftable', hash);
  const names = fs.readdirSync(`${source}/reftable`).sort();
  const memory = createFsFromVolume(
    Volume.fromJSON({
      '/repo/.git/HEAD': 'ref: refs/heads/.invalid\n',
      '/repo/.git/refs/heads': 'this repository uses the reftable format\n',
      '/repo/.git/objects': null,
      '/repo/.git/config': `[core]\nrepositoryFormatVersion = 1\n[extensions]\nrefStorage = reftable\nobjectFormat = ${hash}\n${settings}`,
      ...Object.fromEntries(names.map((name) => [`${TABLES}/${name}`, fs.readFileSync(`${source}/reftable/${name}`)])),
    }),
  );
  const lines = (name: string) => fs.readFileSync(join(source, name), 'utf8').split('\n').slice(0, -1);
  const expected = { refs: lines('refs.txt'), reflogs: lines('reflogs.txt') };
  const tables = () =>
    String(memory.readFileSync(`${TABLES}/tables.list`))
      .split('\n')
      .slice(0, -1);
  const openRefs = async (fileSystem = memory) => (await open({ fs: fileSystem, dir: '/repo' })).refs;
  return { memory, expected, tables, openRefs };
}

/** Every ref and reflog, as the fixture lists them. */
export async function listing(refs) {
  const listed = { refs: [] as string[], reflogs: [] as string[] };
  for (const name of ['AUTO_MERGE', 'HEAD', 'ORIG_HEAD', ...(await refs.namesIn('refs'))]) {
    const { id } = await refs.resolve(name);
    if (id) listed.refs.push(`${name} ${id}`);
    if (name.startsWith('refs/tags/')) continue;
    for (const { to, message } of await refs.reflog(name)) listed.reflogs.push(`${name} ${to} ${message}`);
  }
  return listed;
}
