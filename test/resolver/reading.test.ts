import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { merge, resolve } from 'plait-merge';
import { describe, expect, test } from 'vitest';
import { countOpen, openFile, readText } from '../../cli/resolver/file/open-file.js';
import { draftLines, take } from '../../cli/resolver/file/text-draft.js';
import { hasMarkers } from '../../src/operations/conflicts/markers.js';
import { projectRoot } from '../support/run.js';
import { afterKeys, arbitraryTexts, lines, marked, sessionOf, sourceOf, TWO_CONFLICTS } from './support.js';

const style = fc.constantFrom('merge', 'diff3', 'zdiff3');
const algorithm = fc.constantFrom('lcs', 'histogram');

function read(texts, current = marked(texts)) {
  return readText(sourceOf(texts), Buffer.from(current));
}

function settled(text, how) {
  const choices = text.document.conflicts.map((conflict, index) => text.choices[index] ?? take(conflict, how));
  return draftLines({ ...text, choices }).join('');
}

const sections = ({ document }) =>
  document.conflicts.map(({ base, ours, theirs }) => [base, ours, theirs].map((section) => section?.lines.join('')));

describe('markers as a merge left them', () => {
  test.each([
    ['plain lines', undefined],
    ['lines that look like markers', ['a', 'b', 'c', '=======', '=======', '<<<<<<< main', '>>>>>>> other', '|||||||']],
  ])('give back every conflict whole, with its base: %s', (_, alphabet) => {
    fc.assert(
      fc.property(arbitraryTexts(alphabet), style, algorithm, (texts, style, algorithm) => {
        const text = read(texts, marked(texts, { style, algorithm }));
        const result = merge(texts, { algorithm });
        // Markers of another alignment than git's may be shown as git's conflicts, or as they stand.
        if (algorithm === 'histogram' && !merge(texts).clean) {
          expect(sections(text)).toEqual(result.conflicts.map(({ base, ours, theirs }) => [base, ours, theirs]));
        }
        for (const side of ['ours', 'theirs']) {
          expect(settled(text, side)).toBe(resolve(result, (conflict) => conflict[side]).content);
        }
      }),
    );
  });

  test('"both" keeps the block of each side whole', async () => {
    const file = (name) => readFileSync(join(projectRoot, 'fixtures/cases/union-separator', name), 'utf8');
    const source = sourceOf({ base: file('base'), ours: file('ours'), theirs: file('theirs') });
    expect(await afterKeys(source, 'b')).toBe(file('both'));
  });

  test("are read by git's alignment where the LCS would cut them otherwise", () => {
    const texts = { base: lines('e e e e }'), ours: lines('a e b e e'), theirs: lines('e a e e a') };
    expect(sections(read(texts, marked(texts, { algorithm: 'histogram' })))).toEqual([[lines('e e }'), '', 'a\n']]);
  });

  test('markers that git joined are two conflicts again', () => {
    const texts = { base: lines('1 x 2'), ours: lines('a x b'), theirs: lines('c x d') };
    expect(marked(texts).toString().match(/<{7}/g)).toHaveLength(1);
    expect(sections(read(texts))).toEqual([lines('1 a c').match(/.\n/g), lines('2 b d').match(/.\n/g)]);
  });
});

describe('edits by hand', () => {
  const onDisk = marked(TWO_CONFLICTS).toString();

  test('survive wherever they are', () => {
    const insertions = fc.array(fc.tuple(fc.nat(), fc.constantFrom('new', 'a', '')), { maxLength: 3 });
    fc.assert(
      fc.property(arbitraryTexts(), style, insertions, (texts, style, insertions) => {
        const edited = marked(texts, { style })
          .toString()
          .split(/(?<=\n)/);
        for (const [at, line] of insertions) edited.splice(at % edited.length, 0, `${line}\n`);
        const blocks = /^<{7} .*\r?\n([\s\S]*?)(?:^\|{7} [\s\S]*?)?^={7}\r?\n([\s\S]*?)^>{7} .*\r?\n/gm;
        const text = read(texts, edited.join(''));
        const bare = (file) => file.replace(/\r?\n$/, '');
        expect(bare(settled(text, 'ours'))).toBe(bare(edited.join('').replace(blocks, '$1')));
        expect(bare(settled(text, 'theirs'))).toBe(bare(edited.join('').replace(blocks, '$2')));
        const count = (file) => file.split('new').length;
        expect(count(settled(text, 'neither'))).toBeGreaterThanOrEqual(count(edited.join('').replace(blocks, '')));
      }),
    );
  });

  test('inside a conflict become part of that side, beside the true base', () => {
    expect(sections(read(TWO_CONFLICTS, onDisk.replace('ONE', 'ONE\nmore')))[0]).toEqual([
      'one\n',
      'ONE\nmore\n',
      'uno\n',
    ]);
  });

  test('that settled a conflict show as its choice, which can be changed', async () => {
    const source = sourceOf(TWO_CONFLICTS, onDisk.replace(/<{7}[\s\S]*?topic\n/, 'mine\n'));
    expect(openFile(source).draft.text.choices).toEqual([{ how: 'edited', lines: ['mine\n'] }, undefined]);
    expect(await afterKeys(source, 't')).toBe(lines('a mine b c d E f g h dos i'));
    expect(await afterKeys(source, 't p o')).toBe(lines('a ONE b c d E f g h dos i'));
  });

  test('that rewrote the file are not taken for a choice', () => {
    const texts = { base: lines('a one b'), ours: lines('a ONE b'), theirs: lines('a uno b') };
    expect(read(texts, lines('all new')).document).toMatchObject({ conflicts: [], texts: [['all\n', 'new\n']] });
  });

  test('that damaged the markers keep the file open, and say where', () => {
    const { draft } = openFile(sourceOf(TWO_CONFLICTS, onDisk.replace('<<<<<<< main\n', '')));
    expect(draft.text.document.damage).toMatch(/>>>>>>> on line 5 of file.txt/);
    expect(countOpen(draft)).toBe(1);
  });
});

