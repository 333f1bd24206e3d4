import fc from 'fast-check';
import { merge } from 'plait-merge';
import { loadSyntax } from 'plait-merge/syntax';
import { expect, it, vi } from 'vitest';
import { Tree } from 'web-tree-sitter';

/** How each file lists members, given their names and values. */
const FILES = {
  'a.py': (members) =>
    members.map(([name, value]) => `def ${name}():\n    return use(${name}, ${value})\n`).join('\n\n'),
  'a.js': (members) => `const all = {\n${members.map(([name, value]) => `  ${name}: ${value}`).join(',\n')}\n};\n`,
  'a.go': (members) =>
    `package a\n\nfunc f() {\n${members.map(([name, value]) => `\t${name}(${value})\n`).join('')}}\n`,
  'a.yml': (members) => `all:\n${members.map(([name, value]) => `  # On ${name}\n  ${name}: ${value}\n`).join('')}`,
};
const syntax = await loadSyntax(Object.keys(FILES));
const BASE = ['bb', 'dd', 'ff', 'hh'].map((name) => [name, 'old']);
const edit = fc.tuple(fc.constantFrom('add', 'add', 'remove', 'change', 'move'), fc.nat(4), fc.nat(3));
const edits = fc.array(edit, { minLength: 1, maxLength: 3 });

function edited(script) {
  const members = structuredClone(BASE);
  for (const [kind, at, pick] of script) {
    const [name, index] = [['aa', 'cc', 'ee', 'gg'][pick], at % members.length];
    if (kind === 'add' && !members.some(([other]) => other === name)) members.splice(at, 0, [name, `${name}0`]);
    if (kind === 'remove') members.splice(index, 1);
    if (kind === 'change') members[index][1] = `new${pick}`;
    if (kind === 'move') members.splice(pick, 0, ...members.splice(index, 1));
  }
  return members;
}

const linesOf = (text) => text.replaceAll(',\n', '\n').split('\n').filter(Boolean).sort();

it.each(Object.keys(FILES))('in %s, loses no added line, and swapping sides changes at most the order', (path) => {
  let settledCount = 0;
  fc.assert(
    fc.property(edits, edits, (our, their) => {
      const [base, ours, theirs] = [BASE, edited(our), edited(their)].map(FILES[path]);
      const result = merge({ base, ours, theirs }, { path, syntax, auto: true });
      if (!result.clean || result.resolutions.length === 0) return;
      settledCount++;
      const added = linesOf(ours + theirs).filter((line) => !linesOf(base).includes(line));
      expect(linesOf(result.content)).toEqual(expect.arrayContaining(added));
      const swapped = merge({ base, ours: theirs, theirs: ours }, { path, syntax, auto: true });
      expect(linesOf(swapped.content)).toEqual(linesOf(result.content));
    }),
    { numRuns: 150 },
  );
  expect(settledCount).toBeGreaterThan(2);
});

it('holds no more of the parser’s trees after a thousand files than after one', async () => {
  const { Parser } = await import('web-tree-sitter');
  const [made, freed] = [vi.spyOn(Parser.prototype, 'parse'), vi.spyOn(Tree.prototype, 'delete')];
  for (let file = 0; file < 1000; file++) {
    const [base, ours, theirs] = ['', ', b', ', c'].map((names) => `import { a${file}${names} } from 'x';\n`);
    expect(merge({ base, ours, theirs }, { path: 'a.js', syntax, auto: true }).clean).toBe(true);
  }
  expect(made.mock.calls.length).toBeGreaterThanOrEqual(3000);
  expect(made.mock.calls.length - freed.mock.calls.length).toBeLessThanOrEqual(1);
});
