// Each directory of fixtures/cases holds base, ours and theirs, and files that say what must come out.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { merge, parseConflicts, resolve } from 'plait-merge';
import { describe, expect, it } from 'vitest';
import { projectRoot } from '../support/run.js';

const cases = join(projectRoot, 'fixtures/cases');

describe.each(readdirSync(cases))('%s', (name) => {
  const has = (file: string) => existsSync(join(cases, name, file));
  const read = (file: string) => readFileSync(join(cases, name, file));
  const versions = { base: read('base'), ours: read('ours'), theirs: read('theirs') };

  if (has('expected')) {
    it('merges cleanly, whichever side is ours', () => {
      for (const result of [merge(versions), merge({ ...versions, ours: versions.theirs, theirs: versions.ours })]) {
        expect([result.clean, result.content]).toEqual([true, read('expected')]);
      }
    });
    it(has('warning') ? 'warns, and conflicts when strict' : 'carries no warning', () => {
      expect(merge(versions).warnings.length > 0).toBe(has('warning'));
      expect(merge(versions, { strict: true }).clean).toBe(!has('warning'));
    });
  }
  if (has('conflict')) {
    it('conflicts, in markers that read back', () => {
      const { clean, content, markerCount } = merge(versions);
      expect(clean).toBe(false);
      expect(parseConflicts(content).conflicts).toHaveLength(markerCount);
    });
  }
  if (has('expected.diff3')) {
    it('prints in diff3 style', () =>
      expect(merge(versions, { style: 'diff3' }).content).toEqual(read('expected.diff3')));
  }
  if (has('both')) {
    it('keeps each block whole when both are taken', () => {
      expect(resolve(merge(versions), ({ ours, theirs }) => Buffer.concat([ours, theirs])).content).toEqual(
        read('both'),
      );
    });
  }
});
