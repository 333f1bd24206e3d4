import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { projectRoot } from '../support/run.js';
import { anchorsOf, linksOf, pages } from './pages.js';

function leadsSomewhere(page: string, link: string) {
  const [file, anchor] = link.split('#');
  const target = join(projectRoot, file ? join(dirname(page), file) : page);
  return existsSync(target) && (anchor === undefined || anchorsOf(readFileSync(target, 'utf8')).includes(anchor));
}

it.each(pages.map(({ path, text }) => [path, text]))('%s links to files and headings that exist', (path, text) => {
  expect(linksOf(text).filter((link) => !leadsSomewhere(path, link))).toEqual([]);
});

it('lists every page in the README', () => {
  const [readme, ...topics] = pages;
  expect(topics.map(({ path }) => path).filter((path) => !readme.text.includes(`](${path}) |`))).toEqual([]);
});

it('finds links and headings outside code only', () => {
  const text =
    '# `plait merge`, again\n[a](b.md#c) `f[0](x)` [web](https://example.com)\n```sh\n# [d](e)\n```\n## A\n## A\n';
  expect(linksOf(text)).toEqual(['b.md#c']);
  expect(anchorsOf(text)).toEqual(['plait-merge-again', 'a', 'a-1']);
});
