import { diff, editDistance, lcs } from 'plait-merge';
import { sourceLine, withEdits } from './generated-files.js';
import { check, duration, figure, isolated, median, peakMiB, printTable, seededRandom, timed } from './harness.js';
import { loadPeer } from './peers/load.js';

const { diffArrays } = await loadPeer('diff');
const { distance } = await loadPeer('fastest-levenshtein');

const LCS_LENGTH = 30_000;
const randomText = (length, letters, random) => Array.from({ length }, () => letters[random(letters.length)]).join('');

function twoRowLength(a, b) {
  const [first, second] = [a, b].map((text) => Uint8Array.from(text, (letter) => letter.charCodeAt(0)));
  let above = new Int32Array(b.length + 1);
  let row = new Int32Array(b.length + 1);
  for (const letter of first) {
    for (let j = 0; j < second.length; j++)
      row[j + 1] = letter === second[j] ? above[j] + 1 : Math.max(above[j + 1], row[j]);
    [above, row] = [row, above];
  }
  return above[b.length];
}

export function measureLcs(engine) {
  const random = seededRandom(1);
  const [a, b] = [randomText(LCS_LENGTH, 'ACGT', random), randomText(LCS_LENGTH, 'ACGT', random)];
  const before = peakMiB();
  const { value, seconds } = timed(() => (engine === 'plait' ? lcs(a, b) : { length: twoRowLength(a, b), pairs: [] }));
  check(
    value.pairs.every(([i, j]) => a[i] === b[j]),
    'a pair does not match',
  );
  return { length: value.length, seconds, usedMiB: peakMiB() - before };
}

function compareLcs() {
  const [plait, plain] = ['plait', 'plain'].map((engine) => isolated(import.meta.url, 'measureLcs', [engine]).value);
  check(plait && plait.length === plain?.length, 'the lengths differ');
  const row = (name, { seconds, usedMiB }) => [
    name,
    duration(seconds),
    figure(LCS_LENGTH ** 2 / seconds / 1e9),
    figure(seconds / plait.seconds),
    `${Math.round(usedMiB)} MiB`,
  ];
  printTable(
    'Exact LCS of two random strings of 30,000 letters, over 4 letters',
    ['Engine', 'Time', 'Billion cells a second', "Times Plait's", 'Added memory'],
    [row('Plait, with the traceback', plait), row('Two-row table, length only', plain)],
  );
}

/** Times two functions in turn on the same pairs, whose answers must agree. */
function race(pairs, ours, theirs, rounds) {
  const times = [[], []];
  for (let round = 0; round < rounds; round++) {
    const answers = [ours, theirs].map((engine, n) => {
      const { value, seconds } = timed(() => pairs.map(([a, b]) => engine(a, b)));
      times[n].push(seconds);
      return value;
    });
    check(
      answers[0].every((answer, n) => answer === answers[1][n]),
      'the answers differ',
    );
  }
  const [plait, peer] = times.map(median);
  return [duration(plait), duration(peer), figure(peer / plait)];
}

function compareEditDistance() {
  const random = seededRandom(2);
  const rows = [
    [8, 200_000],
    [32, 50_000],
    [100, 10_000],
    [1000, 200],
    [20_000, 1],
  ].map(([length, count]) => {
    const word = () => randomText(length, 'abcdefghijklmnopqrstuvwxyz', random);
    const pairs = Array.from({ length: count }, () => [word(), word()]);
    return [`${figure(count)} of ${figure(length)} letters`, ...race(pairs, editDistance, distance, 9)];
  });
  printTable('Edit distance', ['Pairs', 'Plait', 'fastest-levenshtein', "Times Plait's"], rows);
}

export function measureDiff(length, edits, count) {
  const random = seededRandom(3);
  const pairs = Array.from({ length: count }, () => {
    const lines = Array.from({ length }, () => sourceLine(random));
    return [lines, withEdits(lines, edits, random)];
  });
  const removedByPlait = (a, b) => diff(a, b).hunks.reduce((sum, hunk) => sum + hunk.a.end - hunk.a.start, 0);
  const removedByJsdiff = (a, b) => diffArrays(a, b).reduce((sum, part) => sum + (part.removed ? part.count : 0), 0);
  return race(pairs, removedByPlait, removedByJsdiff, 3);
}

function compareDiff(capSeconds) {
  const rows = [
    [1000, 5, 500],
    [1000, 100, 50],
    [20_000, 1000, 1],
  ].map(([length, edits, count]) => {
    const { value, capped, failed } = isolated(import.meta.url, 'measureDiff', [length, edits, count], capSeconds);
    check(!failed, failed);
    return [
      `${count} of ${figure(length)} lines, ${figure(edits)} edits`,
      ...(capped ? [`hit the cap of ${capSeconds} s`] : value),
    ];
  });
  printTable('Two-way diff of arrays of lines', ['Pairs', 'Plait', 'jsdiff', "Times Plait's"], rows);
}

export function run({ capSeconds }) {
  compareLcs();
  compareEditDistance();
  compareDiff(capSeconds);
}
