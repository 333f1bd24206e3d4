// How time and memory grow from 100,000 to 1,000,000 lines, on the shapes that make other tools quadratic.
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
  const { minimal } = merge(versions);
  const usedMiB = peakMiB() - before;
  const times = lines(5, () => {
    globalThis.gc();
    return timed(() => merge(versions)).seconds;
  });
  checkResult(merge(versions), versions);
  return { seconds: median(times), usedMiB, minimal };
}

function measureShape(shape, count, directory) {
  const files = shape(count, seededRandom(1)).map(fileOf);
  for (const [n, version] of VERSIONS.entries()) writeFileSync(join(directory, version), files[n]);
  const { value, failed } = isolated(import.meta.url, 'measure', [directory]);
  check(value, failed);
  return { ...value, allowedMiB: (10 * files.reduce((sum, file) => sum + file.length, 0) + 100 * 3 * count) / 2 ** 20 };
}

export async function run() {
  const rows = await inScratchDirectory((directory) =>
    Object.entries(SHAPES).map(([name, shape]) => {
      const [small, large] = [100_000, 1_000_000].map((count) => measureShape(shape, count, directory));
      const memory = ({ usedMiB, allowedMiB }) => `${Math.round(usedMiB)} of ${Math.round(allowedMiB)} MiB`;
      const exact = [small, large].map(({ minimal }) => (minimal ? 'yes' : 'no')).join(', ');
      return [
        name,
        duration(small.seconds),
        duration(large.seconds),
        figure(large.seconds / small.seconds),
        memory(small),
        memory(large),
        exact,
      ];
    }),
  );
  printTable(
    'Scaling',
    ['Shape', '100,000 lines', '1,000,000 lines', 'Ratio', 'Memory, 100,000', 'Memory, 1,000,000', 'Minimal'],
    rows,
  );
}
