import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { partsOf } from '../../src/repository/repository.js';
import { diffTrees } from '../../src/tree/diff-trees.js';
import { editTree } from '../../src/tree/edit-tree.js';
import { MODE } from '../../src/tree/entry.js';
import { SHA1 } from '../../src/tree/object-format.js';
import { comparePaths, pathFromBytes, pathToBytes } from '../../src/tree/paths.js';
import { printTree } from '../../src/tree/print-tree.js';
import { pairRenames } from '../../src/tree/renames/pair-changes.js';
import { parseTree } from '../../src/tree/tree-object.js';
import { git } from '../support/run.js';
import { executable, fork, lines, repositoryWith } from './support/histories.js';
import { memoryStore } from './support/memory-store.js';

const trickyBytes = fc
  .array(
    fc.constantFrom(0x2e, 0x61, 0x80, 0x90, 0xa0, 0xbb, 0xbd, 0xbf, 0xc0, 0xc3, 0xe0, 0xed, 0xef, 0xf0, 0xf4, 0xff),
  )
  .map((bytes) => Uint8Array.from(bytes));
const nameBytes = fc.oneof(trickyBytes, fc.string({ unit: 'binary' }).map(pathToBytes));
const id = (digit: string) => digit.repeat(40);

describe('paths', () => {
  test('keep their bytes', () => {
    fc.assert(fc.property(nameBytes, (bytes) => void expect(pathToBytes(pathFromBytes(bytes))).toEqual(bytes)));
  });

  test('read as UTF-8 wherever they are UTF-8', () => {
    const property = fc.property(fc.string({ unit: 'binary' }), (text) => {
      expect(pathFromBytes(Buffer.concat([Buffer.from(text), Uint8Array.of(0xff)]))).toBe(`${text}\udcff`);
    });
    fc.assert(property);
  });

  test('sort as their bytes do', () => {
    const property = fc.property(nameBytes, nameBytes, nameBytes, (start, ...ends) => {
      const [a, b] = ends.map((end) => Buffer.concat([start, end]));
      expect(Math.sign(comparePaths(pathFromBytes(a), pathFromBytes(b)))).toBe(Buffer.compare(a, b));
    });
    fc.assert(property);
  });
});

describe('tree objects', () => {
  const entries = [
    { name: 'a.txt', mode: MODE.file, id: id('1') },
    { name: 'a', mode: MODE.directory, id: id('0') },
    { name: 'a0\udcff', mode: MODE.symlink, id: id('f') },
  ];

  test("print in git's order and parse back", () => {
    expect(parseTree(printTree(entries.toReversed()), 'abc')).toEqual(entries);
  });

  test('give the nearest mode for an old one', () => {
    const content = Buffer.from(`100664 a\0${'x'.repeat(20)}040000 b\0${'x'.repeat(20)}`);
    expect(parseTree(content, 'abc').map(({ mode }) => mode)).toEqual([MODE.file, MODE.directory]);
  });

  test('are refused when cut off within an entry', () => {
    const content = printTree(entries.slice(0, 1));
    for (let length = 1; length < content.length; length++) {
      expect(() => parseTree(content.subarray(0, length), 'abc')).toThrow(/tree abc is damaged/);
    }
  });

  test('are refused when a name has a slash', () => {
    expect(() => parseTree(printTree([{ ...entries[0], name: '../a' }]), 'abc')).toThrow(/slash/);
  });
});

describe('changes between trees', () => {
  const paths = fc
    .array(fc.constantFrom('a', 'a.b', 'b'), { minLength: 1, maxLength: 3 })
    .map((names) => names.join('/'));
  const files = fc.record({ id: fc.constantFrom(id('1'), id('2')), mode: fc.constantFrom(MODE.file, MODE.symlink) });
  const snapshots = fc.array(fc.tuple(paths, files)).map((pairs) => new Map(pairs));

  test('turn one tree into the other', async () => {
    const property = fc.asyncProperty(snapshots, snapshots, async (a, b) => {
      const store = memoryStore();
      const [from, to] = [await editTree(store, SHA1.emptyTree, a), await editTree(store, SHA1.emptyTree, b)];
      const changes = await diffTrees(store, from, to);
      expect(await editTree(store, from, new Map(changes.map(({ path, after }) => [path, after])))).toBe(to);
      expect(changes.map(({ path }) => path)).toEqual(changes.map(({ path }) => path).sort(comparePaths));
    });
    await fc.assert(property);
  });

  test('keep the entries that no edit names, in order and with the modes that git writes', async () => {
    const store = memoryStore();
    const record = (start: string, byte: string) => `${start}\0${byte.repeat(20)}`;
    const untidy = record('100664 z\xff', '\0') + record('040000 a', '\xff') + record('100644 m', 'm');
    const tree = await store.write({ type: 'tree', content: Buffer.from(untidy, 'latin1') });
    const edited = await editTree(store, tree, new Map([['m', { id: id('1'), mode: MODE.symlink }]]));
    const tidy = record('40000 a', '\xff') + record('120000 m', '\x11') + record('100644 z\xff', '\0');
    expect(Buffer.from((await store.read(edited)).content).toString('latin1')).toBe(tidy);
  });

  test('are found without opening equal directories', async () => {
    const store = memoryStore();
    const from = await editTree(store, SHA1.emptyTree, new Map([['absent', { id: id('1'), mode: MODE.directory }]]));
    const to = await editTree(store, from, new Map([['f', { id: id('2'), mode: MODE.file }]]));
    expect(await diffTrees(store, from, to)).toMatchObject([{ path: 'f', before: undefined }]);
  });

  test('pair into renames', async () => {
    const before = { a: lines('a'), b: lines('b'), c: lines('c') };
    const after = { x: executable(lines('a')), y: lines('b', { 2: 'new' }), z: lines('z') };
    const { directory, repository } = await repositoryWith(fork(before, after, {}));
    const { objects } = partsOf(repository);
    const [from, to] = git(directory, 'rev-parse', 'base^{tree}', 'ours^{tree}').split('\n');
    const changes = await pairRenames(objects, await diffTrees(objects, from, to));
    expect(changes.map(({ from, path }) => `${from ?? ''}>${path}`)).toEqual(['>c', 'a>x', 'b>y', '>z']);
  });
});
