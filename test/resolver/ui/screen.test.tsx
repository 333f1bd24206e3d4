import { stripVTControlCharacters } from 'node:util';
import fc from 'fast-check';
import { cleanup, render } from 'ink-testing-library';
import stringWidth from 'string-width';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { App } from '../../../cli/resolver/ui/app.js';
import { Screen } from '../../../cli/resolver/ui/screen.js';
import { PALETTES } from '../../../cli/resolver/ui/style.js';
import { afterKey, arbitraryKeys, arbitraryState, deletedByThem } from '../states.js';
import { lines, sessionOf, sourceOf, TWO_CONFLICTS } from '../support.js';

afterEach(cleanup);

const PRICES = {
  base: 'top\nprice = 1; days = 1;\nend\n',
  ours: 'top\nprice = 20; days = 1;\nend\n',
  theirs: 'top\nprice = 1; days = 30;\nend\n',
};

function show(sources, { hasColor = true, ...size } = {}) {
  const { session } = sessionOf(sources, size);
  const { stdin, lastFrame } = render(<App session={session} palette={hasColor ? PALETTES.full : PALETTES.none} />);
  const text = () => stripVTControlCharacters(lastFrame());
  return {
    text,
    raw: lastFrame,
    /** Sends bytes as a terminal would, and waits until the screen has `wanted`. */
    async type(input: string, wanted: string | RegExp) {
      stdin.write(input);
      await vi.waitFor(() => expect(text()).toMatch(wanted), { interval: 2, timeout: 20_000 });
    },
  };
}

/** The pieces of text that are drawn inverted. */
const inverted = (frame) =>
  frame
    .split('\x1b[7m')
    .slice(1)
    .map((rest) => stripVTControlCharacters(rest.split('\x1b[27m')[0]));

describe('layout', () => {
  test('stacks the named sides and the base at 80x24, above a preview with its reason', () => {
    const screen = show([sourceOf(PRICES)]).text();
    expect(screen).toMatch(
      /ours: main ─+\n +1 +top\n +2 \+ price = 20.*\n +3 +end\s+─ base ─+\n.*\n +2 - price = 1.*\n.*\s+─ theirs: topic ─+\n/,
    );
    expect(screen).toMatch(/ 1 +top\n.*Suggestion.*: \w.*\n +2 ┆ price = 20; days = 30;\n +3 +end/);
    expect(screen).toMatch(/Enter accept .*o ours {2}t theirs.*\? help/);
  });

  test('puts them side by side when wide, with the files and their progress', async () => {
    const { text, type } = show([sourceOf(TWO_CONFLICTS), sourceOf(PRICES, undefined, 'prices.txt')], { columns: 140 });
    expect(text()).toMatch(/ours: main ─+┬─ base ─+┬─ theirs: topic/);
    await type('o', /file.txt +1\/2/);
    await type('tw', /✓ file.txt +staged/);
    expect(text()).toContain('2/3 settled');
  });

  test('fills the terminal exactly, whatever the content and the keys', () => {
    const alphabet = [
      'a',
      '\tb\tc',
      '漢字'.repeat(40),
      'e\u0301👩‍👩‍👧'.repeat(30),
      '\x1b[31m\x07',
      'word '.repeat(40),
      '\u200b',
    ];
    const { rerender, lastFrame } = render(null);
    fc.assert(
      fc.property(arbitraryState(alphabet), arbitraryKeys, (first, keys) => {
        const state = keys.reduce(afterKey, first);
        rerender(<Screen state={state} />);
        const rows = lastFrame().split('\n');
        expect(rows).toHaveLength(state.size.rows);
        expect(Math.max(...rows.map((row) => stringWidth(row)))).toBe(state.size.columns);
        expect(stripVTControlCharacters(rows.at(-1))).toMatch(/\? help|Esc back|Space pick|↑↓ move/);
      }),
      { numRuns: 60 },
    );
  });

  test('keeps columns aligned across tabs and wide characters', () => {
    const texts = { base: 'a\tb\n', ours: '漢字\t漢字\n', theirs: `${'漢'.repeat(50)}\n` };
    const rows = show([sourceOf(texts)], { columns: 120 })
      .text()
      .split('\n');
    const row = rows.find((row) => row.includes('漢字'));
    expect(row).toContain('漢字    漢字');
    expect(
      row
        .split('│')
        .slice(0, 2)
        .map((part) => stringWidth(part)),
    ).toEqual([40, 39]);
  });
});

