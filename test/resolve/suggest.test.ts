import { autoResolve, merge, parseConflicts, type Rule, resolve, suggest } from 'plait-merge';
import { describe, expect, it, vi } from 'vitest';
import { settled, type Texts, versionsOf } from './support.js';

/** An easy conflict, then a hard one. */
const mixed: Texts = ['v1.0.0\n-\nn = 1\n', 'v1.2.0\n-\nn = 2\n', 'v1.1.0\n-\nn = 3\n'];
const inserted = versionsOf(['', 'f();\n', 'g();\n']);
const constant = (content: unknown, auto?: boolean) =>
  ({ name: 'mine', propose: () => ({ content, reason: 'Mine.', auto }) }) as Rule;

describe('suggest', () => {
  it('lists each content once, best first', () => {
    expect(suggest(merge(inserted).conflicts[0])).toEqual([
      { rule: 'both-inserted', content: 'f();\ng();\n', reason: expect.stringContaining('ours first') },
      { rule: 'both-inserted', content: 'g();\nf();\n', reason: expect.stringContaining('theirs first') },
    ]);
  });

  it('has nothing to say of two values', () => expect(suggest(merge(versionsOf(mixed)).conflicts[1])).toEqual([]));

  it('takes three bare texts', () => expect(suggest(inserted)).toEqual(suggest(merge(inserted).conflicts[0])));

  it('keeps lone surrogates', () => {
    expect(suggest({ base: '', ours: '\ud800()\n', theirs: 'é()\n' })[0].content).toBe('\ud800()\né()\n');
  });

  it('keeps a final newline that one side added or removed', () => {
    expect(settled('a', ['a\nb', 'A\nb', 'a\nb\n'])).toBe('A\nb\n');
    expect(settled('a', ['a\nb\n', 'A\nb\n', 'a\nb'])).toBe('A\nb');
  });

  it('asks no rule about a binary file', () => {
    const [base, ours, theirs] = mixed.map((text) => Buffer.from(`\0\n${text}`));
    const options = { auto: true, rules: [constant('x', true)] };
    const result = merge({ base, ours, theirs }, options);
    expect([result.clean, suggest(result.conflicts[0], options)]).toEqual([false, []]);
    expect(merge({ base, ours, theirs }, { ...options, favor: 'theirs' }).content).toEqual(theirs);
  });

  it.each([
    ['conflict', () => suggest(undefined)],
    ['conflict.base', () => suggest({})],
    ['options.rules', () => suggest(inserted, { rules: {} })],
    ['options.rules[0].propose', () => merge(inserted, { rules: [{ name: 'a' }] })],
    ['The content from rule mine', () => suggest(inserted, { rules: [constant(1)] })],
    ['result', () => autoResolve({ ...merge(inserted) })],
  ])('names a bad %s', (name, call) => {
    expect(call).toThrow(
      expect.objectContaining({ code: 'invalid-argument', message: expect.stringContaining(`${name} must`) }),
    );
  });
});

describe('auto', () => {
  it('settles what it can, and leaves the rest', () => {
    const result = merge(versionsOf(mixed), { auto: true });
    expect(result.content).toBe('v1.2.0\n-\n<<<<<<< ours\nn = 2\n=======\nn = 3\n>>>>>>> theirs\n');
    expect(autoResolve(merge(versionsOf(mixed)))).toEqual(result);
  });

  it('comes before favor', () => expect(settled('a', mixed, { favor: 'theirs' })).toBe('v1.2.0\n-\nn = 3\n'));

  it('keeps what was chosen earlier', () => {
    const chosen = resolve(merge(versionsOf(mixed)), (_, index) => (index === 1 ? 'n = 5\n' : undefined));
    expect(autoResolve(chosen)).toMatchObject({ clean: true, content: 'v1.2.0\n-\nn = 5\n' });
  });

  it('settles conflicts read from markers with a base', () => {
    const result = autoResolve(parseConflicts(merge(versionsOf(mixed), { style: 'diff3' }).content));
    expect(result.content).toBe(merge(versionsOf(mixed), { style: 'diff3', auto: true }).content);
  });

  it('only suggests where markers show no base', () => {
    const result = parseConflicts('<<<<<<< a\nx\n=======\nx\ny\n>>>>>>> b\n-\n<<<<<<< a\n=======\nz\n>>>>>>> b\n');
    expect(autoResolve(result).resolutions).toEqual([]);
    expect(suggest(result.conflicts[0])[0]).toMatchObject({
      content: 'x\ny\n',
      reason: expect.stringContaining('no base'),
    });
    expect(suggest(result.conflicts[1])).toEqual([]);
  });
});

describe('rules of the caller', () => {
  it('get strings, and are asked only when wanted', () => {
    const rules = [{ name: 'spy', propose: vi.fn() }];
    const [base, ours, theirs] = ['é\n', 'è\n', 'ê'].map((text) => Buffer.from(text));
    const result = merge({ base, ours, theirs }, { path: 'a', rules });
    expect(rules[0].propose).not.toHaveBeenCalled();
    suggest(result.conflicts[0], { rules });
    expect(rules[0].propose.mock.calls).toEqual([
      [{ base: 'é\n', ours: 'è\n', theirs: 'ê', path: 'a', hasBase: true }],
    ]);
  });

  it('come first, but after what auto would apply', () => {
    const rules = [constant('x\n')];
    expect(suggest(inserted, { rules })[0]).toEqual({ rule: 'mine', content: 'x\n', reason: 'Mine.' });
    const names = suggest(merge(versionsOf(mixed)).conflicts[0], { rules }).map(({ rule }) => rule);
    expect(names).toEqual(['higher-version', 'mine']);
  });

  it('are applied only if they say so', () => {
    expect(settled('a', mixed, { rules: [constant('x\n')] })).toBeUndefined();
    expect(settled('a', mixed, { rules: [constant('x\n', true)] })).toBe('x\n-\nx\n');
  });

  it('cannot put Unicode into a file that has none', () => {
    const [base, ours, theirs] = ['\xe9', '\xe8', '\xea'].map((text) => Buffer.from(text, 'latin1'));
    expect(merge({ base, ours, theirs }, { auto: true, rules: [constant('€', true)] }).clean).toBe(false);
  });
});
