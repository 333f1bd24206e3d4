import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { openRepository } from 'plait-merge/git';
import { describe, expect, test, vi } from 'vitest';
import { partsOf } from '../../../src/repository/repository.js';
import { findMergeBases } from '../../../src/tree/merge-bases.js';
import { emptyRepository } from '../../support/repositories.js';
import { git, runGit, scratchDirectory } from '../../support/run.js';

const COMMITS = 160;
const PAIRS = [
  [159, 158],
  [157, 20],
  [156, 155],
  [154, 61],
];

/** Three lines of work that merge each other early on, some in octopus merges, with clocks that are often wrong. */
function tangledRepository(format = 'sha1') {
  const dir = emptyRepository(`--object-format=${format}`);
  const commands = Array.from({ length: COMMITS }, (_, n) => {
    const steps = n < 3 ? [n] : n > 50 ? [3] : n % 7 === 0 ? [3, 1, 2, 5] : n % 2 === 0 ? [3, 4] : [3, 2];
    const links = steps
      .filter((step) => step > 0 && step <= n)
      .map((step, i) => `${i ? 'merge' : 'from'} :${n + 1 - step}\n`);
    // The jump at 40 makes the corrections of later dates too large for 31 bits.
    const time = n === 40 ? 4_000_000_000 : 1000 + 10 * n - (n % 5 === 0 ? 300 : 0);
    return `commit refs/heads/c${n}\nmark :${n + 1}\ncommitter C <c@example.com> ${time} +0000\ndata <<E\n${n}\nE\n${links.join('')}\n`;
  });
  expect(runGit(dir, ['fast-import', '--quiet'], { input: commands.join('') }).status).toBe(0);
  const ids = git(dir, 'rev-parse', ...commands.map((_, n) => `c${n}`)).split('\n');
  const writeGraph = (tips: number[], ...flags: string[]) => {
    const input = tips.map((tip) => `${ids[tip]}\n`).join('');
    expect(runGit(dir, ['commit-graph', 'write', '--stdin-commits', ...flags], { input }).status).toBe(0);
  };
  const inGit = () =>
    PAIRS.map((pair) => {
      const { stdout } = runGit(dir, [
        '-c',
        'core.commitGraph=false',
        'merge-base',
        '--all',
        ...pair.map((n) => ids[n]),
      ]);
      return `${stdout}`.split('\n').filter(Boolean).sort();
    });
  return { dir, ids, writeGraph, inGit };
}

async function walk(dir: string, ids: string[]) {
  const repository = await openRepository({ fs, dir });
  const { objects } = partsOf(repository);
  const read = vi.spyOn(objects, 'readAtOnce');
  const bases = [];
  for (const [ours, theirs] of PAIRS) {
    bases.push((await findMergeBases(objects, { ours: [ids[ours]], theirs: [ids[theirs]] })).sort());
  }
  const count = (await objects.commitGraph())?.count;
  await repository.close();
  return { bases, count, usedGraph: read.mock.calls.length < 80 };
}

function overwrite(path: string, bytes: Uint8Array | string) {
  fs.rmSync(path);
  fs.writeFileSync(path, bytes);
}

const TIPS = [157, 158, 159];
const graphPath = (dir: string) => join(dir, '.git/objects/info/commit-graph');
const chainPath = (dir: string, name = 'commit-graph-chain') => join(dir, '.git/objects/info/commit-graphs', name);

describe.each(['sha1', 'sha256'])('with %s ids', (format) => {
  test('a graph that lacks the newest commits spares reading the others', async () => {
    const { dir, ids, writeGraph, inGit } = tangledRepository(format);
    const bases = inGit();
    expect(bases.some(({ length }) => length > 1)).toBe(true);
    expect(await walk(dir, ids)).toEqual({ bases, count: undefined, usedGraph: false });
    writeGraph([147, 148, 149], '--changed-paths');
    expect(await walk(dir, ids)).toEqual({ bases, count: 150, usedGraph: true });
    git(dir, 'config', 'commitGraph.generationVersion', '1');
    expect(await walk(dir, ids)).toEqual({ bases, count: 150, usedGraph: true });
  });

  test('a chain is read up to its first missing layer, even if only some layers have corrected dates', async () => {
    const { dir, ids, writeGraph, inGit } = tangledRepository(format);
    const bases = inGit();
    writeGraph([27, 28, 29], '--split=no-merge');
    writeGraph([97, 98, 99], '--split=no-merge');
    expect(await walk(dir, ids)).toMatchObject({ bases, count: 100 });
    git(dir, 'config', 'commitGraph.generationVersion', '1');
    writeGraph(TIPS, '--split=no-merge');
    git(dir, 'config', '--unset', 'commitGraph.generationVersion');
    expect(await walk(dir, ids)).toEqual({ bases, count: COMMITS, usedGraph: true });

    const [first, second, third] = fs.readFileSync(chainPath(dir), 'utf8').split('\n');
    for (const lines of [
      [first, third, second],
      [first, first],
      [first, '../commit-graph', third],
    ]) {
      overwrite(chainPath(dir), `${lines.join('\n')}\n`);
      expect(await walk(dir, ids)).toMatchObject({ bases, count: 30 });
    }
    overwrite(chainPath(dir), `${first}\n${second}\n${third}\n`);
    fs.rmSync(chainPath(dir, `graph-${second}.graph`));
    expect(await walk(dir, ids)).toMatchObject({ bases, count: 30 });
  });
});

