import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { changeFor, conflictsOf, countOpen, isOpen, openFile } from '../../cli/resolver/file/open-file.js';
import { initialState, reduce } from '../../cli/resolver/state/reducer.js';
import { currentFile } from '../../cli/resolver/state/state.js';
import { afterKey, arbitraryKeys, arbitraryState } from './states.js';
import { afterKeys, LINE_BY_LINE, lines, MERGING, marked, sessionOf, sourceOf, TWO_CONFLICTS } from './support.js';

/** Each run presses up to thirty keys. */
const check = (property) => fc.assert(property, { numRuns: fc.readConfigureGlobal().numRuns / 2 });
const drafts = (state) => state.files.map(({ draft }) => draft);
const repeat = (state, type, times) => Array.from({ length: times }).reduce((state) => reduce(state, { type }), state);

function deepFreeze(value) {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value) || Object.isFrozen(value)) return value;
  for (const part of Object.values(Object.freeze(value))) deepFreeze(part);
  return value;
}

describe('whatever keys are pressed', () => {
  const afterAny = fc.tuple(arbitraryState(), arbitraryKeys).map(([state, keys]) => keys.reduce(afterKey, state));

  test('no state is changed in place, and the cursor is on a conflict', () => {
    check(
      fc.property(arbitraryState(), arbitraryKeys, (first, keys) => {
        keys.reduce((before, key) => {
          const state = afterKey(deepFreeze(before), key);
          const conflicts = conflictsOf(currentFile(state).draft);
          expect(conflicts.length > 0 ? conflicts : [0]).toContain(state.cursor.conflict);
          return state;
        }, first);
      }),
    );
  });

  test('undoing everything gives the files as they were read, and redoing it comes back', () => {
    check(
      fc.property(afterAny, (state) => {
        const undone = repeat(state, 'undo', state.past.length);
        expect(undone.files.every(({ draft, saved }) => draft === saved)).toBe(true);
        const redone = drafts(repeat(undone, 'redo', state.past.length));
        expect(redone.every((draft, index) => draft === drafts(state)[index])).toBe(true);
      }),
    );
  });

  test('a file is staged exactly when it has no markers and no question open', () => {
    check(
      fc.property(afterAny, (state) => {
        for (const draft of drafts(state)) {
          const { action, stage, content } = changeFor(draft);
          const isUnanswered = draft.question !== undefined && !draft.answer;
          if (action === 'write') expect(stage).toBe(!isUnanswered && !/^[<>]{7} /m.test(`${content}`));
        }
      }),
    );
  });

  test('a choice moves on to an open conflict of the file, if there is one', () => {
    check(
      fc.property(afterAny, (state) => {
        const next = reduce(state, { type: 'take', how: 'theirs' });
        const { draft } = currentFile(next);
        expect(next.cursor.file).toBe(state.cursor.file);
        if (countOpen(draft) > 0) expect(isOpen(draft, next.cursor.conflict)).toBe(true);
      }),
    );
  });

  test('p goes back to where n came from', () => {
    check(
      fc.property(afterAny, (state) => {
        const there = reduce(state, { type: 'step', direction: 1 });
        expect(reduce(there, { type: 'step', direction: -1 }).cursor).toEqual(state.cursor);
      }),
    );
  });
});

test('it opens on the first open conflict', () => {
  const halfDone = marked(TWO_CONFLICTS)
    .toString()
    .replace(/<{7}[\s\S]*?topic\n/, 'uno\n');
  const files = [sourceOf(TWO_CONFLICTS, lines('done')), sourceOf(TWO_CONFLICTS, halfDone)].map((source) =>
    openFile(source),
  );
  expect(initialState(files, MERGING, { columns: 80, rows: 24 }).cursor).toEqual({ file: 1, conflict: 1 });
});

test.each([
  ['o t', 'a ONE b c d E f g h dos i'],
  ['b B', 'a ONE uno b c d E f g h dos TWO i'],
  ['r d', 'a one b c d E f g h i'],
  ['t O', 'a uno b c d E f g h TWO i'],
  ['T', 'a uno b c d E f g h dos i'],
  ['t F o', 'a ONE b c d e f g h TWO i'],
  ['F o F m O', 'a ONE b c d E f g h TWO i'],
  ['o o u u ctrl-r T', 'a ONE b c d E f g h dos i'],
  ['o o x T', 'a ONE b c d E f g h dos i'],
])('the keys %s give %s', async (keys, expected) => {
  expect(await afterKeys(sourceOf(TWO_CONFLICTS), keys)).toBe(lines(expected));
});

test('single lines go into the result in the order that they are picked', async () => {
  const source = sourceOf({ base: lines('a'), ours: lines('o1 o2'), theirs: lines('t1 t2') });
  expect(await afterKeys(source, 'l space tab space tab space enter')).toBe(lines('o1 t2 o2'));
  expect(await afterKeys(source, 'l space space up space enter')).toBe(lines('o1'));
  expect(await afterKeys(source, 'l space escape')).toBe(`${source.current}`);
});

describe('suggestions', () => {
  test('Enter takes the one previewed, and s goes round them', async () => {
    const source = sourceOf(
      { base: '', ours: "import b from 'b';\n", theirs: "import a from 'a';\n" },
      undefined,
      'a.js',
    );
    const first = await afterKeys(source, 'enter');
    expect(first).not.toContain('<<<');
    expect(await afterKeys(source, 's enter')).not.toBe(first);
    expect(await afterKeys(source, 's shift-tab enter')).toBe(first);
  });

  test('auto reports each rule, leaves what needs thought, and is undone at once', async () => {
    const sources = [
      sourceOf(LINE_BY_LINE, undefined, 'one.ini'),
      sourceOf(TWO_CONFLICTS),
      sourceOf(LINE_BY_LINE, undefined, 'two.ini'),
    ];
    const { session, press, bytes } = sessionOf(sources);
    await press('a');
    expect(session.state.mode.lines).toEqual([
      expect.stringMatching(/^one.ini:1: .+ \(.+\)$/),
      expect.stringMatching(/^two.ini:1: /),
    ]);
    expect(drafts(session.state).map(countOpen)).toEqual([0, 2, 0]);
    expect(`${bytes()}`).toBe(lines('a=2 b=2'));
    await press('u');
    expect(drafts(session.state).map(countOpen)).toEqual([1, 2, 1]);
  });
});
