// Two equal repositories, one for git and one for Plait, and all that can be compared between them afterwards.
import fs from 'node:fs';
import { join } from 'node:path';
import { type MergeBranchOptions, mergeBranch, openRepository, pathToBytes, type Repository } from 'plait-merge/git';
import { expect } from 'vitest';
import { git, run, runGit, scratchDirectory, writeFiles } from './run.js';

type Content = string | Uint8Array;
export type FileSpec = Content | { executable: Content } | { link: string } | { submodule: string };
/** Changes to a commit's files; null deletes. */
export type Edits = Record<string, FileSpec | null>;

export interface CommitSpec {
  branch: string;
  /** Branches. By default the commit's own, if it exists. */
  parents?: string[];
  edits?: Edits;
  message?: string;
}

export interface Scenario {
  base?: Edits;
  /** Absent for a fast-forward. */
  ours?: Edits;
  theirs?: Edits;
  /** In place of the three above. */
  commits?: CommitSpec[];
  config?: Record<string, string>;
  /** By default SHA-1. */
  objectFormat?: 'sha256';
  /** Runs in each twin once `main` is checked out. */
  prepare?(dir: string): void;
}

const bytes = (text: Content) => (typeof text === 'string' ? pathToBytes(text) : text);
const data = (content: Content) => [`data ${bytes(content).length}\n`, content, '\n'];
const quoted = (path: string) => `"${path.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"`;

function fileCommand(path: string, file: FileSpec | null, idDigits: number): Content[] {
  if (file === null) return [`D ${quoted(path)}\n`];
  const inline = (mode: string, content: Content) => [`M ${mode} inline ${quoted(path)}\n`, ...data(content)];
  if (typeof file === 'string' || file instanceof Uint8Array) return inline('100644', file);
  if ('executable' in file) return inline('100755', file.executable);
  return 'link' in file
    ? inline('120000', file.link)
    : [`M 160000 ${file.submodule.repeat(idDigits)} ${quoted(path)}\n`];
}

function importStream(commits: CommitSpec[], idDigits: number) {
  const marks = new Map<string, number>();
  const pieces = commits.flatMap(({ branch, parents = marks.has(branch) ? [branch] : [], edits = {}, message }, n) => {
    const lines = [
      `commit refs/heads/${branch}\nmark :${n + 1}\ncommitter Test <test@example.com> ${1600000000 + n} -0330\n`,
      ...data(message ?? `Change ${branch}\n`),
      ...parents.map((parent, index) => `${index ? 'merge' : 'from'} :${marks.get(parent)}\n`),
      ...Object.entries(edits).flatMap(([path, file]) => fileCommand(path, file, idDigits)),
    ];
    marks.set(branch, n + 1);
    return lines;
  });
  return Buffer.concat(pieces.map(bytes));
}

const SHA1_CONFIG = '[core]\nrepositoryFormatVersion = 0\n';
const SHA256_CONFIG = '[core]\nrepositoryFormatVersion = 1\n[extensions]\nobjectFormat = sha256\n';
const imports = new Map<string, Record<string, Uint8Array>>();

/** The files of git's directory. Starting git is what these tests spend their time on, so each history is imported once. */
function importedFiles(commits: CommitSpec[], config: string) {
  const input = importStream(commits, config === SHA256_CONFIG ? 64 : 40);
  const key = config + input.toString('latin1');
  if (!imports.has(key)) {
    const gitdir = scratchDirectory({
      HEAD: 'ref: refs/heads/main\n',
      'objects/info/packs': '',
      'refs/.keep': '',
      config,
    });
    expect(runGit(gitdir, ['-c', 'fastimport.unpackLimit=0', 'fast-import', '--quiet'], { input }).stderr).toBe('');
    const files = Object.entries(filesOf(gitdir)).filter(([path]) => !/\/$|keep$/.test(path));
    imports.set(key, Object.fromEntries(files.map(([path, content]) => [path, Buffer.from(content, 'latin1')])));
  }
  return imports.get(key);
}

/** A repository on `main`, with a branch `topic`. */
export function build(scenario: Scenario) {
  const { base, ours, theirs, config = {}, prepare } = scenario;
  const commits = scenario.commits ?? [
    { branch: 'main', edits: base },
    { branch: 'topic', parents: ['main'], edits: theirs },
    ...(ours ? [{ branch: 'main', edits: ours }] : []),
  ];
  const dir = join(scratchDirectory(), 'repository');
  const format = scenario.objectFormat ? SHA256_CONFIG : SHA1_CONFIG;
  const settings = Object.entries(config).map(([key, value]) => {
    const [section, ...rest] = key.split('.');
    const name = rest.pop();
    return `[${[section, ...rest.map(quoted)].join(' ')}]\n${name} = ${quoted(value)}\n`;
  });
  writeFiles(join(dir, '.git'), { ...importedFiles(commits, format), config: format + settings.join('') });
  git(dir, 'reset', '-q', '--hard');
  fs.rmSync(join(dir, '.git/ORIG_HEAD'));
  prepare?.(dir);
  return dir;
}

