import { PlaitError } from 'plait-merge';
import { describe, expect, test, vi } from 'vitest';
import { findEditor } from '../../cli/resolver/run/editor.js';
import { afterKeys, lines, marked, sessionOf, sourceOf, TWO_CONFLICTS } from './support.js';

const source = sourceOf(TWO_CONFLICTS);
const SETTLED = lines('a ONE b c d E f g h dos i');
const shown = ({ content, staged }) => [`${content}`, staged];

describe('writing', () => {
  test('stages only once no conflict is left, and an undo can take that back', async () => {
    const { press, disk } = sessionOf([source]);
    await press('o w');
    const halfDone = [expect.stringMatching(/^a\nONE\nb[^<]*<{7} main\nTWO\n/), false];
    expect(shown(disk[0])).toEqual(halfDone);
    await press('t w');
    expect(shown(disk[0])).toEqual([SETTLED, true]);
    await press('u w');
    expect(shown(disk[0])).toEqual(halfDone);
  });

  test('goes on to the next file', async () => {
    const { press, session } = sessionOf([source, source]);
    await press('O w');
    expect(session.state.cursor).toEqual({ file: 1, conflict: 0 });
  });

  test('asks before it overwrites a change on disk', async () => {
    const { press, disk, session, bytes } = sessionOf([source]);
    const changed = Buffer.from(`new\n${source.current}`);
    disk[0].content = changed;
    await press('o t w');
    expect(session.state.mode).toEqual({ kind: 'ask', about: 'changed-on-disk' });
    expect(disk[0].content).toBe(changed);
    await press('r');
    expect(`${bytes()}`).toBe(`new\n${SETTLED}`);
    await press('u');
    disk[0].content = Buffer.from('newer');
    await press('w y');
    expect(shown(disk[0])).toEqual([SETTLED, true]);
  });

  test('after reading again, leaves open a conflict that was changed on disk', async () => {
    const { press, disk } = sessionOf([source]);
    disk[0].content = Buffer.from(`${source.current}`.replace('TWO', 'TWO!'));
    await press('o t w r w');
    expect(shown(disk[0])).toEqual([expect.stringMatching(/^a\nONE\nb[^<]*<{7} main\nTWO!\n/), false]);
  });

  test('does not stage the markers that colliding renames leave inside a side', async () => {
    const nested = '<<<<<<<< HEAD:a\nx\n========\ny\n>>>>>>>> topic:b\n';
    const { press, disk } = sessionOf([sourceOf({ base: '', ours: nested, theirs: 'z\n' })]);
    await press('o w');
    expect(disk[0].staged).toBe(false);
    await press('t w');
    expect(shown(disk[0])).toEqual(['y\n', true]);
  });
});

test('Enter with no line picked drops nothing', async () => {
  expect(await afterKeys(source, 'l enter')).toBe(`${source.current}`);
});

describe('leaving', () => {
  test('q asks first only if choices are unsaved', async () => {
    const { press, session, disk } = sessionOf([source]);
    await press('o q');
    expect(session.state.mode).toEqual({ kind: 'ask', about: 'quit' });
    await press('n u q');
    expect(await session.ended).toBe('quit');
    expect(disk[0].content).toEqual(source.current);
  });

  test('w at that question writes every file', async () => {
    const { press, session, disk } = sessionOf([source, source]);
    await press('o t ] o q w');
    expect(await session.ended).toBe('quit');
    expect(disk.map(({ staged, content }) => [staged, content.includes('uno')])).toEqual([
      [true, false],
      [false, false],
    ]);
  });

  test('c waits for the last conflict, then writes what is unsaved', async () => {
    const { press, session, disk } = sessionOf([source]);
    await press('o c');
    expect(session.state.message).toBe('Not yet: 1 conflict still open.');
    await press('t c');
    expect(await session.ended).toBe('commit');
    expect(shown(disk[0])).toEqual([SETTLED, true]);
  });
});

describe('editing', () => {
  test('one conflict shows its three versions, and takes what is saved', async () => {
    const edit = vi.fn(() => 'mine');
    expect(await afterKeys(source, 'e t', { edit })).toBe(lines('a mine b c d E f g h dos i'));
    expect(edit).toHaveBeenCalledWith('<<<<<<< main\nONE\n||||||| base\none\n=======\nuno\n>>>>>>> topic\n');
  });

  test('with the markers left in keeps the edit, and the conflict open', async () => {
    const edit = (text) => text.replace('ONE', 'ONE!');
    expect(await afterKeys(source, 'e O', { edit })).toBe(lines('a ONE! b c d E f g h TWO i'));
  });

  test("keeps the file's line endings, whatever the editor does", async () => {
    const windows = sourceOf({ base: 'a\r\nb', ours: 'a\r\nc', theirs: 'a\r\nd' });
    expect(await afterKeys(windows, 'e', { edit: () => 'x\ny\n' })).toBe('a\r\nx\r\ny');
  });

  test('the whole file comes back to the same conflict, and can be undone', async () => {
    const { press, session, bytes } = sessionOf([source], { edit: (text) => `top\n${text}` });
    await press('o E');
    expect(session.state.cursor.conflict).toBe(1);
    await press('t');
    expect(`${bytes()}`).toBe(`top\n${SETTLED}`);
    await press('u u u');
    expect(bytes()).toEqual(marked(TWO_CONFLICTS));
  });

  test('that fails is explained, and loses no choice', async () => {
    const edit = () => {
      throw new PlaitError('program-failed', 'No editor.');
    };
    const { press, session, bytes } = sessionOf([source], { edit });
    await press('o e');
    expect(session.state.mode).toMatchObject({ kind: 'report', lines: ['No editor.'] });
    await press('escape t');
    expect(`${bytes()}`).toBe(SETTLED);
  });

  test('uses the editor that git would', () => {
    const env = { GIT_EDITOR: 'first', VISUAL: 'third', EDITOR: 'fourth' };
    expect(findEditor('second', env)).toBe('first');
    expect(findEditor('second', { ...env, GIT_EDITOR: '' })).toBe('second');
    expect(findEditor(undefined, { ...env, GIT_EDITOR: '' })).toBe('third');
    expect(findEditor(undefined, { EDITOR: 'fourth' })).toBe('fourth');
    expect(findEditor(undefined, {})).toBe('vi');
  });
});