test('the graph of a repository whose objects are borrowed is used', async () => {
  const { dir, ids, writeGraph, inGit } = tangledRepository();
  writeGraph(TIPS);
  const clone = scratchDirectory();
  git(clone, 'clone', '-q', '--shared', '--no-checkout', dir, '.');
  expect(await walk(clone, ids)).toEqual({ bases: inGit(), count: COMMITS, usedGraph: true });
});

test.each<[string, (dir: string, ids: string[]) => unknown]>([
  ['core.commitGraph=false', (dir) => git(dir, 'config', 'core.commitGraph', 'false')],
  ['a replacement', (dir, ids) => git(dir, 'replace', '--graft', ids[60], ids[57], ids[59])],
  ['a graft', (dir, ids) => fs.writeFileSync(join(dir, '.git/info/grafts'), `${ids[60]} ${ids[57]} ${ids[59]}\n`)],
  ['a shallow history', (dir, ids) => fs.writeFileSync(join(dir, '.git/shallow'), `${ids[30]}\n${ids[31]}\n`)],
])('the graph is ignored under %s', async (_, change) => {
  const { dir, ids, writeGraph, inGit } = tangledRepository();
  writeGraph(TIPS);
  fs.mkdirSync(join(dir, '.git/info'), { recursive: true });
  change(dir, ids);
  expect(await walk(dir, ids)).toMatchObject({ bases: inGit(), usedGraph: false });
});

describe('a damaged graph', () => {
  function damageable() {
    const { dir, ids, writeGraph, inGit } = tangledRepository();
    writeGraph(TIPS);
    const sound = fs.readFileSync(graphPath(dir));
    const chunkStart = (name: string) => sound.readUInt32BE(sound.indexOf(name) + 8);
    const rowOf = (n: number) => ids.toSorted().indexOf(ids[n]);
    const parentsAt = (n: number) => chunkStart('CDAT') + 36 * rowOf(n) + 20;
    /** Changes the file, and gives it the checksum of what it then holds. */
    function forge(change: (bytes: Buffer) => unknown) {
      const body = Buffer.from(sound.subarray(0, -20));
      change(body);
      overwrite(graphPath(dir), Buffer.concat([body, createHash('sha1').update(body).digest()]));
    }
    return { dir, ids, bases: inGit(), sound, chunkStart, rowOf, parentsAt, forge };
  }

  test('is passed over, whichever byte is changed and wherever it is cut off', async () => {
    const { dir, ids, bases, sound } = damageable();
    const damages = fc.tuple(fc.nat(sound.length - 1), fc.nat(255), fc.boolean());
    const property = fc.asyncProperty(damages, async ([at, flipped, isCut]) => {
      overwrite(graphPath(dir), isCut ? sound.subarray(0, at) : sound.with(at, sound[at] ^ (flipped || 1)));
      expect(await walk(dir, ids)).toEqual({ bases, count: undefined, usedGraph: false });
    });
    await fc.assert(property, { numRuns: 30 });
  });

  test('is dropped when it contradicts itself, even though its checksum is right', async () => {
    const { dir, ids, bases, chunkStart, rowOf, parentsAt, forge } = damageable();
    const faults: Record<string, (bytes: Buffer) => unknown> = {
      'another hash': (bytes) => bytes.writeUInt8(2, 5),
      'a base that it lacks': (bytes) => bytes.writeUInt8(1, 7),
      'a falling fan-out': (bytes) => bytes.writeUInt32BE(COMMITS, chunkStart('OIDF')),
      'a parent out of range': (bytes) => bytes.writeUInt32BE(COMMITS, parentsAt(99)),
      'a commit that is its own parent': (bytes) => bytes.writeUInt32BE(rowOf(99), parentsAt(99)),
      'a cycle': (bytes) => bytes.writeUInt32BE(rowOf(159), parentsAt(99)),
      'extra parents out of range': (bytes) => bytes.writeUInt32BE(0x8fffffff, parentsAt(99) + 4),
      'a missing corrected date': (bytes) => bytes.writeUInt32BE(0x8fffffff, chunkStart('GDA2') + 4 * rowOf(99)),
      'no corrections': (bytes) => bytes.fill(0, chunkStart('GDA2'), chunkStart('GDA2') + 4 * COMMITS),
    };
    for (const [name, fault] of Object.entries(faults)) {
      forge(fault);
      expect(await walk(dir, ids), name).toMatchObject({ bases, usedGraph: false });
    }
  });

  test('gives the right bases under a right checksum, whichever byte of its header is changed', async () => {
    const { dir, ids, bases, chunkStart, forge } = damageable();
    // Renaming or resizing an optional chunk leaves a graph that can still be used.
    const property = fc.asyncProperty(fc.nat(chunkStart('OIDF') - 1), fc.nat(255), async (at, byte) => {
      forge((bytes) => bytes.writeUInt8(byte, at));
      expect((await walk(dir, ids)).bases).toEqual(bases);
    });
    await fc.assert(property, { numRuns: 50 });
  });
});
