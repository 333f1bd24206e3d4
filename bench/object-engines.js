// Each engine is imported, and then opens a repository as `{ write, read, resolve }`.
import fs from 'node:fs';
import { sourceLine } from './generated-files.js';
import { seededRandom } from './harness.js';

const BLOB_BYTES = 8192;

export function looseBlobs(count) {
  const random = seededRandom(4);
  return Array.from({ length: count }, () => {
    let text = '';
    while (text.length < BLOB_BYTES) text += sourceLine(random);
    return Buffer.from(text).subarray(0, BLOB_BYTES);
  });
}

async function isomorphicGit() {
  const git = await import('isomorphic-git');
  return (gitdir) => {
    const at = { fs, gitdir, cache: {} };
    return {
      write: (blob) => git.writeBlob({ ...at, blob }),
      read: async (oid) => (await git.readObject({ ...at, oid, format: 'content' })).object.length,
      resolve: (ref) => git.resolveRef({ ...at, ref }),
    };
  };
}

/** The layer is not public, so this reaches into the build. */
async function plaitFrom(entry, fileSystem) {
  const { openRepository } = await import(entry);
  const { partsOf } = await import('../dist/chunks/merge-branch.js');
  return async (gitdir) => {
    const { objects, refs } = partsOf(await openRepository({ fs: fileSystem, gitdir }));
    return {
      write: (content) => objects.write({ type: 'blob', content }),
      read: async (id) => (await objects.read(id)).content.length,
      resolve: async (name) => (await refs.resolve(name)).id,
    };
  };
}

const ENGINES = {
  isomorphicGit,
  plait: () => plaitFrom('plait-merge/git', fs),
  /** With no native zlib, and no positional read, as on LightningFS. */
  portablePlait: () => plaitFrom('../dist/git/index.js', { promises: { ...fs.promises, open: undefined } }),
};

function cpuSecondsSince(start) {
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}

/** Opening is timed with the task, and importing only as the task `import`. For `write`, `input` is a count. */
export async function measure(engine, task, gitdir, input) {
  const beforeImport = process.cpuUsage();
  const open = await ENGINES[engine]();
  if (task === 'import') return { seconds: cpuSecondsSince(beforeImport), answers: [] };
  const items = task === 'write' ? looseBlobs(input) : input;
  const start = process.cpuUsage();
  const repository = await open(gitdir);
  const answers = [];
  for (const item of items) answers.push(await repository[task](item));
  return { seconds: cpuSecondsSince(start), answers };
}
