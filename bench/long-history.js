import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { CRISS_CROSS_EVERY, generateLongHistory, TOPICS } from './generated-long-history.js';
import { numbers } from './generated-repositories.js';
import { check, git } from './harness.js';
import { redoMerges } from './history.js';
import { compareReplays } from './replays.js';
import { printCommands, timeMerge } from './whole-commands.js';

function listTopics(source) {
  const ids = git(source, ['rev-parse', ...numbers(TOPICS).flatMap((n) => [`onto-${n}`, `topic-${n}`])]).split('\n');
  const merges = redoMerges(
    source,
    numbers(TOPICS).map((n) => ({ ours: ids[2 * n], theirs: ids[2 * n + 1] })),
  );
  check(merges.filter(({ bases }) => bases.length > 1).length === TOPICS / CRISS_CROSS_EVERY, 'the generated history');
  return merges;
}

/** Of the clean merges with one base, the one whose topic forked the median number of commits back. */
function typicalMerge(source, merges) {
  const clean = merges.filter(({ bases, gitConflicts }) => bases.length === 1 && gitConflicts.length === 0);
  const behind = ({ ours, theirs }) => Number(git(source, ['rev-list', '--count', `${theirs}..${ours}`]));
  return clean.map((merge) => ({ ...merge, behind: behind(merge) })).sort((a, b) => a.behind - b.behind)[
    clean.length >> 1
  ];
}

export async function run({ capSeconds, inputs }) {
  const source = inputs.made('long-history', generateLongHistory);
  const merges = inputs.listed('topics', source, listTopics);
  const { ours, theirs, behind } = inputs.listed('typical', source, () => typicalMerge(source, merges));
  const commands = [];
  for (const hasGraph of [false, true]) {
    if (hasGraph) git(source, ['commit-graph', 'write', '--reachable', '--no-progress']);
    else rmSync(join(source, '.git/objects/info/commit-graph'), { force: true });
    const graph = hasGraph ? 'with a commit-graph' : 'no commit-graph';
    await compareReplays(`a history of 80,000 commits, ${graph}`, [{ source, merges }], [], capSeconds);
    commands.push(
      timeMerge(`merge: a topic ${behind.toLocaleString('en-US')} commits behind, ${graph}`, source, ours, theirs),
    );
  }
  printCommands('A long history, in a work tree of 5,000 files', commands);
}
