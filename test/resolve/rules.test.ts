import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { merge, resolve, suggest } from 'plait-merge';
import { describe, expect, it } from 'vitest';
import { BUILT_IN_RULES } from '../../src/resolve/rules/index.js';
import { projectRoot } from '../support/run.js';
import { SETTLED, SUGGESTED } from './examples.js';
import { settled, suggested, swapped, type Texts, versionsOf } from './support.js';

describe.each(Object.entries(SETTLED))('%s settles', (rule, examples) => {
  it.each(examples)('%s', (_, path, texts, content) => {
    expect(suggested(path, texts)).toEqual({ content, rules: [rule] });
    const result = merge(versionsOf(texts), { path, auto: true });
    expect(result).toMatchObject({ clean: true, content });
    expect(result.resolutions[0]).toMatchObject({ rule, reason: expect.stringMatching(/^[A-Z].*\.$/) });
    expect(settled(path, swapped(texts))).toBeDefined();
  });
});

describe.each(Object.entries(SUGGESTED))('%s only suggests', (rule, examples) => {
  it.each(examples)('%s', (_, path, texts, content) => {
    expect(suggested(path, texts)).toEqual({ content, rules: [rule] });
    expect([settled(path, texts), settled(path, swapped(texts))]).toEqual([undefined, undefined]);
  });
});

it('has an example and a row in the manual for every rule', () => {
  const names = new Set(BUILT_IN_RULES.map(([name]) => name));
  // The examples of `structure` are in fixtures/auto.
  expect(new Set(['structure', ...Object.keys({ ...SETTLED, ...SUGGESTED })])).toEqual(names);
  const manual = readFileSync(join(projectRoot, 'docs/suggestions.md'), 'utf8');
  for (const name of names) expect(manual).toContain(`| \`${name}\` |`);
});

const FORMATS: [string, (text: string) => Buffer][] = [
  ['CRLF', (text) => Buffer.from(text.replaceAll('\n', '\r\n'))],
  ['no final newline', (text) => Buffer.from(text.replace(/(?<!\n)\n$/, ''))],
  ['a byte order mark', (text) => Buffer.from(text && `\ufeff${text}`)],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['Latin-1', (text) => Buffer.from(text.replace(/\bb\b/g, 'b\xe9'), 'latin1')],
];

describe.each(FORMATS)('in a file with %s', (_, encode) => {
  const encoded = ([base, ours, theirs]: Texts) => ({ base: encode(base), ours: encode(ours), theirs: encode(theirs) });

  it.each(Object.values(SETTLED).flat())('auto keeps every byte: %s', (_, path, texts, content) => {
    expect(merge(encoded(texts), { path, auto: true }).content).toEqual(encode(content));
  });
  it.each(Object.values(SUGGESTED).flat())('suggestions keep every byte: %s', (_, path, texts, content) => {
    const result = resolve(merge(encoded(texts), { path }), (conflict) => suggest(conflict)[0].content);
    expect(result.content).toEqual(encode(content));
  });
});

const cases = join(projectRoot, 'fixtures/cases');

it.each(readdirSync(cases).filter((name) => existsSync(join(cases, name, 'suggested'))))(
  'the first suggestion settles %s',
  (name) => {
    const read = (file: string) => readFileSync(join(cases, name, file));
    const result = merge({ base: read('base'), ours: read('ours'), theirs: read('theirs') });
    expect(resolve(result, (conflict) => suggest(conflict)[0].content).content).toEqual(read('suggested'));
  },
);
