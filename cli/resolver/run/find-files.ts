// Which files a command line means.
import { existsSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { PlaitError, type Versions } from 'plait-merge';
import {
  type ConflictStatus,
  type Repository,
  readConflicts,
  type TreeConflict,
  type UnmergedPath,
} from 'plait-merge/git';
import { loadUserConfig, parseBoolean, precompose } from '#internal';
import { loneFileStore, mergetoolStore } from './file-stores.js';
import { repositoryStore } from './repository-store.js';
import type { Workspace } from './workspace.js';

/** Follows links in the directories, but not in the last name, which may be a link in conflict or not exist. */
function realLocation(path: string): string {
  const directory = dirname(path);
  if (directory === path) return path;
  return join(existsSync(directory) ? realpathSync(directory) : realLocation(directory), basename(path));
}

function unmergedUnder(given: string, repository: Repository, { unmerged }: ConflictStatus): UnmergedPath[] {
  const { dir } = repository;
  if (!dir) return [];
  const wanted = relative(realpathSync(dir), realLocation(resolve(given)))
    .split(sep)
    .join('/');
  const under = (top: string): UnmergedPath[] =>
    unmerged.filter(({ path }) => top === '' || path === top || path.startsWith(`${top}/`));
  const found = under(wanted);
  // On macOS, the shell completes names as the disk spells them, which may be decomposed.
  const precomposes = parseBoolean(repository.setting('core.precomposeUnicode') ?? '');
  return found.length === 0 && precomposes ? under(precompose(wanted)) : found;
}

async function editorSettingOf(repository: Repository | undefined): Promise<string | undefined> {
  return repository ? repository.setting('core.editor') : (await loadUserConfig()).get('core.editor');
}

/** `reported` adds the conflicts of lines that a command stopped at, and that rerere has staged since. */
export async function everyConflict(
  repository: Repository,
  reported: readonly TreeConflict[] = [],
): Promise<Workspace> {
  const status = await readConflicts(repository);
  const paths = new Set(status.unmerged.map(({ path }) => path));
  const staged = reported
    .filter(({ path, stages }) => stages.ours && stages.theirs && !paths.has(path) && paths.add(path))
    .map(({ path, stages }): UnmergedPath => ({ path, stages, kind: stages.base ? 'both-modified' : 'both-added' }));
  const stores = [...status.unmerged, ...staged].map((unmerged) => repositoryStore(repository, status, unmerged));
  return { operation: status.operation, stores, editorSetting: await editorSettingOf(repository) };
}

/** A path that names nothing unmerged is taken as a lone file with markers. */
export async function conflictsAt(paths: readonly string[], repository: Repository | undefined): Promise<Workspace> {
  const editorSetting = await editorSettingOf(repository);
  const distinct = [...new Map(paths.map((path) => [resolve(path), path])).values()];
  if (!repository?.dir) return { operation: undefined, stores: distinct.map(loneFileStore), editorSetting };

  const status = await readConflicts(repository);
  const found = distinct.map((path) => unmergedUnder(path, repository, status));
  const isDirectory = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;
  const lone = distinct.filter((path, index) => found[index].length === 0 && !isDirectory(path));
  const tracked = [...new Set(found.flat())].map((unmerged) => repositoryStore(repository, status, unmerged));
  const operation = tracked.length > 0 ? status.operation : undefined;
  return { operation, stores: [...tracked, ...lone.map(loneFileStore)], editorSetting };
}

/** Git stages the output itself, so the repository only lends its editor and the names of the sides. */
export async function mergetoolFiles(paths: readonly string[], repository: Repository | undefined): Promise<Workspace> {
  if (paths.length !== 4) {
    throw new PlaitError('invalid-argument', '--files needs four paths: BASE OURS THEIRS OUTPUT.');
  }
  const [base, ours, theirs, output] = paths;
  let names: Versions<string> | undefined;
  if (repository?.dir) {
    const status = await readConflicts(repository);
    if (unmergedUnder(output, repository, status).length > 0) names = status.operation.names;
  }
  const stores = [mergetoolStore({ base, ours, theirs }, output, names)];
  return { operation: undefined, stores, editorSetting: await editorSettingOf(repository) };
}
