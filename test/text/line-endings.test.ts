import fc from 'fast-check';
import { expect, it } from 'vitest';
import { hasOtherEnding, withEndings } from '../../src/text/encoding/line-endings.js';
import { viewOf } from '../../src/text/lines/scan.js';

const text = fc.string({ unit: fc.constantFrom('\n', '\r', '\r\n', 'a', 'word', '\x8a\x0b'), maxLength: 20 });
const bytesOf = (content: string) => Buffer.from(content, 'latin1');

it('converts line endings as a pattern does', () => {
  fc.assert(
    fc.property(text, (content) => {
      expect(Buffer.from(withEndings(bytesOf(content), 'LF'))).toEqual(bytesOf(content.replace(/\r\n/g, '\n')));
      expect(Buffer.from(withEndings(bytesOf(content), 'CRLF'))).toEqual(bytesOf(content.replace(/\r?\n/g, '\r\n')));
    }),
  );
});

it('finds another line ending as a pattern does, and only before the end of its range', () => {
  fc.assert(
    fc.property(text, text, (content, after) => {
      const view = viewOf(bytesOf(content + after));
      expect(hasOtherEnding(view, 'LF', 0, content.length)).toBe(content.includes('\r\n'));
      expect(hasOtherEnding(view, 'CRLF', 0, content.length)).toBe(/(?<!\r)\n/.test(content));
    }),
  );
});
