// Each engine is imported, and then opens a repository as `{ write, read, resolve }`.
import fs from 'node:fs';
import { sourceLine } from './generated-files.js';
import { seededRandom } from './harness.js';

/** Where objects.js bundles internals.ts. */
export const INTERNALS_URL = new URL('../node_modules/.cache/plait-bench/internals.mjs', import.meta.url);

const BLOB_BYTES = 8192;
/** What a user imports. */
const PACKAGES = { isomorphicGit: 'isomorphic-git', plait: 'plait-merge/git' };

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

async function plaitFrom(opener, fileSystem) {
  const { [opener]: openRepository, partsOf } = await import(INTERNALS_URL);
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
  plait: () => plaitFrom('openInNode', fs),
  /** With no native zlib, and no positional read, as on LightningFS. */
  portablePlait: () => plaitFrom('openPortably', { promises: { ...fs.promises, open: undefined } }),
};

function cpuSecondsSince(start) {
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}

/** Opening is timed with the task, and importing only as the task `import`. For `write`, `input` is a count. */
export async function measure(engine, task, gitdir, input) {
  if (task === 'import') {
    const start = process.cpuUsage();
    await import(PACKAGES[engine]);
    return { seconds: cpuSecondsSince(start), answers: [] };
  }
  const open = await ENGINES[engine]();
  const items = task === 'write' ? looseBlobs(input) : input;
  const start = process.cpuUsage();
  const repository = await open(gitdir);
  const answers = [];
  for (const item of items) answers.push(await repository[task](item));
  return { seconds: cpuSecondsSince(start), answers };
}
