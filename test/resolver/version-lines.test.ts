import fc from 'fast-check';
import { merge } from 'plait-merge';
import { expect, test } from 'vitest';
import { toLines } from '../../cli/resolver/file/byte-lines.js';
import { linesOfVersions } from '../../cli/resolver/file/version-lines.js';
import { mapVersions } from '../../cli/resolver/file/versions.js';

const text = fc
  .array(fc.constantFrom('a\n', 'b\n', 'c\r\n', '\n', 'é\n', 'no ending'), { maxLength: 12 })
  .map((lines) => Buffer.from(lines.join('')));

test('versions that share their common lines have the lines that each would have alone', () => {
  fc.assert(
    fc.property(fc.record({ base: text, ours: text, theirs: text }), (versions) => {
      const result = merge(versions);
      expect(linesOfVersions(result)).toEqual(mapVersions((version) => toLines(result.versions[version])));
    }),
  );
});
