import fs from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

/** A commit of fixtures/demo/history.json. It writes the files of its `directory` over those of its parent. */
interface SampleCommit {
  readonly branch: string;
  /** The branch that a new one starts from. */
  readonly from?: string;
  readonly author: string;
  readonly message: string;
  readonly directory: string;
  readonly remove?: readonly string[];
}

interface Snapshot {
  readonly commit: string;
  readonly files: ReadonlyMap<string, Uint8Array>;
}

/** This module lies two directories deep, both as source and in the bundle. */
const FIXTURES = fileURLToPath(new URL('../../fixtures/demo', import.meta.url));
const SECONDS_PER_DAY = 86_400;

/** Whatever the user's own settings are, the sample can be merged and committed. */
const SETTINGS = {
  'user.name': 'Maintainer',
  'user.email': 'maintainer@example.com',
  'commit.gpgsign': 'false',
  'core.autocrlf': 'false',
  'core.hookspath': '.git/hooks',
  'merge.ff': 'true',
  'merge.renames': 'true',
  'merge.verifysignatures': 'false',
};

function filesIn(directory: string): [string, Uint8Array][] {
  return fs
    .readdirSync(directory, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .map((path) => [relative(directory, path).replaceAll(sep, '/'), fs.readFileSync(path)]);
}

/** Makes the sample repository in the empty directory `dir`. The last commit is on `main`, which stays checked out. */
export async function buildSample(dir: string): Promise<void> {
  const git = await import('isomorphic-git');
  const history: SampleCommit[] = JSON.parse(fs.readFileSync(join(FIXTURES, 'history.json'), 'utf8'));
  const branches = new Map<string, Snapshot>();
  await git.init({ fs, dir, defaultBranch: 'main' });
  for (const [path, value] of Object.entries(SETTINGS)) await git.setConfig({ fs, dir, path, value });

  async function stageOnly(files: Snapshot['files']): Promise<void> {
    for (const filepath of await git.listFiles({ fs, dir })) {
      fs.rmSync(join(dir, filepath));
      await git.remove({ fs, dir, filepath });
    }
    for (const [filepath, content] of files) {
      fs.mkdirSync(dirname(join(dir, filepath)), { recursive: true });
      fs.writeFileSync(join(dir, filepath), content);
    }
    await git.add({ fs, dir, filepath: [...files.keys()] });
  }

  for (const [index, { branch, from = branch, author: name, message, directory, remove = [] }] of history.entries()) {
    const start = branches.get(from);
    const files = new Map([...(start?.files ?? []), ...filesIn(join(FIXTURES, directory))]);
    for (const path of remove) files.delete(path);
    await stageOnly(files);
    const timestamp = Math.floor(Date.now() / 1000) - (history.length - index) * SECONDS_PER_DAY;
    const author = { name, email: `${name.toLowerCase().replaceAll(' ', '-')}@example.com`, timestamp };
    const parent = start ? [start.commit] : [];
    const commit = await git.commit({
      fs,
      dir,
      ref: `refs/heads/${branch}`,
      parent,
      author,
      committer: author,
      message,
    });
    branches.set(branch, { commit, files });
  }
}
