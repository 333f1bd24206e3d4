import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { projectRoot, run, writeFiles } from '../support/run.js';

const LAYERS = 'align diff3 text resolve syntax tree repository operations git isomorphic-git'.split(' ');
const OUT_OF_ORDER = 'only from the layers before it';

/** A directory, what a file in it imports, and the complaint if there is one. */
const IMPORTS: [string, string, string?][] = [
  ...LAYERS.flatMap((layer, at) =>
    LAYERS.map((other, otherAt) => [`src/${layer}`, `../${other}/a.js`, otherAt > at ? OUT_OF_ORDER : undefined]),
  ),
  ['src/text/lines', '../../resolve/a.js', OUT_OF_ORDER],
  ['src/tree', '../index.js', OUT_OF_ORDER],
  ['src/operations', '#internal', OUT_OF_ORDER],
  ['src/isomorphic-git', '../../cli/a.js', OUT_OF_ORDER],
  ['src', 'fflate', 'no dependencies'],
  ['src/resolve', 'fflate', 'no dependencies'],
  ['src/repository', 'fflate'],
  ['src/operations', 'ink', 'nothing of terminals'],
  ['src/repository', 'node:fs', 'Node.js builtin'],
  ['src/repository/node', 'node:fs'],
  ['src/git', '../repository/node/a.js', 'the Node host'],
  ['src/git/node', '../../repository/node/a.js'],
  ['cli', '../src/index.js', 'public entries'],
  ['cli', '#internal'],
  ['cli/resolver/state', 'react', 'pure'],
  ['cli/resolver/file', 'node:fs', 'pure'],
  ['cli/resolver/file', '../run/a.js', 'pure'],
  ['cli/resolver/ui', 'react'],
];

const FORMS = [(path) => `export * from '${path}';\n`, (path) => `await import('${path}');\n`];
const filesFor = (directory: string, row: number) => FORMS.map((_, form) => `${directory}/case-${row}-${form}.ts`);

let root: string;
let complaints: string[];

beforeAll(() => {
  root = mkdtempSync(join(tmpdir(), 'plait-layers-'));
  for (const path of ['biome.json', '.gitignore', '.build/layers.grit']) {
    cpSync(join(projectRoot, path), join(root, path));
  }
  IMPORTS.forEach(([directory, path], row) => {
    writeFiles(root, Object.fromEntries(filesFor(directory, row).map((file, form) => [file, FORMS[form](path)])));
  });
  const flags = ['lint', '--reporter=github', '--max-diagnostics=none', 'src', 'cli'];
  complaints = run(join(projectRoot, 'node_modules/.bin/biome'), root, flags).stdout.split('\n');
});
afterAll(() => rmSync(root, { recursive: true, force: true }));

it('the linter refuses each import that breaks the layers, static or dynamic, and no other', () => {
  IMPORTS.forEach(([directory, path, complaint], row) => {
    for (const file of filesFor(directory, row)) {
      const found = complaints.filter((line) => line.includes(file));
      expect(found, `${file} imports ${path}`).toEqual(complaint ? [expect.stringContaining(complaint)] : []);
    }
  });
});
