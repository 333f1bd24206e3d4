import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fingerprintOf, IDENTICAL, SimilarityIndex, similarity } from '../../src/tree/renames/similarity.js';
import { fork, lines, repositoryWith } from './support/histories.js';

const text = 'nine byte\n'.repeat(10);
const crlf = text.replaceAll('\n', '\r\n');

// The percentages are those that `git diff -M1%` of git 2.55 reports for pairs of these shapes.
test.each([
  ['lines in another order', 'a\nb\n', 'b\na\n', 100],
  ['a repeated line, as often as both have it', 'aaaa\n'.repeat(20), 'aaaa\n'.repeat(5) + 'bbbb\n'.repeat(15), 25],
  ['a last piece with no line end', 'a\nsame end', 'b\nsame end', 80],
  ['the first 64 bytes of a long line', 'a'.repeat(64) + 'b'.repeat(36), 'a'.repeat(64) + 'c'.repeat(36), 64],
  ['nothing of a line that differs sooner', 'a'.repeat(63) + 'b'.repeat(37), 'a'.repeat(63) + 'c'.repeat(37), 0],
  ['text without the CR of CRLF', text, crlf, 90],
  ['binary content with the CR of CRLF', `\0\n${text}`, `\0\n${crlf}`, 1],
  ['a lone CR', text.replaceAll(' ', '\r'), text.replaceAll(' ', ''), 0],
])('similarity counts %s', (_, a, b, percent) => {
  expect(Math.floor((100 * similarity(Buffer.from(a), Buffer.from(b))) / IDENTICAL)).toBe(percent);
});

test('the index agrees with counting the shared pieces of each pair', () => {
  const piecesOf = (file: string): string[] =>
    (file.includes('\0') ? file : file.replaceAll('\r\n', '\n')).match(/[^\n]{0,63}\n|[^\n]{1,64}/g) ?? [];
  function plainScore(a: string, b: string) {
    const rest = piecesOf(b);
    const shared = piecesOf(a).filter((piece) => rest.includes(piece) && rest.splice(rest.indexOf(piece), 1));
    return Math.floor((shared.join('').length * IDENTICAL) / Math.max(a.length, b.length, 1));
  }
  const files = fc.array(fc.constantFrom('a\n', 'bb\r\n', 'c'.repeat(70), '\0', '\r')).map((parts) => parts.join(''));
  const property = fc.property(fc.array(files), files, (others, file) => {
    const index = new SimilarityIndex(others.map((other) => fingerprintOf(Buffer.from(other))));
    expect(index.scores(fingerprintOf(Buffer.from(file)))).toEqual(others.map((other) => plainScore(other, file)));
  });
  fc.assert(property);
});

test('files that are alike only in an unfinished last line are a rename', async () => {
  const end = lines('end').replaceAll('\n', ' ').slice(0, 50);
  const { merge } = await repositoryWith(fork({ f: `a\n${end}` }, { g: `b\n${end}` }, { f: `c\n${end}` }));
  expect((await merge()).conflicts).toMatchObject([{ path: 'g', kind: 'content' }]);
});
