import fc from 'fast-check';
import { rebase } from 'plait-merge/git';
import { test } from 'vitest';
import type { CommitSpec, Edits } from '../../support/twins.js';
import { onTopic, twins } from './support.js';

const FILES = [0, 1, 2];
const change = fc.record({
  branch: fc.constantFrom('main', 'topic', 'topic', 'side'),
  kind: fc.constantFrom('edit', 'edit', 'edit', 'edit', 'edit', 'rename', 'delete', 'nothing', 'merge'),
  file: fc.constantFrom(...FILES),
  line: fc.constantFrom(0, 4, 8, 12),
  // With so few words, both branches often make the same change.
  word: fc.constantFrom('red', 'blue'),
});
type Change = typeof change extends fc.Arbitrary<infer Value> ? Value : never;

function commitsOf(changes: Change[]): CommitSpec[] {
  const start = () =>
    FILES.map((n) => ({ path: `f${n}`, lines: Array.from({ length: 14 }, (_, line) => `file ${n}, line ${line}\n`) }));
  const branches = { main: start(), topic: start(), side: start() };
  const commits: CommitSpec[] = [
    { branch: 'main', edits: Object.fromEntries(start().map(({ path, lines }) => [path, lines.join('')])) },
    { branch: 'topic', parents: ['main'], edits: { topic: 'topic\n' } },
    { branch: 'side', parents: ['main'], edits: { side: 'side\n' } },
  ];
  for (const [at, { branch, kind, file, line, word }] of changes.entries()) {
    const current = branches[branch][file];
    const edits: Edits = kind === 'rename' || kind === 'delete' ? { [current.path]: null } : {};
    if (kind === 'rename') current.path = `${word}/f${file}-${line}`;
    if (kind === 'edit') current.lines[line] = `${word}\n`;
    if (kind === 'edit' || kind === 'rename') edits[current.path] = current.lines.join('');
    const parents = kind === 'merge' ? [branch, branch === 'side' ? 'main' : 'side'] : [branch];
    commits.push({ branch, parents, edits, message: `${kind} ${at}\n` });
  }
  return commits;
}

test('on random histories, a rebase makes the commits that git makes, or stops where git stops', async () => {
  const property = fc.asyncProperty(fc.array(change, { minLength: 5, maxLength: 12 }), async (changes) => {
    await twins(onTopic({ commits: commitsOf(changes) })).step('rebase main', (repository) =>
      rebase(repository, { upstream: 'main' }),
    );
  });
  await fc.assert(property, { numRuns: Number(process.env.RUNS ?? 15), endOnFailure: true });
}, 3_600_000);