test("each side's changed words stand out, with or without colour", () => {
  const { raw } = show([sourceOf(PRICES)], { hasColor: false });
  expect(inverted(raw())).toEqual(['20', '1', '1', '30']);
  expect(raw()).not.toMatch(/\[3\dm/);
  expect(show([sourceOf(PRICES)]).raw()).toMatch(/\[3\dm/);
});

test('the words of a merged line have the colours of the sides that they come from', () => {
  const preview = show([sourceOf(PRICES)])
    .raw()
    .split('\n')
    .find((row) => row.includes('┆'));
  expect(preview).toMatch(/\[36m20\W.*\[95m30\W/);
});

test('control characters in content, paths and names are shown, not obeyed', async () => {
  const source = sourceOf(
    { base: 'a\n', ours: '\x1b]0;title\x07\n', theirs: '\u202eb\rc\n' },
    undefined,
    'bad\x1b[2J\n.txt',
  );
  const { text, raw, type } = show([{ ...source, names: { ...source.names, theirs: 'to\x1b[5mpic' } }]);
  for (const shown of ['^[]0;title^G', '<202E>b^Mc', 'bad^[[2J^J.txt', 'to^[[5mpic']) expect(text()).toContain(shown);
  await type('t', 'Took to^[[5mpic');
  expect(raw()).not.toContain('\x1b[5m');
});

test('the end of a long line and the last line of a long side can be reached', async () => {
  const many = Array.from({ length: 60 }, (_, line) => `line ${line}\n`).join('');
  const { text, type } = show([sourceOf({ base: 'a\n', ours: `${'x'.repeat(150)} tail\n`, theirs: many })]);
  expect(text()).toMatch(/x›\n[\s\S]*↓\d+ more/);
  await type('\x1b[6~'.repeat(12), 'line 59');
  await type('\x1b[C'.repeat(12), /‹x+ tail/);
});

test('a pane opens at a change that lies below or beside what fits, and v gives it the screen', async () => {
  const many = Array.from({ length: 30 }, (_, line) => `line ${line}\n`).join('');
  const deep = show([sourceOf({ base: many, ours: '', theirs: many.replace('line 15', 'changed') })]);
  expect(deep.text()).toMatch(/theirs: topic.*↑14.*\n.*line 14\n.*\+ changed/);
  await deep.type('vvv', /^.*\n─ theirs: topic[\s\S]*line 29/);
  const [base, ours, theirs] = ['one', 'two', 'six'].map((word) => `${'x '.repeat(100)}${word}\n`);
  expect(show([sourceOf({ base, ours, theirs })]).text()).toMatch(/‹[x ]+two\s+─ base.*\n.*‹[x ]+one\n/);
});

test('a file changed on one side and deleted on the other shows the changes', async () => {
  const { text, type } = show([deletedByThem(PRICES)]);
  expect(text()).toMatch(/Changed in main, but deleted in topic.\n\n +o +Keep it.*\n +t +Delete it/);
  expect(text()).toMatch(/- price = 1;.*\n.*\+ price = 20;/);
  await type('t', /✓ t +Delete it/);
});

test('a warning about the clean part of the merge is shown', async () => {
  const call = 'register(handler);';
  const texts = {
    base: lines('a b c d e f x'),
    ours: lines(`a ${call} b c d e f y`),
    theirs: lines(`a b ${call} c d e f z`),
  };
  const { text, type } = show([sourceOf(texts)]);
  expect(text()).toMatch(/─ ! \w/);
  await type('!', /Warnings[\s\S]*file.txt: \w/);
});

test('picked lines are numbered, and previewed', async () => {
  const { type } = show([sourceOf({ base: 'a\n', ours: lines('o1 o2'), theirs: lines('t1') })]);
  await type('l\t \t ', /\[2\] \+ o1[\s\S]*\[1\] \+ t1[\s\S]*┆ t1\n.*┆ o1/);
});

test('the help has every key, and pasted text presses none', async () => {
  const { text, type } = show([sourceOf(TWO_CONFLICTS)]);
  await type('F', 'Whole file');
  // The Esc that leaves that page comes in one piece with the next key.
  await type('\x1bn', 'conflict 2 of 2');
  await type('\x1b[200~to\x1b[201~?', 'Keys');
  for (const key of [...'npotbBeuwcq', 'Ctrl-R']) expect(text()).toMatch(new RegExp(`^ {3}(\\S+ +)?${key} `, 'm'));
  expect(text()).toContain('0/2 settled');
});
