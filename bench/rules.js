// How often `auto` and the first suggestions give what people committed.
//
//   node bench/rules.js [--by-rule] REPOSITORY...
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { merge, resolve, suggest } from '../dist/index.js';
import { loadSyntax } from '../dist/syntax/index.js';
import { inScratchDirectory, printTable } from './harness.js';
import { listFileMerges } from './history.js';

/** Longer than any marker that a file may have as its own text. */
const MARKER_SIZE = 50;
const CONFLICT = new RegExp(`^<{${MARKER_SIZE}} [^]*?^>{${MARKER_SIZE}} .*`, 'm');

const latin1 = (bytes) => Buffer.from(bytes).toString('latin1');
const withoutSpace = (text) => text.replace(/\s+/g, '');

/** Two members that change places may also trade a comma. */
function sortedLines(text) {
  const lines = text.split('\n').map((line) => withoutSpace(line).replace(/,$/, ''));
  return lines.filter(Boolean).sort().join('\n');
}

/** True if the commit has all that git merged by itself. Otherwise no choice for the conflicts could match it. */
function changedOnlyConflicts(file, cwd) {
  const names = ['ours', 'base', 'theirs'];
  for (const name of names) writeFileSync(join(cwd, name), file[name]);
  const flags = ['--stdout', '--diff3', `--marker-size=${MARKER_SIZE}`];
  const { stdout } = spawnSync('git', ['merge-file', ...flags, ...names], { cwd, maxBuffer: 2 ** 30 });
  const stretches = latin1(stdout).split(CONFLICT).map(withoutSpace);
  const committed = withoutSpace(latin1(file.committed));
  let searched = 0;
  const comesNext = (stretch) => {
    const start = committed.indexOf(stretch, searched);
    searched = start + stretch.length;
    return start >= 0;
  };
  return committed.startsWith(stretches[0]) && committed.endsWith(stretches.at(-1)) && stretches.every(comesNext);
}

async function judge({ path, base, ours, theirs, committed }) {
  const options = { path, syntax: await loadSyntax([path]) };
  const matchesBy = (read, { clean, content }) => clean && read(latin1(content)) === read(latin1(committed));
  const matches = (result) => matchesBy(withoutSpace, result) || matchesBy(sortedLines, result);
  const auto = merge({ base, ours, theirs }, { ...options, auto: true });
  const plain = merge({ base, ours, theirs }, { path });
  return {
    rules: [...new Set(auto.resolutions.map(({ rule }) => rule))].sort().join(', '),
    isSettled: auto.clean,
    isRight: matches(auto),
    isReordered: !matchesBy(withoutSpace, auto),
    isFirstRight: matches(resolve(plain, (conflict) => suggest(conflict, options)[0]?.content)),
  };
}

function share(files, property) {
  const count = files.filter((file) => file[property]).length;
  return `${((100 * count) / (files.length || 1)).toFixed(1)}% (${count}/${files.length})`;
}

const program = new Command('node bench/rules.js')
  .argument('<repositories...>', 'git repositories, whose conflicted merges are made again')
  .option('--by-rule', 'also list the files that auto settles by the rules that settled them')
  .parse();
const files = [];
await inScratchDirectory(async (scratch) => {
  for (const repository of program.args) {
    for (const file of listFileMerges(repository, { conflictedOnly: true })) {
      if (changedOnlyConflicts(file, scratch)) files.push(await judge(file));
    }
  }
});
const settled = files.filter(({ isSettled }) => isSettled);
const right = files.filter(({ isRight }) => isRight);
printTable(
  'Conflicted files',
  ['With parsers loaded', 'Files'],
  [
    ['`auto` settles it right', share(files, 'isRight')],
    ['Of those, with the lines in another order', share(right, 'isReordered')],
    ['Right, of those that `auto` settles', share(settled, 'isRight')],
    ['The first suggestions are right', share(files, 'isFirstRight')],
  ],
);
if (program.opts().byRule) {
  const settledBy = (rules) => settled.filter((file) => file.rules === rules);
  const kinds = [...new Set(settled.map(({ rules }) => rules))].sort();
  const rows = kinds.map((rules) => [rules || 'none: the merge is clean', share(settledBy(rules), 'isRight')]);
  printTable('Files that auto settles', ['Rules', 'Right'], rows);
}