describe('content that copies the real markers', () => {
  const [OPENING, CLOSING] = ['<<<<<<< main\n', '>>>>>>> topic\n'];

  test('does not hide a conflict once a choice has dropped the copy', async () => {
    const ours = TWO_CONFLICTS.ours.replace('ONE\n', `${OPENING}x\n=======\ny\n${CLOSING}`);
    const texts = { ...TWO_CONFLICTS, ours };
    const saved = await afterKeys(sourceOf(texts), 't');
    expect(await afterKeys(sourceOf(texts, saved), 'O')).toBe(lines('a uno b c d E f g h TWO i'));
  });

  test('keeps the file open if it accounts for a whole set of markers only piece by piece', () => {
    const texts = { base: lines('a one b'), ours: `a\n${OPENING}b\n`, theirs: `a\n${CLOSING}b\n` };
    const { draft } = openFile(sourceOf(texts, `new\n${OPENING}x\n=======\ny\n${CLOSING}`));
    expect(countOpen(draft)).toBe(1);
  });

  test.each([
    [
      { base: `b\n${OPENING}${OPENING.trim()}`, ours: `e\ne\n${OPENING}${OPENING}`, theirs: `${OPENING}=======\na\n` },
      `e\ne\n${OPENING.repeat(3)}||||||| base\n${OPENING}=======\n=======\na\n${CLOSING}`,
      lines('e e') + OPENING.repeat(2) + lines('======= a'),
    ],
    [
      {
        base: lines('======= ======= c c ======= a ======='),
        ours: lines('d ======= c c d b a c b'),
        theirs: lines('======= ======= c ======= d b a b d ======='),
      },
      `${lines('d ======= c c d b a')}${OPENING}c\nb\n||||||| base\n${lines('======= ======= b d =======')}${CLOSING}`,
      lines('d ======= c c d b a b d ======='),
    ],
  ])('in the base never gets into a side: %#', (texts, onDisk, right) => {
    expect([right, onDisk]).toContain(settled(read(texts, onDisk), 'theirs'));
  });

  test('is never taken for a marker that was deleted', () => {
    const texts = { base: lines('a one b'), ours: lines('a ONE b'), theirs: `a\nuno\n${CLOSING}b\n` };
    const onDisk = `a\n${OPENING}ONE\n=======\nuno\n${CLOSING}b\n`;
    const text = read(texts, onDisk);
    expect(text.document.damage).toBeDefined();
    expect(settled(text, 'theirs')).toBe(onDisk);
  });

  test('is refused where the two alignments explain the file equally well, with different markers', () => {
    const SPELLED = { '<': OPENING.trim(), '|': '||||||| base', '=': '=======', '>': CLOSING.trim() };
    const text = (words) => lines(words).replace(/[<|=>]/g, (sign) => SPELLED[sign]);
    const texts = {
      base: text('| a < c = = b <').trimEnd(),
      ours: text('a c = < < b c = = b c c'),
      theirs: text('c a | a < = = b <').trimEnd(),
    };
    expect(read(texts, text('a c = < < < b c | c = > = = b c c')).document.damage).toMatch(/may be conflict markers/);
  });

  describe('in a file that was largely rewritten', () => {
    const withHead = (head) =>
      Object.fromEntries(Object.entries(TWO_CONFLICTS).map(([key, text]) => [key, head + text]));
    const added = lines('Changes x y ONE uno').repeat(60);

    test('an underline does not hide the conflicts', () => {
      const texts = withHead('Changes\n=======\n\n');
      expect(sections(read(texts, marked(texts) + added))).toHaveLength(2);
    });

    test('an example of a conflict stays text', () => {
      const texts = withHead(`${OPENING}x\n=======\ny\n${CLOSING}\n`);
      expect(countOpen({ text: read(texts, texts.ours + added) })).toBe(0);
    });
  });

  const copies = arbitraryTexts(['a', 'b', 'c', '=======', OPENING.trim(), CLOSING.trim(), '||||||| base']);
  const LONG_BLOCK = /^<{20} .*\r?\n([\s\S]*?)(?:^\|{20} [\s\S]*?)?^={20}\r?\n([\s\S]*?)^>{20} .*\r?\n/gm;

  /** A file with some conflicts settled and some lines added. Markers of 20 characters show which ones are real. */
  function partlySettled(texts, options, takes, insertions = []) {
    const truth = marked(texts, { ...options, markerSize: 20 })
      .toString()
      .replace(LONG_BLOCK, (block, ours, theirs) => [block, block, ours, theirs][takes.next().value])
      .split(/(?<=\n)/);
    for (const [at, line] of insertions) truth.splice(at % truth.length, 0, line);
    const sides = ['$1', '$2'].map((section) => truth.join('').replace(LONG_BLOCK, section).trimEnd());
    const onDisk = truth.join('').replace(/^([<|=>])\1{19}/gm, (marker) => marker.slice(-7));
    return { onDisk, sides, isOpen: onDisk !== truth.join('') };
  }
  const sidesRead = (text) => ['ours', 'theirs'].map((side) => settled(text, side).trimEnd());
  const takes = fc.infiniteStream(fc.nat(3));

  test('is told from them, and never staged with them, whatever was settled before', () => {
    fc.assert(
      fc.property(copies, style, algorithm, takes, (texts, style, algorithm, takes) => {
        const { onDisk, sides, isOpen } = partlySettled(texts, { style, algorithm }, takes);
        const text = read(texts, onDisk);
        expect(sidesRead(text)).toEqual(sides);
        expect(countOpen({ text }) > 0).toBe(isOpen);
        if (isOpen) expect(hasMarkers(Buffer.from(onDisk), sourceOf(texts).contents)).toBe(true);
      }),
      { numRuns: 400 },
    );
  });

  test('is read rightly or not at all after edits by hand', () => {
    const insertions = fc.array(fc.tuple(fc.nat(), fc.constantFrom('new\n', 'a\n')), { minLength: 1, maxLength: 3 });
    fc.assert(
      fc.property(copies, style, algorithm, takes, insertions, (texts, style, algorithm, takes, insertions) => {
        const { onDisk, sides } = partlySettled(texts, { style, algorithm }, takes, insertions);
        const text = read(texts, onDisk);
        expect(sidesRead(text)).toEqual(text.document.damage ? [onDisk.trimEnd(), onDisk.trimEnd()] : sides);
      }),
    );
  });
});

