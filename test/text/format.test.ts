import { merge, parseConflicts, resolve } from 'plait-merge';
import { describe, expect, it } from 'vitest';

const saved = {
  'UTF-8': (text: string) => Buffer.from(text),
  'UTF-8 with a mark': (text: string) => Buffer.from(`\ufeff${text}`),
  CRLF: (text: string) => Buffer.from(text.replaceAll('\n', '\r\n')),
  'UTF-16LE': (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16BE': (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'UTF-16LE with CRLF': (text: string) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
};
const formats = Object.keys(saved);
const [base, first, last, both] = ['é\n😀\nc\n', 'É\n😀\nc\n', 'é\n😀\nC\n', 'É\n😀\nC\n'];
const kinds = ({ warnings }) => warnings.map(({ kind }) => kind);

describe.each(formats)('a file saved as %s', (format) => {
  const save = saved[format];

  it('merges as text and is written back as it came', () => {
    const result = merge({ base: save(base), ours: save(first), theirs: save(last) });
    expect(result).toMatchObject({ clean: true, content: save(both), warnings: [] });
  });

  it('has conflicts that read back', () => {
    const { content } = merge({ base: save(base), ours: save(first), theirs: save(`x${base}`) });
    expect(resolve(parseConflicts(content), ({ theirs }) => theirs).content).toEqual(save(`x${base}`));
  });

  it.each(formats.filter((other) => other !== format))(
    'takes the format of a side that converted it to %s',
    (other) => {
      const [edited, converted] = [save(first), saved[other](last)];
      for (const sides of [
        { ours: edited, theirs: converted },
        { ours: converted, theirs: edited },
      ]) {
        const result = merge({ base: save(base), ...sides });
        expect([result.clean, result.content]).toEqual([true, saved[other](both)]);
        expect(kinds(result)).toContain('format-converted');
      }
    },
  );
});

it('leaves only the real conflict after a conversion', () => {
  const { content } = merge({ base: 'a\nb\nc\n', ours: 'a\r\nb\r\n1\r\n', theirs: 'a\nb\n2\n' });
  expect(content).toBe('a\r\nb\r\n<<<<<<< ours\r\n1\r\n=======\r\n2\r\n>>>>>>> theirs\r\n');
});

it('converts nothing in a merge that is clean as it is', () => {
  const result = merge({ base: 'a\nb\n', ours: '\ufeffa\nb\n', theirs: 'a\nb\nc\r\n' });
  expect([result.content, result.warnings]).toEqual(['\ufeffa\nb\nc\r\n', []]);
});

it.each([
  [
    'Latin-1 into UTF-16',
    saved['UTF-16LE']('a\nb\nc\n'),
    Buffer.from('a\nb\né\n', 'latin1'),
    /their side is not valid UTF-8/,
  ],
  [
    'Latin-1 into marked UTF-8',
    saved['UTF-8 with a mark']('a\nb\nc\n'),
    Buffer.from('é\nb\nc\n', 'latin1'),
    /their side is not valid UTF-8/,
  ],
  [
    'two different encodings',
    saved['UTF-16LE']('a\nb\nc\n'),
    saved['UTF-16BE']('a\n'),
    /UTF-16LE, and their side to UTF-16BE/,
  ],
])('conflicts and names the cause for %s', (_, ours, theirs, cause) => {
  const result = merge({ base: Buffer.from('a\nb\nc\n'), ours, theirs });
  expect(result).toMatchObject({
    clean: false,
    warnings: [{ kind: 'format-conflict', message: expect.stringMatching(cause) }],
  });
  expect(resolve(result, (conflict) => conflict.theirs).content).toEqual(theirs);
});

describe('mixed line endings', () => {
  it('are converted where the other side only used the new ending early', () => {
    expect(merge({ base: 'a\nb\nc\n', ours: 'A\r\nb\r\nc\r\n', theirs: 'a\nb\nC\r\n' }).content).toBe(
      'A\r\nb\r\nC\r\n',
    );
  });

  it('are made uniform as one side made them', () => {
    const result = merge({ base: 'a\nb\r\nc\r\n', ours: 'a\nb\nc\n', theirs: 'a\nb\r\nC\r\n' });
    expect([result.content, kinds(result)]).toEqual(['a\nb\nC\n', ['format-converted']]);
  });

  it('conflict, with the cause, where the other side added to the mix', () => {
    const result = merge({ base: 'a\nb\r\n', ours: 'a\nb\n', theirs: 'a\nb\r\nc\r\n' });
    expect(result).toMatchObject({
      clean: false,
      warnings: [{ message: expect.stringMatching(/their side adds to its mix/) }],
    });
  });

  it('are left alone where a side only removed the odd line', () => {
    const result = merge({ base: 'a\nb\r\n', ours: 'a\n', theirs: 'a\nB\r\n' });
    expect([result.conflicts[0].theirs, result.warnings]).toEqual(['B\r\n', []]);
  });
});

it('keeps lone surrogates in UTF-16', () => {
  const save = saved['UTF-16LE'];
  expect(
    merge({ base: save('a\n\ud800\nc'), ours: save('A\n\ud800\nc'), theirs: save('a\n\ud800\nC') }).content,
  ).toEqual(save('A\n\ud800\nC'));
});

it('treats UTF-32 and truncated UTF-16 as binary', () => {
  for (const save of [(n) => Buffer.of(0xff, 0xfe, 0, 0, n, 0, 0, 0), (n) => Buffer.of(0xff, 0xfe, n, 0, 10)]) {
    expect(merge({ base: save(65), ours: save(66), theirs: save(67) })).toMatchObject({
      binary: true,
      content: save(66),
    });
  }
});
