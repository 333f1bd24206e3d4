import type { Texts } from './support.js';

/** What happened, the file's name, its versions, and the file after the first suggestion. */
export type Example = [name: string, path: string, texts: Texts, content: string];

const log = (...releases: string[]) => `# Changes\n\n${releases.map((release) => `## ${release}\n\n`).join('')}`;
const element = (id: string, size: number) => `<Item Id="${id}" Size="${size}" />\n`;
const pin = (digit: string, version: string) => `uses: a/b@${digit.repeat(40)} # v${version}\n`;

/** By rule: conflicts that `auto` settles. */
export const SETTLED: Record<string, Example[]> = {
  'json-members': [
    [
      'members added after the last',
      'a.json',
      ['{\n  "a": 1\n}\n', '{\n  "a": 1,\n  "b": [1,  2]\n}\n', '{\n  "a": 1,\n  "c": 1.0\n}\n'],
      '{\n  "a": 1,\n  "b": [1,  2],\n  "c": 1.0\n}\n',
    ],
    [
      'the last member removed beside a new one',
      'a.json',
      ['{\n\t"a": 1,\n\t"b": 2\n}\n', '{\n\t"a": 1\n}\n', '{\n\t"a": 1,\n\t"b": 2,\n\t"c": 3\n}\n'],
      '{\n\t"a": 1,\n\t"c": 3\n}\n',
    ],
    [
      'nested members on one line',
      '.settings',
      ['{"a": {"x": 1, "y": "},"}}\n', '{"a": {"x": 2, "y": "},"}}\n', '{"a": {"x": 1, "y": "\\""}}\n'],
      '{"a": {"x": 2, "y": "\\""}}\n',
    ],
    [
      'one object added by both, with different members',
      'a.json',
      ['{"a": 1}\n', '{"a": 1, "b": {"x": 1}}\n', '{"a": 1, "b": {"x": 1, "y": 2}}\n'],
      '{"a": 1, "b": {"x": 1, "y": 2}}\n',
    ],
    [
      'a dependency raised twice',
      'package.json',
      ['{"a": "^1.2.0"}\n', '{"a": "^1.10.0"}\n', '{"a": "^1.9.0"}\n'],
      '{"a": "^1.10.0"}\n',
    ],
  ],
  'higher-version': [
    ['by number', 'a.toml', ['a = "1.2.3"\n', 'a = "1.2.10"\n', 'a = "1.2.9"\n'], 'a = "1.2.10"\n'],
    ...[
      'go 1.#',
      'serde = "1.#"',
      "api 'junit:junit:4.#'",
      'FROM python:3.#-slim',
      '"php": ">=7.#"',
      '"click >= 8.#",',
      'versionCode #',
      '"1.0.0-next.#"',
      'x.io/y v0.0.0-2020010112000#-#bcdef123456',
    ].map((line): Example => {
      const [base, ours, theirs] = [...'132'].map((digit) => `${line.replaceAll('#', digit)}\n`);
      return [line, 'a', [base, ours, theirs], ours];
    }),
    ['two parts', 'a.txt', ['a==1.8\n', 'a==1.9\n', 'a==1.10\n'], 'a==1.10\n'],
    ['a release over its candidate', 'a', ['1.0.0\n', '2.0.0-rc.1\n', '2.0.0\n'], '2.0.0\n'],
    ['stages in order', 'a', ['1.0.0\n', '2.0.0-beta.9\n', '2.0.0-rc.1\n'], '2.0.0-rc.1\n'],
    ['pinned by a digest', 'a.yml', [pin('a', '1.0.0'), pin('b', '1.2.0'), pin('c', '1.1.0')], pin('b', '1.2.0')],
  ],
  'line-by-line': [
    ['two settings', 'a.ini', ['p=1\nq=1\n', 'p=2\nq=1\n', 'p=1\nq=3\n'], 'p=2\nq=3\n'],
    ['and a version', 'a', ['a 1.0.0\nb\n', 'a 1.1.0\nc\n', 'a 1.2.0\nb\n'], 'a 1.2.0\nc\n'],
  ],
  reindented: [
    [
      'Python',
      'a.py',
      ['if a:\n  b()\nc(1)\n', 'if a:\n  b()\n  c(1)\n', 'if a:\n  b()\nc(2)\n'],
      'if a:\n  b()\n  c(2)\n',
    ],
    ['a line added', 'a.go', ['  a()\n', '\ta()\n', '  a()\n  b()\n'], '\ta()\n\tb()\n'],
  ],
  'white-space': [
    ['an empty line', 'a.py', ['a()\nb()\n', 'a()\n\nb()\n', 'a()\nc()\n'], 'a()\nc()\n'],
    ['spaces at a line’s end', 'a.py', ['a() \nb() \n', 'a()\nb()\n', 'c()\n'], 'c()\n'],
    ['spaces beside an edit, both kept', 'a', ['if(f(p,q))\n', 'if (f(p, q))\n', 'if(g(p,q))\n'], 'if (g(p, q))\n'],
    ['in a string, both kept', 'a.py', ['s = "p q"\n', 's = "p  q"\n', 's = "p q r"\n'], 's = "p  q r"\n'],
    ['alignment', 'a.go', ['a = 1\n', 'a   = 1\n', 'b = 2\n'], 'b = 2\n'],
  ],
  'contained-change': [
    ['more lines', 'a.c', ['a();\n', 'b();\n', 'b();\nc();\n'], 'b();\nc();\n'],
    ['a longer insertion', 'a', ['a\nz\n', 'a\nq\nz\n', 'a\nq\nb\nz\n'], 'a\nq\nb\nz\n'],
    ['more words', 'a.c', ['f(a, b);\n', 'f(x, b);\n', 'f(x, b) + 1;\n'], 'f(x, b) + 1;\n'],
    ['a longer deletion', 'a', ['a\nb\nc\nd\n', 'a\nc\nd\n', 'a\nd\n'], 'a\nd\n'],
  ],
  'both-deleted': [['overlapping', 'a', ['a\nb\nc\nd\ne\n', 'a\nd\ne\n', 'a\nb\ne\n'], 'a\ne\n']],
  changelog: [
    [
      'a release each',
      'CHANGELOG.md',
      [log('1.0.0\n- a'), log('1.0.1\n- b', '1.0.0\n- a'), log('1.1.0\n- c', '1.0.0\n- a')],
      log('1.1.0\n- c', '1.0.1\n- b', '1.0.0\n- a'),
    ],
    [
      'releases that have a line in common',
      'NEWS',
      [log('1.0.0'), log('1.0.1\n- Update', '1.0.0'), log('1.1.0\n- Update', '1.0.0')],
      log('1.1.0\n- Update', '1.0.1\n- Update', '1.0.0'),
    ],
  ],
  'list-entries': [['sorted authors', 'AUTHORS', ['a\nz\n', 'a\nd\nz\n', 'a\nc\nz\n'], 'a\nc\nd\nz\n']],
  'keyed-lines': [
    ['a setting beside a changed one', 'a.ini', ['a=1\n', 'a=2\n', 'a=1\nb=1\n'], 'a=2\nb=1\n'],
    ['a package with extras', 'requirements.txt', ['a==1\n', 'a==2\n', 'a==1\nd[x]>=2\n'], 'a==2\nd[x]>=2\n'],
  ],
};

