// Times one merge as a call of `mergeCommits`, without Node's start and the loading of Plait, beside git's process.
import fs from 'node:fs';
import { check, duration, figure, isolated, median, printTable, timeCommands } from './harness.js';

const PROCESSES = 11;
const CALLS = 5;

/** Each call opens the repository anew, so that only V8's compiled code carries over. */
export async function callRepeatedly(dir, ours, theirs) {
  const { mergeCommits, openRepository } = await import('plait-merge/git');
  const calls = [];
  while (calls.length < CALLS) {
    const start = performance.now();
    const repository = await openRepository({ fs, dir });
    const { tree } = await mergeCommits(repository, { ours, theirs });
    await repository.close();
    calls.push({ tree, seconds: (performance.now() - start) / 1000 });
  }
  return calls;
}

export function printOneCall(name, cwd, ours, theirs) {
  const rounds = Array.from({ length: PROCESSES }, () => {
    const { value: calls, failed } = isolated(import.meta.url, 'callRepeatedly', [cwd, ours, theirs]);
    check(calls, failed);
    const verify = ({ stdout }) =>
      check(
        calls.every(({ tree }) => `${stdout}`.startsWith(`${tree}\n`)),
        name,
      );
    const [inGit] = timeCommands([{ argv: ['git', 'merge-tree', ours, theirs], cwd, verify }], 1);
    return [calls[0].seconds, calls.at(-1).seconds, inGit];
  });
  const [first, last, inGit] = rounds[0].map((_, column) => median(rounds.map((round) => round[column])));
  printTable(
    `One call of mergeCommits: ${name}`,
    ['Call', 'Plait', 'git merge-tree', "Times git's"],
    [
      ['The first in a process', first],
      [`Call ${CALLS}`, last],
    ].map(([call, seconds]) => [call, duration(seconds), duration(inGit), figure(seconds / inGit)]),
  );
}