/** Every file, link and directory, with names and contents a byte to a character. */
export function filesOf(dir: string, prefix = '', files: Record<string, string> = {}) {
  const locate = (path: string) => Buffer.concat([Buffer.from(`${dir}/`), Buffer.from(path, 'latin1')]);
  for (const name of fs.readdirSync(locate(prefix), 'latin1')) {
    const path = prefix + name;
    const stat = fs.lstatSync(locate(path));
    if (path === '.git') continue;
    if (stat.isDirectory()) {
      files[`${path}/`] = '';
      filesOf(dir, `${path}/`, files);
    } else if (stat.isSymbolicLink()) files[path] = `-> ${fs.readlinkSync(locate(path), 'latin1')}`;
    else files[path] = `${stat.mode & 0o100 ? '(executable) ' : ''}${fs.readFileSync(locate(path), 'latin1')}`;
  }
  return files;
}

export function readIfThere(path: string) {
  return fs.existsSync(path) ? fs.readFileSync(path, 'latin1') : undefined;
}

function gitdirOf(dir: string) {
  const dotGit = join(dir, '.git');
  return fs.statSync(dotGit).isFile() ? git(dir, 'rev-parse', '--absolute-git-dir') : dotGit;
}

export function stateOf(dir: string) {
  const gitdir = gitdirOf(dir);
  const read = (name: string) => readIfThere(join(gitdir, name));
  const ask = (...args: string[]) => runGit(dir, ['--no-optional-locks', ...args]).stdout;
  return {
    files: filesOf(dir),
    index: ask('ls-files', '--stage', '-v', '--resolve-undo'),
    status: ask('status', '--porcelain=v2', '--branch'),
    ...Object.fromEntries(['MERGE_HEAD', 'MERGE_MSG', 'MERGE_MODE', 'SQUASH_MSG'].map((name) => [name, read(name)])),
    litter: fs.readdirSync(gitdir).filter((name) => /\.lock$|tmp|journal/.test(name)),
  };
}

export function expectSound(dir: string) {
  const { status, stdout, stderr } = runGit(dir, ['fsck', '--strict', '--no-dangling']);
  expect({ status, output: stdout + stderr }).toEqual({ status: 0, output: '' });
}

export async function inRepository<Result>(
  dir: string,
  work: (repository: Repository) => Promise<Result>,
  fileSystem: Parameters<typeof openRepository>[0]['fs'] = fs,
) {
  const repository = await openRepository({ fs: fileSystem, dir });
  try {
    return await work(repository);
  } finally {
    await repository.close();
  }
}

export const plaitMerge = (dir: string, options: MergeBranchOptions = {}) =>
  inRepository(dir, (repository) => mergeBranch(repository, { theirs: 'topic', ...options }));

function logsOf(dir: string) {
  const read = (name: string) => readIfThere(join(gitdirOf(dir), name));
  const reflogs = ['logs/HEAD', 'logs/refs/heads/main'].map((name) => read(name)?.replace(/made by .*/g, 'made'));
  return { reflogs, origHead: read('ORIG_HEAD') };
}

/** Merges with both, expects the same state down to the id of the commit, and returns the twins. */
export async function expectAsGit(scenario: Scenario, args: string[] = ['topic'], options: MergeBranchOptions = {}) {
  const [reference, dir] = [build(scenario), build(scenario)];
  const { status, stderr } = runGit(reference, ['merge', ...args]);
  expect(stderr).not.toMatch(/^(?:fatal|error):/m);
  const result = await plaitMerge(dir, options);
  expect(result.clean && !result.stopped).toBe(status === 0);
  expect({ ...stateOf(dir), ...logsOf(dir) }).toEqual({ ...stateOf(reference), ...logsOf(reference) });
  return { reference, dir, result };
}

/** Expects a refusal with `code` that changes nothing, and returns the error. */
export async function expectRefusal(dir: string, code: string, options: MergeBranchOptions = {}) {
  const before = everythingIn(dir);
  const error = await plaitMerge(dir, options).catch((thrown) => thrown);
  expect(error).toMatchObject({ name: 'PlaitError', code });
  expect(everythingIn(dir)).toEqual(before);
  return error;
}

export function installHooks(dir: string, hooks: Record<string, string>, directory = '.git/hooks') {
  fs.mkdirSync(join(dir, directory), { recursive: true });
  for (const [name, script] of Object.entries(hooks)) {
    fs.writeFileSync(join(dir, directory, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  }
}

/** Nine numbered lines, with some replaced. */
export function text(changes: Record<number, string> = {}, word = 'line') {
  return Array.from({ length: 9 }, (_, index) => `${changes[index + 1] ?? `${word} ${index + 1} of the file`}\n`).join(
    '',
  );
}

export const CLEAN: Scenario = {
  base: { both: text(), gone: 'gone\n', other: 'other\n' },
  ours: { both: text({ 1: 'ours' }) },
  theirs: { both: text({ 9: 'theirs' }), gone: null, 'new/file': 'new\n' },
};
export const CONFLICTING: Scenario = { ...CLEAN, ours: { both: text({ 9: 'ours' }) } };
export const AHEAD: Scenario = { ...CLEAN, ours: undefined };

/** Runs a shell script whose commands may fail, as git's do when they stop on a conflict. */
export const shell = (dir: string, script: string) => run('sh', dir, ['-c', script], { env: { GIT_EDITOR: 'true' } });

/** The work tree, and all of git's directory but its objects. */
export function everythingIn(dir: string) {
  const own = Object.entries(filesOf(gitdirOf(dir))).filter(([path]) => !path.startsWith('objects/'));
  return [filesOf(dir), Object.fromEntries(own)];
}