/** By rule: conflicts that only get a suggestion. */
export const SUGGESTED: Record<string, Example[]> = {
  'json-members': [
    [
      'added by both, in no order',
      'a.json',
      ['{"z": 1}\n', '{"z": 1, "c": 1}\n', '{"z": 1, "b": 1}\n'],
      '{"z": 1, "c": 1, "b": 1}\n',
    ],
  ],
  'higher-version': [
    ['perhaps a fraction', 'a', ['1.2\n', '1.4\n', '1.3\n'], '1.4\n'],
    ['lowered by one side', 'a', ['1.2.0\n', '1.1.0\n', '1.3.0\n'], '1.3.0\n'],
    ['released by one side', 'a', ['1.1.0-dev\n', '1.1.0\n', '1.2.0-dev\n'], '1.2.0-dev\n'],
    ['in a changelog', 'NEWS', ['1.0.0\n', '1.0.1\n', '1.1.0\n'], '1.1.0\n'],
  ],
  reindented: [['Python, a line added', 'a.py', ['a()\n', '  a()\n', 'a()\nb()\n'], '  a()\n  b()\n']],
  'white-space': [
    ['in a string', 'a.js', ['f("a b");\n', 'f("a  b");\n', 'g(1);\n'], 'g(1);\n'],
    ['a space that now parts two words', 'a.md', ['# A \n', '# A\n', '# A title\n'], '# A title\n'],
  ],
  changelog: [
    [
      'unreleased on both sides',
      'CHANGELOG.md',
      [log('1.0.0\n- a'), log('Unreleased\n- b', '1.0.0\n- a'), log('Unreleased\n- c', '1.0.0\n- a')],
      log('Unreleased\n- b\n- c', '1.0.0\n- a'),
    ],
    [
      'a release and its own candidate',
      'CHANGELOG.md',
      [log('1.0.0\n- a'), log('2.0.0-rc.1\n- b', '1.0.0\n- a'), log('2.0.0\n- c', '1.0.0\n- a')],
      log('2.0.0\n- c', '2.0.0-rc.1\n- b', '1.0.0\n- a'),
    ],
  ],
  'line-by-line': [
    ['a line each', 'a.c', ['f(1);\ng(1);\n', 'f(2);\ng(1);\n', 'f(1);\ng(3);\n'], 'f(2);\ng(3);\n'],
    [
      'two flags',
      'a.yml',
      ['p: true\nq: false\n', 'p: false\nq: false\n', 'p: true\nq: true\n'],
      'p: false\nq: true\n',
    ],
  ],
  'both-deleted': [['neighbours', 'a', ['a\nb\nc\nd\n', 'a\nc\nd\n', 'a\nb\nd\n'], 'a\nd\n']],
  'list-entries': [
    [
      'notes of one release',
      'NEWS',
      ['1.0.0\n- a\n', '1.0.0\n- a\n- Add z\n', '1.0.0\n- a\n- Fix y\n'],
      '1.0.0\n- a\n- Add z\n- Fix y\n',
    ],
    [
      'one note, worded twice',
      'NEWS',
      ['1.0.0\n', '1.0.0\n- Fix a crash on exit\n', '1.0.0\n- Fix a hang on exit\n'],
      '1.0.0\n- Fix a crash on exit\n- Fix a hang on exit\n',
    ],
  ],
  'keyed-lines': [
    [
      'sorted imports',
      'A.java',
      [
        'import a;\nimport b;\nimport z;\n',
        'import a;\nimport b;\nimport d;\nimport z;\n',
        'import a;\nimport b;\nimport c;\nimport e;\nimport z;\n',
      ],
      'import a;\nimport b;\nimport c;\nimport d;\nimport e;\nimport z;\n',
    ],
    [
      'a sorted list with no trailing comma',
      'a.js',
      ['[\n a,\n b,\n c\n]\n', '[\n a,\n b,\n c,\n e\n]\n', '[\n a,\n b,\n c,\n d\n]\n'],
      '[\n a,\n b,\n c,\n d,\n e\n]\n',
    ],
    [
      'XML elements',
      'a.xml',
      [element('p', 1), element('p', 2), element('p', 1) + element('q', 1)],
      element('p', 2) + element('q', 1),
    ],
    [
      'JSON with comments, the last member removed',
      'a.json',
      ['{ // c\n "a": 1,\n "b": 1\n}\n', '{ // c\n "a": 2,\n "b": 1\n}\n', '{ // c\n "a": 1\n}\n'],
      '{ // c\n "a": 2\n}\n',
    ],
    ['an unsorted list', 'a.js', ['[\n z\n]\n', '[\n z,\n b\n]\n', '[\n z,\n a\n]\n'], '[\n z,\n b,\n a\n]\n'],
    [
      'continued lines',
      'Makefile',
      ['A = \\\n z\n', 'A = \\\n z \\\n b\n', 'A = \\\n z \\\n a\n'],
      'A = \\\n z \\\n b \\\n a\n',
    ],
    ['reordered and changed', 'a.yml', ['b: 1\na: 1\n', 'a: 1\nb: 1\n', 'b: 2\na: 3\n'], 'a: 3\nb: 2\n'],
    ['a short sorted list', 'a.rs', ['use a;\n', 'use a;\nuse d;\n', 'use a;\nuse c;\n'], 'use a;\nuse c;\nuse d;\n'],
    ['changed and removed', 'a.ini', ['a=1\nb=1\n', 'a=2\nb=2\n', 'b=1\n'], 'b=2\n'],
  ],
  'touching-edits': [['a line after a changed one', 'a.c', ['f(1);\n', 'f(2);\n', 'f(1);\ng();\n'], 'f(2);\ng();\n']],
  'word-by-word': [['two arguments', 'a.c', ['f(a, b);\n', 'f(x, b);\n', 'f(a, y);\n'], 'f(x, y);\n']],
  'moved-block': [
    [
      'edited where it was',
      'a.c',
      ['f(1);\na();\nb();\n', 'a();\nb();\nf(1);\n', 'f(2);\na();\nb();\n'],
      'a();\nb();\nf(1);\n',
    ],
  ],
  'both-inserted': [
    ['two blocks, each whole', 'a.c', ['', 'f() {\n}\n', 'g() {\n}\n'], 'f() {\n}\ng() {\n}\n'],
    ['two words', 'Makefile', ['all: a\n', 'all: a c\n', 'all: a b\n'], 'all: a c b\n'],
  ],
  'similar-changes': [
    [
      'one block added twice, and edited once',
      'a.c',
      ['a();\n', 'a();\nif (x > max) log(x, y, z);\n', 'a();\nif (x > max) log(x, y, z, w);\n'],
      'a();\nif (x > max) log(x, y, z, w);\n',
    ],
  ],
  'larger-change': [
    ['removed and edited', 'a.c', ['a();\nf(1);\n', 'a();\n', 'a();\nf(2);\n'], 'a();\n'],
    ['rewritten and edited', 'a.c', ['f(1);\n', 'f(2);\n', 'return g[a] + h;\n'], 'return g[a] + h;\n'],
  ],
};
