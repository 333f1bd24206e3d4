import { expect, test } from 'vitest';
import { highlight, TOKEN_KINDS } from '#internal';

test.each([
  [
    'a.ts',
    "class A {\n  run = () => {\n    it('adds', () => {\n      HERE;\n    });\n  };\n}",
    "A › run() › it('adds')",
  ],
  ['a.js', 'app.use = function () {\n  HERE;\n};', 'app.use()'],
  ['a.py', 'class A:\n  @cached\n  def run(self):\n    HERE\n', 'A › run()'],
  ['A.java', 'class A {\n  void run() {\n    go(\nHERE);\n  }\n}', 'A › run()'],
  ['a.go', 'package a\nfunc (a *A) Run() {\n  HERE()\n}', 'Run()'],
  ['a.rs', 'impl Show for A {\n  fn run() {\n    HERE;\n  }\n}', 'impl Show for A › run()'],
  ['a.c', 'static char *run(int a,\n  int b) {\n  HERE;\n}', 'run()'],
  ['a.cs', 'class A {\n  void Run() {\n    HERE();\n  }\n}', 'A › Run()'],
  ['a.rb', 'module M\n  def run\n    HERE\n  end\nend', 'M › run()'],
  ['a.php', '<?php\nclass A {\n  function run() {\n    HERE;\n  }\n}', 'A › run()'],
  ['a.json', '{\n"scripts": {\n"HERE": 1\n}\n}', 'scripts'],
  ['a.yml', 'jobs:\n  test:\n    a: 1\n    HERE: 1', 'jobs › test'],
  ['a.toml', '[tool.a]\nb = 1\n[tool.b]\nHERE = 1', '[tool.b]'],
])('%s has the names around a line', async (path, text, expected) => {
  const lines = text.split('\n');
  const line = lines.findIndex((line) => line.includes('HERE'));
  const around = (await highlight(path, lines)).scopes.filter(({ start, end }) => start <= line && line < end);
  expect(around.map(({ name }) => name).join(' › ')).toBe(expected);
});

test.each([
  [
    'a.js',
    "/* a\nb */ return '漢' + 1;",
    ['comment /* a', 'comment b */', 'keyword return', "string '漢'", 'constant 1'],
  ],
  ['a.go', 'var a = "b" // c', ['keyword var', 'string "b"', 'comment // c']],
  ['a.yml', 'a: b # c\nd: 1', ['keyword a', 'string b', 'comment # c', 'keyword d', 'constant 1']],
])('%s has its tokens, line by line', async (path, text, expected) => {
  const lines = text.split('\n');
  const { tokens, firstTokens } = await highlight(path, lines);
  const found = lines.flatMap((line, index) =>
    Array.from({ length: (firstTokens[index + 1] - firstTokens[index]) / 3 }, (_, at) => {
      const [start, end, kind] = tokens.slice(firstTokens[index] + 3 * at);
      return `${TOKEN_KINDS[kind]} ${line.slice(start, end)}`;
    }),
  );
  expect(found).toEqual(expected);
});

test('a file of an unknown kind, or nested too deeply, has none', async () => {
  expect(await highlight('a.txt', ['if'])).toBeUndefined();
  expect(await highlight('a.json', ['['.repeat(5000)])).toBeUndefined();
});

test('a text so large that its tree is packed has the same tokens and names', async () => {
  const lines = ['function run() {', "  return 'a' + 1;", '}'];
  const [small, large] = [await highlight('a.js', lines), await highlight('a.js', [...lines, ' '.repeat(300_000)])];
  expect(small.scopes).toHaveLength(1);
  expect([large.tokens, large.scopes]).toEqual([small.tokens, small.scopes]);
});