test('a file saved with conflicts open resumes with the same ones open', () => {
  fc.assert(
    fc.property(
      arbitraryTexts(),
      style,
      fc.infiniteStream(fc.constantFrom(undefined, 'ours', 'theirs', 'both')),
      (texts, style, takes) => {
        const text = read(texts, marked(texts, { style }));
        const hows = text.choices.map(() => takes.next().value);
        const draft = { ...text, choices: hows.map((how, index) => how && take(text.document.conflicts[index], how)) };
        const resumed = read(texts, draftLines(draft).join(''));
        expect(resumed.choices.filter((choice) => !choice).length).toBe(hows.filter((how) => !how).length);
        expect(settled(resumed, 'theirs').trimEnd()).toBe(settled(draft, 'theirs').trimEnd());
      },
    ),
  );
});

describe('the format of a file is kept', () => {
  const formats = {
    CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
    'Latin-1': (text) => Buffer.from(text, 'latin1'),
    'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
    'UTF-16LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    'UTF-16BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
    'no final newline': (text) => Buffer.from(text.trimEnd()),
  };
  const inFormat = (encode) => ({
    base: encode(lines('é 1 2 3 4 z')),
    ours: encode(lines('à 1 2 3 4 x')),
    theirs: encode(lines('ü 1 2 3 4 y')),
  });

  test.each(Object.entries(formats))('%s', async (_, encode) => {
    const { press, bytes } = sessionOf([sourceOf(inFormat(encode))]);
    await press('b B');
    expect(bytes()).toEqual(encode(lines('à ü 1 2 3 4 y x')));
    await press('u u d t');
    expect(bytes()).toEqual(encode(lines('1 2 3 4 y')));
  });

  test('UTF-16, which git leaves as ours, is merged by lines', async () => {
    const texts = inFormat(formats['UTF-16LE']);
    const { press, bytes } = sessionOf([sourceOf(texts, texts.ours)]);
    await press('o t');
    expect(bytes()).toEqual(formats['UTF-16LE'](lines('à 1 2 3 4 y')));
  });

  test('a change of line endings, which is one great conflict to git, leaves only the real ones', async () => {
    const texts = { ...TWO_CONFLICTS, theirs: TWO_CONFLICTS.theirs.replaceAll('\n', '\r\n') };
    const source = sourceOf(texts, `<<<<<<< HEAD\n${texts.ours}=======\n${texts.theirs}>>>>>>> topic\n`);
    expect(await afterKeys(source, 'o t')).toBe(formats.CRLF(lines('a ONE b c d E f g h dos i')).toString());
  });
});
