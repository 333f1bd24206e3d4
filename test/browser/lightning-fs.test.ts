import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium, type Page } from 'playwright-core';
import { build } from 'rolldown';
import { beforeAll, expect, test } from 'vitest';

const BROWSER_NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
const OFFLINE_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

function findChromium() {
  const directories = (process.env.PATH ?? '').split(delimiter);
  const candidates = process.env.CHROMIUM
    ? [process.env.CHROMIUM]
    : directories.flatMap((directory) => BROWSER_NAMES.map((name) => join(directory, name)));
  const found = candidates.find((path) => existsSync(path));
  if (found) return found;
  throw new Error("No Chromium was found. Install it ('apt install chromium' on Debian), or set CHROMIUM to its path.");
}

/** Bundles the built package, through its `exports`, as an application would. */
async function bundle() {
  const { output } = await build({
    input: fileURLToPath(new URL('page.ts', import.meta.url)),
    platform: 'browser',
    tsconfig: false,
    write: false,
    output: { codeSplitting: false },
    onLog(_level, log) {
      if (log.code === 'UNRESOLVED_IMPORT') throw new Error(log.message);
    },
  });
  return output[0].code;
}

let page: Page;

beforeAll(async () => {
  const executablePath = findChromium();
  const script = await bundle();
  const server = createServer((request, response) => {
    const isScript = request.url === '/page.js';
    response.setHeader('content-type', `${isScript ? 'text/javascript' : 'text/html'}; charset=utf-8`);
    response.end(isScript ? script : '<!doctype html><script type="module" src="/page.js"></script>');
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve).unref());
  const browser = await chromium.launch({ executablePath, args: OFFLINE_FLAGS });
  page = await browser.newPage();
  page.on('pageerror', console.error);
  await page.goto(`http://localhost:${(server.address() as AddressInfo).port}/`);
  return async () => {
    await browser.close();
    server.close();
  };
});

const merged = { parents: 2, changed: [], files: { 'shop/list.txt': 'coffee\nmilk\nbread\nrice\npepper\n' } };

test('an edit follows a rename, from packed objects to the work tree', async () => {
  expect(await page.evaluate('scenarios.packedMerge()')).toEqual({ outcome: 'merged', ...merged });
});

test('a merge needs no polyfill', async () => {
  expect(await page.evaluate('scenarios.withoutBuffer()')).toEqual({ outcome: 'merged', ...merged });
});

test('a conflict can be aborted, or settled and continued', async () => {
  expect(await page.evaluate('scenarios.conflict()')).toEqual({
    marked: '<<<<<<< HEAD:list.txt\ncoffee\n=======\ncocoa\n>>>>>>> topic:shop/list.txt\nmilk\nbread\nrice\npepper\n',
    aborted: {
      parents: 1,
      changed: [],
      files: { 'list.txt': 'coffee\nmilk\nbread\nrice\nsalt\n', 'old.txt': 'old\n' },
    },
    continued: { parents: 2, changed: [], files: { 'shop/list.txt': 'settled\n' } },
  });
});

test('of two merges at once, one is refused, although LightningFS cannot create a file exclusively', async () => {
  expect(await page.evaluate('scenarios.twoAtOnce()')).toEqual({
    outcomes: expect.arrayContaining([
      'merged',
      expect.stringMatching(/^(locked|changed-meanwhile|operation-in-progress)$/),
    ]),
    ...merged,
  });
});

test("the replacement for isomorphic-git's merge works there too", async () => {
  expect(await page.evaluate('scenarios.dropIn()')).toEqual({ mergeCommit: true, ...merged });
});

test('a merge is recorded in a reftable, with its reflog and ORIG_HEAD', async () => {
  expect(await page.evaluate('scenarios.reftable()')).toEqual({
    outcomes: ['merged', 'up-to-date', 'up-to-date', 'up-to-date'],
    list: merged.files['shop/list.txt'],
  });
});
