// Runs in the browser. Each scenario makes a repository on LightningFS with isomorphic-git, and merges with Plait.

import LightningFS from '@isomorphic-git/lightning-fs';
import { Buffer } from 'buffer/';
import git from 'isomorphic-git';
import { abortMerge, continueMerge, mergeBranch, openRepository } from 'plait-merge/git';
import { merge } from 'plait-merge/isomorphic-git';
import { refRecord } from '../../src/repository/refs/reftable/records.js';
import { writeTable } from '../../src/repository/refs/reftable/write-table.js';
import { SHA1 } from '../../src/tree/object-format.js';

const author = { name: 'Ada', email: 'ada@example.com' };
const people = { author, committer: author };
const dir = '/notes';

async function project(name: string, theirFirstLine: string) {
  const fs = new LightningFS(name);
  const at = { fs, dir };
  async function commit(files: Record<string, string | null>) {
    for (const [filepath, text] of Object.entries(files)) {
      await (text === null
        ? fs.promises.unlink(`${dir}/${filepath}`)
        : fs.promises.writeFile(`${dir}/${filepath}`, text));
      await (text === null ? git.remove : git.add)({ ...at, filepath });
    }
    await git.commit({ ...at, author, message: 'change' });
  }
  await git.init({ ...at, defaultBranch: 'main' });
  await commit({ 'list.txt': 'tea\nmilk\nbread\nrice\nsalt\n', 'old.txt': 'old\n' });
  await git.branch({ ...at, ref: 'topic', checkout: true });
  await fs.promises.mkdir(`${dir}/shop`);
  await commit({
    'list.txt': null,
    'old.txt': null,
    'shop/list.txt': `${theirFirstLine}\nmilk\nbread\nrice\npepper\n`,
  });
  await git.checkout({ ...at, ref: 'main' });
  await commit({ 'list.txt': 'coffee\nmilk\nbread\nrice\nsalt\n' });
  return at;
}

type At = Awaited<ReturnType<typeof project>>;

async function packEverything({ fs }: At) {
  const objects = `${dir}/.git/objects`;
  const oids = [];
  for (const directory of (await fs.promises.readdir(objects)).filter((name) => name.length === 2)) {
    for (const name of await fs.promises.readdir(`${objects}/${directory}`)) oids.push(directory + name);
  }
  const { filename } = await git.packObjects({ fs, dir, oids, write: true });
  await git.indexPack({ fs, dir, filepath: `.git/objects/pack/${filename}` });
  for (const oid of oids) await fs.promises.unlink(`${objects}/${oid.slice(0, 2)}/${oid.slice(2)}`);
}

/** isomorphic-git knows no reftable, so the first table is Plait's own. */
async function moveRefsToTable(at: At) {
  const refs = [refRecord('HEAD', { target: 'refs/heads/main' }, 1)];
  for (const ref of ['refs/heads/main', 'refs/heads/topic']) {
    refs.push(refRecord(ref, { id: await git.resolveRef({ ...at, ref }) }, 1));
    await at.fs.promises.unlink(`${dir}/.git/${ref}`);
  }
  const settings = { blockSize: 4096, restartInterval: 16, indexesObjects: true, geometricFactor: 2, lockTimeout: 0 };
  await at.fs.promises.mkdir(`${dir}/.git/reftable`);
  for (const [name, content] of Object.entries({
    'reftable/1.ref': writeTable({ minUpdateIndex: 1, maxUpdateIndex: 1, refs, logs: [] }, SHA1, settings),
    'reftable/tables.list': '1.ref\n',
    config: '[core]\nrepositoryFormatVersion = 1\nfileMode = false\n[extensions]\nrefStorage = reftable\n',
  })) {
    await at.fs.promises.writeFile(`${dir}/.git/${name}`, content);
  }
}

/** The repository as isomorphic-git sees it. */
async function look(at: At) {
  const status = await git.statusMatrix(at);
  const [{ commit }] = await git.log({ ...at, depth: 1 });
  const read = async (path: string) => [path, await at.fs.promises.readFile(`${dir}/${path}`, 'utf8')];
  return {
    parents: commit.parent.length,
    changed: status.filter(([, ...states]) => states.some((state) => state !== 1)).map(([path]) => path),
    files: Object.fromEntries(await Promise.all(status.filter((row) => row[2]).map(([path]) => read(path)))),
  };
}

const scenarios = {
  async packedMerge() {
    const at = await project('packed', 'tea');
    await packEverything(at);
    const { outcome } = await mergeBranch(await openRepository(at), { theirs: 'topic', ...people });
    return { outcome, ...(await look(at)) };
  },

  async withoutBuffer() {
    const at = await project('no-polyfill', 'tea');
    Reflect.deleteProperty(globalThis, 'Buffer');
    const merging = openRepository(at).then((repository) => mergeBranch(repository, { theirs: 'topic', ...people }));
    const { outcome } = await merging.finally(() => Object.assign(globalThis, { Buffer }));
    return { outcome, ...(await look(at)) };
  },

  async conflict() {
    const at = await project('conflict', 'cocoa');
    const repository = await openRepository({ fs: at.fs.promises, dir });
    await mergeBranch(repository, { theirs: 'topic', ...people });
    const marked = await at.fs.promises.readFile(`${dir}/shop/list.txt`, 'utf8');
    await abortMerge(repository);
    const aborted = await look(at);
    await mergeBranch(repository, { theirs: 'topic', ...people });
    await at.fs.promises.writeFile(`${dir}/shop/list.txt`, 'settled\n');
    await git.add({ ...at, filepath: 'shop/list.txt' });
    await continueMerge(repository, people);
    return { marked, aborted, continued: await look(at) };
  },

  async twoAtOnce() {
    const at = await project('race', 'tea');
    const run = async () => mergeBranch(await openRepository(at), { theirs: 'topic', ...people });
    const outcomes = await Promise.all(
      [run(), run()].map((run) =>
        run.then(
          ({ outcome }) => outcome,
          ({ code }) => code,
        ),
      ),
    );
    return { outcomes: outcomes.sort(), ...(await look(at)) };
  },

  async reftable() {
    const at = await project('reftable', 'tea');
    await moveRefsToTable(at);
    const outcomes = [];
    for (const theirs of ['topic', 'topic', 'main@{1}', 'ORIG_HEAD']) {
      outcomes.push((await mergeBranch(await openRepository(at), { theirs, ...people })).outcome);
    }
    return { outcomes, list: await at.fs.promises.readFile(`${dir}/shop/list.txt`, 'utf8') };
  },

  async dropIn() {
    const at = await project('drop-in', 'tea');
    const { mergeCommit } = await merge({ ...at, theirs: 'topic', author });
    await git.checkout({ ...at, ref: 'main' });
    return { mergeCommit, ...(await look(at)) };
  },
};

Object.assign(globalThis, { Buffer, scenarios });
