import fc from 'fast-check';
import { expect, it } from 'vitest';
import { languageOf } from '../../src/syntax/languages/index.js';
import { loadParser } from '../../src/syntax/load.js';

const LINES = {
  'a.js': [
    'f("é😀");\n',
    'let a = b\n',
    '(c)\n',
    '/* d\n*/\n',
    'if (e)\n',
    '{ g(); }\r\n',
    '\n',
    '// h\n',
    '`i\n`;\n',
    'j',
  ],
  'a.py': ['a = "é😀"\n', 'if b:\n  c()\n', 'def d():\n  e\n', 'class F:\n  g = 1\n', '  h\n', '# i\n', '\n', 'j'],
};

const plainNode = ({ type, field, named, start, end, children }) => ({
  type,
  field,
  named,
  start,
  end,
  children: children.map(plainNode),
});
const plain = (tree) => ({ ...tree, root: plainNode(tree.root) });

it.each(Object.entries(LINES))('gives the same tree for %s, whatever was parsed before it', async (path, lines) => {
  const { parseAnySize: parse } = await loadParser(languageOf(path));
  const line = fc.constantFrom(...lines);
  const edits = fc.array(fc.tuple(fc.nat(12), fc.nat(1), fc.array(line, { maxLength: 2 })), { maxLength: 3 });
  fc.assert(
    fc.property(fc.array(line, { minLength: 8, maxLength: 12 }), edits, (before, changes) => {
      const after = changes
        .reduce((own, [at, removed, added]) => own.toSpliced(at, removed, ...added), before)
        .join('');
      parse('');
      const fresh = parse(after);
      parse('');
      parse(before.join(''));
      expect(plain(parse(after))).toEqual(plain(fresh));
    }),
  );
});

it.each(Object.entries(LINES))(
  'a packed tree of %s has the same nodes, with errors or without',
  async (path, lines) => {
    const { parseAnySize: parse } = await loadParser(languageOf(path));
    const texts = fc.array(fc.constantFrom(...lines, 'k(', '}\n')).map((some) => some.join(''));
    fc.assert(
      fc.property(texts, (text) => {
        expect(plainNode(parse.packed(text))).toEqual(plainNode(parse(text).root));
      }),
      { numRuns: 50 },
    );
  },
);
