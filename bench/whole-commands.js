// Times one command as a whole process, in Plait and in git, beside the time that Node takes to start.
import { recordComparison } from './figures.js';
import { check, duration, figure, git, plaitPath, printTable, timeCommands } from './harness.js';

const RUNS = 11;
const SETTINGS = {
  'user.name': 'Bench',
  'user.email': 'bench@example.com',
  'commit.gpgSign': 'false',
  'gc.auto': '0',
  'maintenance.auto': 'false',
};

/** `command` is as for `timeCommands`, and `args` suit both programs. */
function besideGit(name, args, command) {
  const commands = [[process.execPath, plaitPath], ['git']].map((program) => ({
    ...command,
    argv: [...program, ...args],
  }));
  const [plait, inGit, node] = timeCommands([...commands, { argv: [process.execPath, '-e', '0'] }], RUNS);
  return { name, plait, inGit, node };
}

export function timeMergeTree(name, cwd, ours, theirs) {
  const outputs = new Set();
  // The tree and the conflicted entries must be git's. The messages after the empty line are in Plait's own words.
  const verify = ({ stdout }) => check(stdout.length > 0 && outputs.add(`${stdout}`.split('\n\n')[0]).size === 1, name);
  return besideGit(name, ['merge-tree', ours, theirs], { cwd, verify });
}

/** The merge must be clean. */
export function timeMerge(name, cwd, ours, theirs) {
  for (const setting of Object.entries(SETTINGS)) git(cwd, ['config', ...setting]);
  git(cwd, ['checkout', '--quiet', '--force', '-B', 'work', ours]);
  const tree = git(cwd, ['merge-tree', ours, theirs]);
  function verify({ status }) {
    check(status === 0 && git(cwd, ['rev-parse', 'HEAD^{tree}']) === tree && !git(cwd, ['status', '--short']), name);
  }
  const before = () => git(cwd, ['reset', '--quiet', '--hard', ours]);
  return besideGit(name, ['merge', '--no-edit', theirs], { cwd, before, verify });
}

export function printCommands(title, results) {
  const headers = ['Whole process', 'Plait', 'git', 'node -e 0', "Times git's", "Times git's, less node -e 0"];
  const rows = results.map(({ name, plait, inGit, node }) => {
    recordComparison(`Whole command, ${name}`, plait, { git: inGit });
    return [name, ...[plait, inGit, node].map(duration), figure(plait / inGit), figure((plait - node) / inGit)];
  });
  printTable(title, headers, rows);
}
