import git from 'isomorphic-git';
import { createFsFromVolume, Volume } from 'memfs';

export const author = { name: 'Ada Jr.', email: 'ada@example.com', timestamp: 1_700_000_000, timezoneOffset: -90 };

/** Null deletes a file. */
export type Changes = Record<string, string | Uint8Array | null>;

/** A repository in memory, made by isomorphic-git, with `main` checked out and `topic` branching from its first commit. */
export async function project(base: Changes, ours: Changes | undefined, theirs: Changes | undefined) {
  const fs = createFsFromVolume(new Volume());
  const at = { fs, dir: '/project' };
  async function commit(changes: Changes) {
    for (const [filepath, content] of Object.entries(changes)) {
      const path = `/project/${filepath}`;
      fs.mkdirSync(path.replace(/[^/]*$/, ''), { recursive: true });
      fs.rmSync(path, { recursive: true, force: true });
      if (content !== null) fs.writeFileSync(path, content);
      await (content === null ? git.remove : git.add)({ ...at, filepath });
    }
    return git.commit({ ...at, author, message: 'change' });
  }
  await git.init({ ...at, defaultBranch: 'main' });
  await commit(base);
  await git.branch({ ...at, ref: 'topic', checkout: true });
  if (theirs) await commit(theirs);
  await git.checkout({ ...at, ref: 'main' });
  if (ours) await commit(ours);

  return {
    at,
    commit,
    tip: (ref = 'main') => git.resolveRef({ ...at, ref }),
    inWorkTree: (path: string) => fs.readFileSync(`/project/${path}`, 'utf8'),
    async committed(filepath: string) {
      const { blob } = await git.readBlob({ ...at, oid: await this.tip(), filepath });
      return Buffer.from(blob).toString('latin1');
    },
  };
}

export type Project = Awaited<ReturnType<typeof project>>;

export const cleanProject = () =>
  project({ 'src/a': '1\n2\n3\n', kept: 'kept\n' }, { 'src/a': 'one\n2\n3\n' }, { 'src/a': '1\n2\nthree\n', b: 'b\n' });

export const conflictedProject = () =>
  project(
    { both: '1\n', ourDeletion: '1\n', theirDeletion: '1\n', kept: 'kept\n' },
    { both: 'ours\n', ourDeletion: null, theirDeletion: 'changed\n', added: 'left\n' },
    { both: 'theirs\n', ourDeletion: 'edited\n', theirDeletion: null, added: 'right\n' },
  );
