// Reads the merges of a real repository, with git's answer to each. Nothing is written to the repository.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const git = (directory, args, input) => execFileSync('git', ['-C', directory, ...args], { input, maxBuffer: 2 ** 31 });
const words = (output) => `${output}`.split(/\s+/).filter(Boolean);

/** Makes `gitdir` an empty bare repository that reads the objects of `repository`. */
export function borrowObjects(repository, gitdir) {
  const objects = git(repository, ['rev-parse', '--path-format=absolute', '--git-path', 'objects']);
  execFileSync('git', ['init', '--quiet', '--bare', gitdir]);
  writeFileSync(join(gitdir, 'objects/info/alternates'), objects);
}

function withBorrowed(repository, work) {
  const gitdir = mkdtempSync(join(tmpdir(), 'plait-history-'));
  try {
    borrowObjects(repository, gitdir);
    return work(gitdir);
  } finally {
    rmSync(gitdir, { recursive: true });
  }
}

/** Adds git's answer to each `{ ours, theirs }`, and leaves out those that are no true merge. */
function withAnswers(gitdir, merges) {
  return merges.flatMap((merge) => {
    const { ours, theirs } = merge;
    const ask = (...args) => spawnSync('git', ['-C', gitdir, ...args, ours, theirs], { maxBuffer: 2 ** 30 });
    const bases = words(ask('merge-base', '--all').stdout);
    if (bases.length === 0 || bases.includes(ours) || bases.includes(theirs)) return [];
    const { status, stdout, stderr } = ask('merge-tree', '--write-tree', '--name-only', '--no-messages', '-z');
    if (status > 1 || stderr.length > 0) return [];
    const [gitTree, ...gitConflicts] = `${stdout}`.split('\0').filter(Boolean);
    return [{ ...merge, bases, gitTree, gitConflicts }];
  });
}

function readMerges(repository, gitdir) {
  const log = `${git(repository, ['rev-list', '--parents', '--min-parents=2', '--max-parents=2', 'HEAD'])}`;
  const lines = log.split('\n').filter(Boolean).map(words);
  return withAnswers(
    gitdir,
    lines.map(([commit, ours, theirs]) => ({ commit, ours, theirs })),
  );
}

/** As `listMerges`, for the given `{ ours, theirs }`. */
export function redoMerges(repository, merges) {
  return withBorrowed(repository, (gitdir) => withAnswers(gitdir, merges));
}

/** Every true merge of two parents that git can redo: `{ commit, ours, theirs, bases, gitTree, gitConflicts }`. */
export function listMerges(repository) {
  return withBorrowed(repository, (gitdir) => readMerges(repository, gitdir));
}

function editedPaths(gitdir, from, to) {
  const listing = git(gitdir, ['diff-tree', '-r', '-z', '--name-only', '--no-renames', '--diff-filter=M', from, to]);
  return new Set(`${listing}`.split('\0').filter(Boolean));
}

/** Undefined for a name that is not a blob. */
function readBlobs(gitdir, names) {
  const output = git(gitdir, ['cat-file', '--batch'], `${names.join('\n')}\n`);
  let at = 0;
  return names.map(() => {
    const start = output.indexOf('\n', at) + 1;
    const [, type, size] = /^[0-9a-f]{40} (\w+) (\d+)\n$/.exec(output.toString('latin1', at, start)) ?? [];
    at = type ? start + Number(size) + 1 : start;
    return type === 'blob' ? output.subarray(start, at - 1) : undefined;
  });
}

function pathsEditedByBoth(gitdir, { bases, ours, theirs }) {
  if (bases.length > 1) return [];
  const theirPaths = editedPaths(gitdir, bases[0], theirs);
  return [...editedPaths(gitdir, bases[0], ours)].filter((path) => theirPaths.has(path) && !path.includes('\n'));
}

/**
 * Every text file that both sides of a merge with one base changed differently, as buffers:
 * `{ commit, path, base, ours, theirs, committed, git }`. `git` is undefined where git conflicts.
 */
export function listFileMerges(repository, { conflictedOnly = false } = {}) {
  return withBorrowed(repository, (gitdir) => {
    const files = readMerges(repository, gitdir)
      .filter(({ gitConflicts }) => !conflictedOnly || gitConflicts.length > 0)
      .flatMap((merge) => pathsEditedByBoth(gitdir, merge).map((path) => ({ ...merge, path })))
      .filter(({ gitConflicts, path }) => !conflictedOnly || gitConflicts.includes(path));
    const names = files.flatMap(({ bases, ours, theirs, commit, gitTree, path }) =>
      [bases[0], ours, theirs, commit, gitTree].map((tree) => `${tree}:${path}`),
    );
    const allBlobs = readBlobs(gitdir, names);
    return files.flatMap(({ commit, path, gitConflicts }, index) => {
      const blobs = allBlobs.slice(5 * index, 5 * index + 5);
      const [base, ours, theirs, committed, merged] = blobs;
      const isText = blobs.every((blob) => blob && !blob.subarray(0, 8000).includes(0));
      if (!isText || ours.equals(theirs) || base.equals(ours) || base.equals(theirs)) return [];
      return [{ commit, path, base, ours, theirs, committed, git: gitConflicts.includes(path) ? undefined : merged }];
    });
  });
}
