import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { autoResolve, merge, resolve } from 'plait-merge';
import { loadSyntax } from 'plait-merge/syntax';
import { describe, expect, it } from 'vitest';
import { projectRoot } from '../support/run.js';
import { versionsIn } from '../syntax/checks/support.js';

const syntax = await loadSyntax(['a.js', 'a.yml']);
const options = { path: 'a.js', syntax };
const GAP = 'one();\ntwo();\n';
const cases = join(projectRoot, 'fixtures/warnings');

describe.each(readdirSync(cases))('%s', (name) => {
  const read = (file: string) => readFileSync(join(cases, name, file), 'utf8');
  const versions = { base: read('base'), ours: read('ours'), theirs: read('theirs') };
  const path = read('path').trim();

  it('keeps git’s answer and warns, whichever side is ours', () => {
    for (const sides of [versions, { ...versions, ours: versions.theirs, theirs: versions.ours }]) {
      const { clean, content, warnings } = merge(sides, { path, syntax });
      expect([clean, content]).toEqual([true, merge(sides).content]);
      expect(warnings.map(({ message }) => message)).toEqual([read('warning').trim()]);
    }
  });

  it('conflicts under strict, even with auto', () => {
    const result = merge(versions, { path, syntax, strict: true });
    expect(result.conflicts).toHaveLength(2);
    expect(merge(versions, { path, syntax, strict: true, auto: true }).content).toBe(result.content);
    expect(autoResolve(result, { syntax }).content).toBe(result.content);
  });
});

it('makes conflicts of the two changes behind a syntax error', () => {
  const versions = versionsIn(`⟦async ⟧function f() {\n${GAP}‹await g();\n›}\n${GAP}«other();\n»`);
  const { conflicts, warnings } = merge(versions, { ...options, strict: true });
  expect(warnings).toMatchObject([{ kind: 'syntax-error' }]);
  expect(conflicts.map(({ theirs }) => theirs)).toEqual(['async function f() {\n', 'await g();\n']);
});

it('beside open conflicts, warns only of what holds with either side', () => {
  const marked = (use: string) => versionsIn(`⟦let a;\n⟧${GAP}x(«1»‹${use}›);\n${GAP}‹y(${use});\n›`);
  const { content, warnings } = merge(marked('a'), options);
  expect(content.split('\n')[warnings[0].lines.start]).toBe('y(a);');
  expect(merge(versionsIn(`⟦let a;\n⟧${GAP}x(«1»‹a›);\n`), options).warnings).toEqual([]);
});

it.each(['ours', 'theirs', 'union'] as const)('drops no clean change for strict when %s is favored', (favor) => {
  const versions = versionsIn(`⟦let a;\n⟧${GAP}‹a();\n›`);
  const result = merge(versions, { ...options, strict: true, favor });
  expect(result).toMatchObject({ content: versions.merged, warnings: [{ name: 'a' }] });
});

it('checks what union makes of a conflict', () => {
  const { warnings } = merge(versionsIn('«a: 1\n»‹a: 2\n›'), { path: 'a.yml', syntax, favor: 'union' });
  expect(warnings).toMatchObject([{ kind: 'duplicate-definition', lines: { start: 1, end: 2 } }]);
});

it('says when a file is past a limit, and merges its lines', () => {
  const versions = versionsIn(`⟦let a;\n⟧x = ${'['.repeat(500)}${']'.repeat(500)};\n‹a();\n›`);
  const { content, warnings } = merge(versions, { ...options, strict: true });
  expect(content).toBe(versions.merged);
  expect(warnings).toMatchObject([{ kind: 'parser-limit', message: expect.stringContaining('400 levels') }]);
});

it('points at a line with the name, and under strict loses neither side’s change', () => {
  const line = fc.tuple(fc.constantFrom('«»', '‹›', '⟦⟧'), fc.constantFrom('let é$;', 'use(é$);'), fc.nat(2));
  let warned = 0;
  fc.assert(
    fc.property(fc.array(line, { minLength: 4, maxLength: 8 }), fc.constantFrom('\n', '\r\n'), (lines, end) => {
      const parts = lines.map(
        ([[open, close], text, n], at) => `${open}${text.replace('$', `${n}`)}${end}${close}at${at}();${end}`,
      );
      const versions = versionsIn(parts.join(''));
      const result = merge(versions, options);
      const named = result.warnings.filter(({ name }) => name);
      for (const { name, lines } of named) expect(result.content.split('\n')[lines.start]).toContain(name);
      if (!result.clean || named.length === 0 || named.length < result.warnings.length) return;
      warned++;
      const strict = merge(versions, { ...options, strict: true });
      expect(strict.clean).toBe(false);
      expect(resolve(strict, ({ base, ours, theirs }) => (ours === base ? theirs : ours)).content).toBe(result.content);
    }),
  );
  expect(warned).toBeGreaterThan(0);
});
