import fs from 'node:fs';
import { mergeCommits, openRepository, pathToBytes } from 'plait-merge/git';
import { onTestFinished } from 'vitest';
import { pathFromBytes } from '../../../src/tree/paths.js';
import { git, runGit, scratchDirectory } from '../../support/run.js';

export type File = string | { mode: number; content: string };
export type Snapshot = Record<string, File>;
export type CommitSpec = { files: Snapshot; parents?: string[]; time?: number };
/** Commits by branch name, parents first. */
export type History = Record<string, CommitSpec>;

export const executable = (content: string) => ({ mode: 0o100755, content });
export const link = (content: string) => ({ mode: 0o120000, content });
export const submodule = (digit: string) => ({ mode: 0o160000, content: digit.repeat(40) });

/** Ten lines that no other `name` shares, with those at the given positions replaced. */
export function lines(name: string, replaced: Record<number, string> = {}) {
  return Array.from({ length: 10 }, (_, index) => `${replaced[index] ?? `${name} line ${index}`}\n`).join('');
}

export function fork(base: Snapshot, ours: Snapshot, theirs: Snapshot): History {
  return {
    base: { files: base },
    ours: { files: ours, parents: ['base'] },
    theirs: { files: theirs, parents: ['base'] },
  };
}

/** Puts a history under `prefix`, so that one repository can hold many. */
export function prefixed(prefix: string, history: History): History {
  const renamed = Object.entries(history).map(([name, commit]) => [
    prefix + name,
    { ...commit, parents: commit.parents?.map((parent) => prefix + parent) },
  ]);
  return Object.fromEntries(renamed);
}

const data = (text: string) => `data ${pathToBytes(text).length}\n${text}\n`;

function fileCommand(path: string, file: File) {
  const { mode, content } = typeof file === 'string' ? { mode: 0o100644, content: file } : file;
  const quoted = `"${path.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"`;
  return mode === 0o160000
    ? `M 160000 ${content} ${quoted}\n`
    : `M ${mode.toString(8)} inline ${quoted}\n${data(content)}`;
}

/** Has git write the commits. In paths and contents, U+DC80 to U+DCFF stand for raw bytes. */
export function importHistory(directory: string, history: History) {
  const commands = Object.entries(history).flatMap(([name, { files, parents = [], time }], index) => [
    `commit refs/heads/${name}\ncommitter Test <test@example.com> ${time ?? 1_600_000_000 + index} +0000\n${data(name)}`,
    ...parents.map((parent, position) => `${position === 0 ? 'from' : 'merge'} refs/heads/${parent}\n`),
    'deleteall\n',
    ...Object.entries(files).map(([path, file]) => fileCommand(path, file)),
  ]);
  const input = Buffer.concat(commands.map(pathToBytes));
  const { status, stderr } = runGit(directory, ['fast-import', '--quiet', '--depth=0'], { input });
  if (status !== 0) throw new Error(stderr);
}

/** A repository that holds `history`, open until the test ends. It is bare unless it has `files` for a work tree. */
export async function repositoryWith(
  history: History,
  { settings = {}, files }: { settings?: Record<string, string>; files?: Record<string, string> } = {},
) {
  const directory = scratchDirectory(files);
  git(directory, 'init', '--quiet', '--template=', '--initial-branch=main', ...(files ? [] : ['--bare']));
  for (const [key, value] of Object.entries(settings)) git(directory, 'config', key, value);
  importHistory(directory, history);
  const repository = await openRepository(files ? { fs, dir: directory } : { fs, gitdir: directory });
  onTestFinished(() => repository.close());
  const merge = (options = {}) => mergeCommits(repository, { ours: 'ours', theirs: 'theirs', ...options });
  return { directory, repository, merge };
}

export function filesOf(directory: string, tree: string) {
  const listing = pathFromBytes(runGit(directory, ['ls-tree', '-r', '-z', tree]).bytes)
    .split('\0')
    .slice(0, -1);
  const files = listing.map((record) => {
    const [, mode, id, path] = /^(\d+) \w+ (\w+)\t(.*)$/s.exec(record) as string[];
    const content = mode === '160000' ? id : pathFromBytes(runGit(directory, ['cat-file', 'blob', id]).bytes);
    return [path, mode === '100644' ? content : { mode: Number.parseInt(mode, 8), content }];
  });
  return Object.fromEntries(files) as Snapshot;
}
