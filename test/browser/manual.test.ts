import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { projectRoot } from '../support/run.js';
import { openPage } from './open-page.js';

test("the manual's example merges a branch on LightningFS", async () => {
  const manual = readFileSync(join(projectRoot, 'docs/browser.md'), 'utf8');
  const [, example] = /```js\n(import LightningFS.*?)```/s.exec(manual) ?? [];
  // Only a file inside the package can import the package by its name.
  const directory = mkdtempSync(join(projectRoot, 'dist/example-'));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  const script = join(directory, 'page.js');
  writeFileSync(script, `console.log = (...words) => { globalThis.printed = words.join(' '); };\n${example}`);

  const { page, close } = await openPage(pathToFileURL(script).href);
  onTestFinished(close);
  const printed = await page.waitForFunction('globalThis.printed');
  expect(await printed.jsonValue()).toBe('merged coffee\nbread\ncream\n');
});
