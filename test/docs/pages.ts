import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectRoot } from '../support/run.js';

const topics = readdirSync(join(projectRoot, 'docs')).filter((name) => name.endsWith('.md'));

/** The manual: the README and each page of docs/. */
export const pages = ['README.md', ...topics.map((name) => `docs/${name}`)].map((path) => ({
  path,
  text: readFileSync(join(projectRoot, path), 'utf8'),
}));

const withoutBlocks = (text: string) => text.replace(/^ *```.*?^ *```$/gms, '');

/** The targets of a page's links and pictures, other than web addresses. */
export function linksOf(text: string) {
  const prose = withoutBlocks(text).replace(/`[^`\n]*`/g, '');
  return [...prose.matchAll(/\]\(([^)\s]+)\)/g)].map(([, target]) => target).filter((target) => !/^\w+:/.test(target));
}

/** The anchors that GitHub gives to a page's headings. A repeated one gets a number. */
export function anchorsOf(text: string) {
  const anchors = [...withoutBlocks(text).matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
  return anchors.map((anchor, index) => {
    const earlier = anchors.slice(0, index).filter((other) => other === anchor).length;
    return earlier === 0 ? anchor : `${anchor}-${earlier}`;
  });
}
