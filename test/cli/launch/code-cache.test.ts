import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { deferred } from '../../../cli/launch/deferred.js';
import { projectRoot, run, scratchDirectory } from '../../support/run.js';
import { build, CLEAN } from '../../support/twins.js';

/** A copy of the built command, with a cache of its own. */
function install() {
  const dir = scratchDirectory({ base: 'a\nb\nc\n', ours: 'A\nb\nc\n', theirs: 'a\nb\nC\n' });
  fs.cpSync(join(projectRoot, 'dist/cli'), join(dir, 'dist/cli'), { recursive: true });
  fs.symlinkSync(join(projectRoot, 'node_modules'), join(dir, 'node_modules'));
  const [plait, cache] = [join(dir, 'dist/cli/plait.js'), join(dir, 'dist/.cache')];
  const entries = () => fs.readdirSync(cache).map((name) => join(cache, name));
  const inodes = () => entries().map((path) => fs.statSync(path).ino);
  function expectMerge(env = {}) {
    const { stdout, stderr } = run(process.execPath, dir, [plait, 'merge-file', '-p', 'ours', 'base', 'theirs'], {
      env,
    });
    expect(`${stdout}${stderr}`).toBe('A\nb\nC\n');
  }
  return { dir, plait, cache, entries, inodes, expectMerge };
}

test('the first run stores its code, and the second uses it as it is', () => {
  const { cache, inodes, expectMerge } = install();
  expectMerge({ NODE_DISABLE_COMPILE_CACHE: '1' });
  expect(fs.existsSync(cache)).toBe(false);
  expectMerge();
  const first = inodes();
  expect(first.length).toBeGreaterThan(1);
  expectMerge();
  expect(inodes()).toEqual(first);
});

test('damaged entries are replaced', () => {
  const { entries, inodes, expectMerge } = install();
  expectMerge();
  const damages = [
    (bytes: Buffer) => bytes.fill(0xff, 300, 900),
    (bytes: Buffer) => bytes.subarray(0, 500),
    (bytes: Buffer) => bytes.fill(0),
    (bytes: Buffer) => bytes.fill(~bytes[bytes.length - 1], bytes.length - 1),
  ];
  for (const damage of damages) {
    for (const path of entries()) fs.writeFileSync(path, damage(fs.readFileSync(path)));
    const before = inodes();
    expectMerge();
    expect(inodes().filter((inode, entry) => inode === before[entry])).toEqual([]);
  }
});

test('a chunk that has changed is compiled again, even if its length has not', () => {
  const { dir, plait, expectMerge } = install();
  expectMerge();
  const chunk = join(dir, 'dist/cli/merge-file.js');
  fs.writeFileSync(chunk, fs.readFileSync(chunk, 'utf8').replace('--zdiff3', '--ZDIFF3'));
  expect(`${run(process.execPath, dir, [plait, 'merge-file', '--help']).stdout}`).toContain('--ZDIFF3');
});

test.skipIf(process.platform === 'win32')('a directory that others can write is left alone', () => {
  const { cache, entries, expectMerge } = install();
  fs.mkdirSync(cache);
  fs.chmodSync(cache, 0o777);
  expectMerge();
  expect(entries()).toEqual([]);
});

test('a cache that cannot be written is no error', () => {
  const { cache, expectMerge } = install();
  fs.writeFileSync(cache, 'not a directory');
  expectMerge();
  expect(fs.readFileSync(cache, 'utf8')).toBe('not a directory');
});

test.each([
  ['merge', 'topic'],
  ['merge-tree', 'HEAD', 'topic'],
])('a plain %s loads few chunks, none that the cache must leave to Node, and no child processes', (...args) => {
  const { dir, plait } = install();
  const report = 'JSON.stringify([Object.keys(require.cache), process.moduleLoadList])';
  fs.writeFileSync(join(dir, 'list.cjs'), `process.on('exit', () => require('fs').writeSync(2, ${report}));`);
  const { stderr, status } = run(process.execPath, build(CLEAN), ['-r', join(dir, 'list.cjs'), plait, ...args]);
  expect(status).toBe(0);
  const [files, builtIn]: string[][] = JSON.parse(`${stderr}`);
  expect(files.length).toBeLessThan(12);
  expect(builtIn).not.toContain('NativeModule child_process');
  expect(files.filter((file) => file !== plait && fs.readFileSync(file, 'utf8').includes('import('))).toEqual([]);
});

test('a deferred module is loaded once, when it is first looked at', () => {
  let loads = 0;
  const module = deferred(() => ({ loads: ++loads }));
  expect(loads).toBe(0);
  expect([{ ...module }, { ...module }]).toEqual([{ loads: 1 }, { loads: 1 }]);
});
