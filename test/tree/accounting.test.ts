// `RUNS` is the number of histories, and `SEED` chooses them. See docs/merge-differences.md.

import { createHash } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { afterAll, describe, expect, test } from 'vitest';
import type { Side } from '../../src/diff3/versions.js';
import type { Entry } from '../../src/tree/entry.js';
import { git, gitIsAtLeast, runGit, scratchDirectory } from '../support/run.js';
import { KNOWN_DIFFERENCES } from './support/known-differences.js';
import { type InMemory, inMemory, type Merged } from './support/memory-merge.js';
import { packOf } from './support/memory-store.js';
import { outcomeOf, outcomesInGit } from './support/reference.js';
import { type Fork, missingLines, tangledFork } from './support/tangled-histories.js';

const SEED = Number(process.env.SEED ?? 1);
const RUNS = Number(process.env.RUNS ?? 2500);
const BATCH = 500;
const SETTINGS = ['conflict', true, false, 'conflict', true] as const;

/** Each history has dice of its own, so that its seed and number are enough to make it again. */
function diceFor(run: number) {
  const bytes = createHash('shake256', { outputLength: 2048 }).update(`${SEED} ${run}`).digest();
  let rolls = 0;
  return (sides: number) => bytes.readUInt16LE((2 * rolls++) % bytes.length) % sides;
}

/** What swapping the sides must leave as it is, with the stages of `first` before those of `second`. */
function mirrorImage(
  { clean, files, conflicts, folderConflicts }: Merged,
  memory: InMemory,
  first: Side,
  second: Side,
) {
  const linesOf = (entry?: Entry) => {
    const text = entry && memory.textOf(entry.id);
    // Markers, in the stage of a renamed file, put the sides in order.
    return text?.includes('<<<<<<<') ? 'markers' : entry && `${entry.mode} ${text}`;
  };
  const isConflicted = (path: string) => conflicts.some((conflict) => conflict.path === path);
  return {
    clean,
    files: [...files].map(([path, entry]) => [path, isConflicted(path) || entry]),
    stages: conflicts.map(({ path, stages }) => [path, ...[stages.base, stages[first], stages[second]].map(linesOf)]),
    directories: folderConflicts.map(({ path }) => path).sort(),
  };
}

function faultsOf(fork: Fork, memory: InMemory, merged: Merged) {
  const { clean, files, conflicts, folderConflicts } = merged;
  const entries = [...files.values(), ...conflicts.flatMap(({ stages }) => Object.values(stages))];
  const lost = missingLines(fork, entries.map(({ id }) => memory.textOf(id)).join(''));
  const disagrees = clean !== (conflicts.length + folderConflicts.length === 0);
  return [...(lost.length > 0 ? [`loses ${lost}`] : []), ...(disagrees ? ['conflicts and messages disagree'] : [])];
}

type Run = { number: number; fork: Fork; memory: InMemory; merged: Merged; swapped: Merged };

async function runOf(number: number, setting: (typeof SETTINGS)[number]): Promise<Run> {
  const fork = tangledFork(diceFor(number));
  const memory = await inMemory(fork, setting);
  const merged = await memory.mergeInto('ours', 'theirs');
  return { number, fork, memory, merged, swapped: await memory.mergeInto('theirs', 'ours') };
}

const totals: Record<string, number> = {};
afterAll(() => {
  if (process.env.RUNS) console.log(totals);
});

for (let start = 0; start < RUNS; start += BATCH) {
  const setting = SETTINGS[(start / BATCH) % SETTINGS.length];
  const end = Math.min(start + BATCH, RUNS);
  describe(`histories ${start} to ${end - 1} of seed ${SEED}, with directoryRenames ${setting}`, () => {
    const runs: Run[] = [];
    afterAll(() => void runs.splice(0));
    async function allRuns() {
      while (start + runs.length < end) runs.push(await runOf(start + runs.length, setting));
      return runs;
    }

    test('keep every line, are clean only without conflicts, and mirror when swapped', async () => {
      const failures = (await allRuns()).flatMap(({ number, fork, memory, merged, swapped }) => {
        const faults = [...faultsOf(fork, memory, merged), ...faultsOf(fork, memory, swapped)];
        const images = [mirrorImage(merged, memory, 'ours', 'theirs'), mirrorImage(swapped, memory, 'theirs', 'ours')];
        if (!isDeepStrictEqual(images[0], images[1])) faults.push('is not mirrored');
        return faults.length > 0 ? [JSON.stringify({ number, faults, fork, images })] : [];
      });
      expect(failures.length, failures.join('\n')).toBe(0);
    });

    test.skipIf(!gitIsAtLeast(2, 55))('merge as in git 2.55, or differ in a documented way', async () => {
      await allRuns();
      const directory = scratchDirectory();
      git(directory, 'init', '--quiet', '--bare', '--template=');
      git(directory, 'config', 'merge.directoryRenames', String(setting));
      const objects = new Map(runs.flatMap(({ memory }) => [...memory.stored]));
      expect(runGit(directory, ['index-pack', '--stdin'], { input: packOf([...objects.values()]) }).status).toBe(0);
      const lines = runs.map(({ memory: { trees } }) => [trees.base, '--', trees.ours, trees.theirs]);
      const outcomes = outcomesInGit(directory, lines);

      const failures = runs.flatMap(({ number, fork, merged }, index) => {
        const [inGit, inPlait] = [outcomes[index], outcomeOf(merged)];
        const verdict = !inGit
          ? 'git crashes'
          : isDeepStrictEqual(inGit, inPlait)
            ? 'the same'
            : Object.keys(KNOWN_DIFFERENCES).find((name) =>
                KNOWN_DIFFERENCES[name]({ fork, merged, inGit, directory }),
              );
        totals[verdict ?? 'unexplained'] = (totals[verdict ?? 'unexplained'] ?? 0) + 1;
        return verdict ? [] : [JSON.stringify({ number, fork, inGit, inPlait })];
      });
      expect(failures.length, failures.join('\n')).toBe(0);
    });
  });
}
