import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseCommit, readCommitText } from '../../src/tree/commit.js';
import { findMergeBases } from '../../src/tree/merge-bases.js';
import { SHA1 } from '../../src/tree/object-format.js';
import type { ObjectStore } from '../../src/tree/object-store.js';
import { memoryStore } from './support/memory-store.js';

function commit(store: ObjectStore, parents: string[], time: number, rest = '\nmessage\n') {
  const people = `author A <a@example.com> 1 +0000\ncommitter C <c@example.com> ${time} +0000\n`;
  const text = `tree ${SHA1.emptyTree}\n${parents.map((id) => `parent ${id}\n`).join('')}${people}${rest}`;
  return store.write({ type: 'commit', content: Buffer.from(text, 'latin1') });
}

const graphs = fc.array(
  fc.record({
    steps: fc.array(fc.nat(4), { maxLength: 3 }),
    time: fc.nat(6),
    isShallow: fc.nat(15).map((n) => n === 7),
  }),
  { minLength: 4, maxLength: 30, size: 'max' },
);

test('finds exactly the best common ancestors, whatever the dates and wherever history is cut off', async () => {
  const property = fc.asyncProperty(graphs, async (graph) => {
    const shallow = new Set<string>();
    const store = memoryStore(shallow);
    const ids: string[] = [];
    const ancestors = new Map<string, Set<string>>();
    for (const { steps, time, isShallow } of graph) {
      const parents = steps.flatMap((step) => ids.at(-1 - step) ?? []);
      const id = await commit(store, isShallow ? ['f'.repeat(40)] : parents, time, `\n${ids.length}\n`);
      if (isShallow) shallow.add(id);
      ancestors.set(
        id,
        new Set([id, ...(isShallow ? [] : parents.flatMap((parent) => [...(ancestors.get(parent) ?? [])]))]),
      );
      ids.push(id);
    }
    const descends = (from: string, id: string) => ancestors.get(id)?.has(from);
    const [ours, theirs] = ids.slice(-2);
    const common = ids.filter((id) => descends(id, ours) && descends(id, theirs));
    const best = common.filter((id) => !common.some((other) => other !== id && descends(id, other)));
    expect((await findMergeBases(store, { ours: [ours], theirs: [theirs] })).sort()).toEqual(best.sort());
  });
  await fc.assert(property);
});

test('reads no more of a long history than its recent end', async () => {
  const store = memoryStore();
  let base = await commit(store, [], 0);
  for (let time = 1; time < 1000; time++) base = await commit(store, [base], time);
  const tips = { ours: [await commit(store, [base], 1001)], theirs: [await commit(store, [base], 1002)] };
  expect(await findMergeBases(store, tips)).toEqual([base]);
  expect(store.reads.length).toBeLessThan(5);
});

test('reads the text of a signed commit in its own encoding', async () => {
  const store = memoryStore();
  const id = await commit(store, [], 5, 'encoding ISO-8859-1\ngpgsig one\n \n two\n\nCaf\xe9\nau lait\n\nBody\n');
  const message = 'Café\nau lait\n\nBody\n';
  expect(await readCommitText(store, id)).toEqual({
    author: 'A <a@example.com> 1 +0000',
    subject: 'Café au lait',
    message,
  });
});

test.each([
  '',
  'tree 123\n',
  `tree ${SHA1.emptyTree}\nparent 123\n`,
  `tree ${SHA1.emptyTree}\nparent ${SHA1.emptyTree}0`,
])('refuses the damaged commit %j', (text) =>
  expect(() => parseCommit(Buffer.from(text), 'abc')).toThrow(/commit abc is damaged/),
);
