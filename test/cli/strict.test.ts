import fs from 'node:fs';
import { join } from 'node:path';
import { mergeCommits, openRepository } from 'plait-merge/git';
import { expect, onTestFinished, test } from 'vitest';
import { checkStagedMerge } from '../../src/operations/code-checks/staged-merge.js';
import { git, plaitPath, projectRoot, run, runPlait, scratchDirectory, writeFiles } from '../support/run.js';
import { build } from '../support/twins.js';

const RENAMED = {
  base: { 'cart.js': 'export function total() {\n  return 0;\n}\n' },
  ours: { 'cart.js': 'export function subtotal() {\n  return 0;\n}\n' },
  theirs: { 'bill.js': 'import { total } from "./cart.js";\n\nconsole.log(total());\n' },
};
const FINDING = "warning: bill.js: Line 1: 'total' is used here, but our side removed it from cart.js.\n";
const TWICE = { base: 'b: 1\n', ours: 'a: 1\nb: 1\n', theirs: 'b: 1\na: 2\n' };
const FILES = ['-p', '--path', 'a.yml', 'ours', 'base', 'theirs'];

async function opened(dir: string) {
  const repository = await openRepository({ fs, dir });
  onTestFinished(() => repository.close());
  return repository;
}

test('merge --strict stops before the commit, with the merge staged, and goes on once it is mended', async () => {
  const dir = build(RENAMED);
  const head = git(dir, 'rev-parse', 'HEAD');
  expect(runPlait(dir, ['merge', '--strict', '--dry-run', 'topic']).status).toBe(1);
  expect(runPlait(dir, ['merge-tree', '--strict', 'main', 'topic'])).toMatchObject({ status: 1, stderr: FINDING });
  const { status, stderr } = runPlait(dir, ['merge', '--strict', 'topic']);
  expect([status, stderr]).toEqual([1, expect.stringContaining(FINDING)]);
  expect([git(dir, 'rev-parse', 'HEAD'), git(dir, 'status', '-s')]).toEqual([head, 'A  bill.js']);
  expect(await checkStagedMerge(await opened(dir))).toMatchObject([{ path: 'bill.js', name: 'total' }]);

  writeFiles(dir, { 'bill.js': RENAMED.theirs['bill.js'].replaceAll('total', 'subtotal') });
  git(dir, 'add', 'bill.js');
  expect(await checkStagedMerge(await opened(dir))).toEqual([]);
  expect(runPlait(dir, ['merge', '--continue']).status).toBe(0);
  expect(git(dir, 'rev-parse', 'HEAD^2')).toBe(git(dir, 'rev-parse', 'topic'));
});

test('the library warns with auto, commits nothing with strict, and by default does not look', async () => {
  const repository = await opened(build(RENAMED));
  const options = { ours: 'main', theirs: 'topic', commit: { message: 'Merge' } };
  const [warnings, commit] = [[{ kind: 'missing-name', path: 'bill.js', definedIn: 'cart.js' }], expect.any(String)];
  expect(await mergeCommits(repository, options)).toMatchObject({ warnings: [], commit });
  expect(await mergeCommits(repository, { ...options, auto: true })).toMatchObject({ warnings, commit });
  const strict = await mergeCommits(repository, { ...options, strict: true });
  expect([strict, strict.commit]).toMatchObject([{ clean: true, warnings, stopped: expect.any(String) }, undefined]);
});

test('a function that moved to another file of its package is not missing from the first', async () => {
  const [total, rest] = ['func total() {}\n', 'func a() {}\nfunc b() {}\n'];
  const merged = async (newFile: string) => {
    const dir = build({
      base: { 'a.go': `package p\n${total}${rest}` },
      ours: { 'a.go': `package p\n${rest}`, [newFile]: `package p\n${total}` },
      theirs: { 'a.go': `package p\n${total}${rest}func c() { total() }\n` },
    });
    return mergeCommits(await opened(dir), { ours: 'main', theirs: 'topic', strict: true });
  };
  expect(await merged('b.go')).toMatchObject({ clean: true, warnings: [] });
  expect(await merged('other/b.go')).toMatchObject({ clean: false, warnings: [{ name: 'total' }] });
});

test('merge-file parses for --auto and --strict only', () => {
  const dir = scratchDirectory(TWICE);
  const stderr = expect.stringContaining("the key 'a' is defined twice");
  expect(runPlait(dir, ['merge-file', ...FILES])).toMatchObject({ status: 0, stderr: '' });
  expect(runPlait(dir, ['merge-file', '--auto', ...FILES])).toMatchObject({ status: 0, stderr });
  expect(runPlait(dir, ['merge-file', '--strict', ...FILES]).stdout).toContain('<<<<<<<');
});

test('without the optional parsers, a command says so once and merges by lines', () => {
  const copy = scratchDirectory();
  fs.cpSync(join(projectRoot, 'dist'), join(copy, 'dist'), { recursive: true });
  const plait = (cwd: string, ...args: string[]) =>
    run(process.execPath, cwd, [plaitPath.replace(projectRoot, `${copy}/`), ...args]);
  const once = (names: string) => expect.stringMatching(`^warning: No parser could be loaded for ${names}.*\n$`);
  expect(plait(scratchDirectory(TWICE), 'merge-file', '--strict', ...FILES)).toMatchObject({
    status: 0,
    stderr: once('YAML'),
  });
  const [base, ours, theirs] = (['base', 'ours', 'theirs'] as const).map((version) => ({
    ...RENAMED[version],
    'a.yml': TWICE[version],
    'b.yml': TWICE[version],
  }));
  expect(plait(build({ base, ours, theirs }), 'merge', '--strict', 'topic')).toMatchObject({
    status: 0,
    stderr: once('YAML, JavaScript'),
  });
});
