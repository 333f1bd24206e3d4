// How time and memory grow from 10,000 to 2,000,000 lines, on the shapes that make other tools quadratic.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { merge, resolve } from 'plait-merge';
import { fileOf } from './generated-files.js';
import {
  check,
  duration,
  figure,
  inScratchDirectory,
  isolated,
  median,
  peakMiB,
  printTable,
  seededRandom,
  timed,
} from './harness.js';

const VERSIONS = ['base', 'ours', 'theirs'];
const SIZES = [10_000, 20_000, 100_000, 200_000, 1_000_000, 2_000_000];
const ROUNDS = 5;
/** Slow merges get fewer rounds. */
const SECONDS_FOR_ROUNDS = 1.5;
const lines = (count, line) => Array.from({ length: count }, (_, n) => line(n));
const numbered = (count, name) => lines(count, (n) => `${name} line number ${n}\n`);

/** About one line in 100 is replaced, deleted, or followed by a blank one. */
function sparselyEdited(base, name, random) {
  return base.map((line, n) => (random(100) > 0 ? line : [`${name} ${n}\n`, '', `${line}\n`][random(3)]));
}

const withSparseEdits = (base, random) => [
  base,
  sparselyEdited(base, 'our', random),
  sparselyEdited(base, 'their', random),
];

const SHAPES = {
  'Sparse edits': (count, random) => withSparseEdits(numbered(count, 'base'), random),
  'Half blank': (count, random) =>
    withSparseEdits(
      numbered(count, 'base').map((line) => (random(2) ? line : '\n')),
      random,
    ),
  'Half blank, one edit in 200': (count) => {
    const base = numbered(count, 'base').map((line, n) => (n % 2 ? '\n' : line));
    const edited = (name, at) => base.map((line, n) => (n % 200 === at ? `${name} ${n}\n` : line));
    return [base, edited('our', 0), edited('their', 100)];
  },
  'All rewritten': (count) => VERSIONS.map((version) => numbered(count, version)),
  Reversed: (count, random) => {
    const base = numbered(count, 'base');
    return [base, base.toReversed(), sparselyEdited(base, 'their', random)];
  },
  'Random over 4 lines': (count, random) => VERSIONS.map(() => lines(count, () => `${'abcd'[random(4)]}\n`)),
};

/** Rebuilds ours from the result, which holds only if the regions are a true alignment. */
function checkResult(result, versions) {
  const texts = Object.fromEntries(VERSIONS.map((version) => [version, `${versions[version]}`.split(/(?<=\n)/)]));
  const text = (region, version) => texts[version].slice(region[version].start, region[version].end).join('');
  const unchanged = { stable: ['ours', 'theirs'], ours: ['theirs'], theirs: ['ours'] };
  check(
    result.regions.every((region) =>
      (unchanged[region.kind] ?? []).every((side) => text(region, side) === text(region, 'base')),
    ),
    'a region is not as its kind says',
  );
  const expected = result.regions.map((region) => text(region, region.kind === 'theirs' ? 'theirs' : 'ours')).join('');
  check(`${resolve(result, ({ ours }) => ours).content}` === expected, 'the content is not that of the regions');
}

export function measure(directory) {
  const before = peakMiB();
  const versions = Object.fromEntries(VERSIONS.map((version) => [version, readFileSync(join(directory, version))]));
  const result = merge(versions);
  const usedMiB = peakMiB() - before;
  const times = [];
  while (times.length < ROUNDS && times.reduce((sum, time) => sum + time, 0) < SECONDS_FOR_ROUNDS) {
    globalThis.gc();
    times.push(timed(() => merge(versions)).seconds);
  }
  checkResult(result, versions);
  return { seconds: median(times), usedMiB, minimal: result.minimal };
}

function measureShape(shape, count, directory) {
  const files = shape(count, seededRandom(1)).map(fileOf);
  for (const [n, version] of VERSIONS.entries()) writeFileSync(join(directory, version), files[n]);
  const { value, failed } = isolated(import.meta.url, 'measure', [directory]);
  check(value, failed);
  return { ...value, inputMiB: files.reduce((sum, file) => sum + file.length, 0) / 2 ** 20 };
}

function shapeRow([name, shape], directory) {
  const results = new Map(SIZES.map((count) => [count, measureShape(shape, count, directory)]));
  const tenfold = SIZES.filter((count) => results.has(10 * count));
  const worst = Math.max(...tenfold.map((count) => results.get(10 * count).seconds / results.get(count).seconds));
  const times = [...results.values()].map(({ seconds, minimal }) => duration(seconds) + (minimal ? '' : '*'));
  const { usedMiB, inputMiB } = results.get(1_000_000);
  return [name, ...times, figure(worst), `${Math.round(usedMiB)} MiB for ${Math.round(inputMiB)}`];
}

export async function run() {
  const rows = await inScratchDirectory((directory) =>
    Object.entries(SHAPES).map((shape) => shapeRow(shape, directory)),
  );
  const sizes = SIZES.map((count) => count.toLocaleString('en-US'));
  const headers = ['Shape', ...sizes, 'Worst ratio for ten times the lines', 'Memory at 1,000,000, and input'];
  printTable('Scaling, by lines (* past the cost bound)', headers, rows);
}
