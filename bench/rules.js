// How often each rule gives what people committed: node bench/rules.js REPOSITORY...
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { autoResolve, merge, resolve, suggest } from '../dist/index.js';
import { loadSyntax } from '../dist/syntax/index.js';
import { printTable } from './harness.js';
import { listFileMerges } from './history.js';

const latin1 = (bytes) => Buffer.from(bytes).toString('latin1');
const squeezed = (bytes) => latin1(bytes).replace(/\s+/g, '');
const sortedLines = (bytes) =>
  latin1(bytes)
    .split('\n')
    .map((line) => line.replace(/\s+/g, '').replace(/,$/, ''))
    .filter(Boolean)
    .sort()
    .join('\n');
const PLACEHOLDER = '\0';

/** What was committed for each conflict, without white space. Undefined if the commit changed other text too. */
function committedPieces(result, committed) {
  const [first, ...between] = squeezed(resolve(result, () => PLACEHOLDER).content).split(PLACEHOLDER);
  const whole = squeezed(committed);
  if (!whole.startsWith(first) || !whole.endsWith(between.at(-1) ?? first)) return undefined;
  const pieces = [];
  let start = first.length;
  for (const [index, conflict] of result.conflicts.entries()) {
    const next = between[index];
    // The text after a conflict may also occur inside it, so the likely resolutions are tried first, longest first.
    const likely = [conflict.ours, conflict.theirs, ...suggest(conflict).map(({ content }) => content)].map(squeezed);
    const fit = likely.sort((a, b) => b.length - a.length).find((piece) => whole.startsWith(piece + next, start));
    const end =
      index === between.length - 1 ? whole.length - next.length : whole.indexOf(next, start + (fit?.length ?? 0));
    if (end < start) return undefined;
    pieces.push(whole.slice(start, end));
    start = end + next.length;
  }
  return pieces;
}

/** One record for each conflict that has a suggestion. Conflicts that differ only in digits share a `kind`. */
function judgeConflicts(result, auto, pieces, firsts) {
  const settled = new Set(auto.resolutions.map(({ conflict }) => conflict.ranges));
  return result.conflicts.flatMap((conflict, index) => {
    const first = firsts[index];
    if (!first) return [];
    const kind = [conflict.base, conflict.ours, conflict.theirs].map(latin1).join('\0').replace(/\d+/g, '0');
    const isRight = squeezed(first.content) === pieces[index];
    return [{ kind, rule: first.rule, isAuto: settled.has(conflict.ranges), isRight }];
  });
}

function judgeFile(file, syntax) {
  const result = merge(file, { path: file.path });
  const pieces = committedPieces(result, file.committed);
  if (!pieces) return {};
  const auto = autoResolve(result, { syntax });
  const firsts = result.conflicts.map((conflict) => suggest(conflict, { syntax })[0]);
  const matches = ({ clean, content }) =>
    clean && [squeezed, sortedLines].some((read) => read(content) === read(file.committed));
  return {
    commit: file.commit,
    isSettled: auto.clean,
    isRight: matches(auto),
    isExact: auto.clean && file.committed.equals(auto.content),
    isFirstRight: matches(resolve(result, (_, index) => firsts[index]?.content)),
    conflicts: judgeConflicts(result, auto, pieces, firsts),
  };
}

function share(records, property) {
  const count = records.filter((record) => record[property]).length;
  return records.length ? `${Math.round((1000 * count) / records.length) / 10}% (${count}/${records.length})` : '';
}

function fileRow(name, files) {
  const judged = files.filter(({ conflicts }) => conflicts);
  const settled = judged.filter(({ isSettled }) => isSettled);
  const shares = [share(judged, 'isRight'), share(settled, 'isRight'), share(settled, 'isExact')];
  return [name, ...shares, share(judged, 'isFirstRight')];
}

/** One sweeping change, such as a new licence header, can make the same conflict in a hundred files. */
function withoutLargestMerge(files) {
  const sizes = new Map();
  for (const { commit } of files) if (commit) sizes.set(commit, (sizes.get(commit) ?? 0) + 1);
  const [largest] = [...sizes].sort((a, b) => b[1] - a[1])[0] ?? [];
  return files.filter(({ commit }) => !commit || commit !== largest);
}

function ruleRows(histories) {
  const distinct = histories.map(({ files }) => [
    ...new Map(files.flatMap(({ conflicts = [] }) => conflicts).map((record) => [record.kind, record])).values(),
  ]);
  const rules = [...new Set(distinct.flat().map(({ rule }) => rule))].sort();
  return rules.flatMap((rule) =>
    [true, false].flatMap((isAuto) => {
      const groups = distinct.map((all) => all.filter((record) => record.rule === rule && record.isAuto === isAuto));
      const cells = [groups.flat(), ...groups].map((records) => share(records, 'isRight'));
      return cells[0] ? [[rule, isAuto ? 'auto' : 'suggested', ...cells]] : [];
    }),
  );
}

export async function run({ repositories }) {
  if (repositories.length === 0) return console.log('\nRules are measured on real merges: name a git repository.');
  const histories = [];
  for (const path of repositories) {
    const conflicted = listFileMerges(path).filter(({ git }) => !git);
    const syntax = await loadSyntax(conflicted.map((file) => file.path));
    histories.push({ name: basename(path), files: conflicted.map((file) => judgeFile(file, syntax)) });
  }
  const all = histories.flatMap(({ files }) => files);
  printTable(
    'Files',
    ['History', 'Settled right', 'Precision', 'Byte for byte', 'First suggestion right'],
    [
      ...histories.map(({ name, files }) => fileRow(name, files)),
      fileRow('all', all),
      fileRow('all but the largest merge', withoutLargestMerge(all)),
    ],
  );
  printTable('Distinct conflicts', ['Rule', 'Use', 'All', ...histories.map(({ name }) => name)], ruleRows(histories));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await run({ repositories: process.argv.slice(2) });
