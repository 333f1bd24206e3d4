import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { projectRoot } from '../support/run.js';

const read = (path: string) => readFileSync(join(projectRoot, path), 'utf8');
const page = read('docs/api.md');

it.each(['index', 'syntax/index', 'git/index', 'isomorphic-git/index'])(
  'names all that src/%s exports',
  async (entry) => {
    const exported = Object.keys(await import(join(projectRoot, `src/${entry}.ts`)));
    expect(exported).not.toEqual([]);
    expect(exported.filter((name) => !new RegExp(`\`${name}[\`(]`).test(page))).toEqual([]);
  },
);

it('explains every error code', () => {
  const declared = read('src/errors.ts').match(/(?<=\| ')[a-z-]+/g);
  expect(page.split('## Errors')[1].match(/(?<=^\| `)[a-z-]+/gm)).toEqual(declared);
});
