import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';
import { build } from 'rolldown';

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
async function bundle(name: string) {
  const { output } = await build({
    input: fileURLToPath(new URL(name, import.meta.url)),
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

/** Opens a page that runs this script, and that can fetch the WebAssembly files in `node_modules`. */
export async function openPage(name: string) {
  const executablePath = findChromium();
  const script = await bundle(name);
  const server = createServer((request, response) => {
    if (request.url.endsWith('.wasm')) {
      response.setHeader('content-type', 'application/wasm');
      return response.end(readFileSync(new URL(`../..${request.url}`, import.meta.url)));
    }
    const isScript = request.url === '/page.js';
    response.setHeader('content-type', `${isScript ? 'text/javascript' : 'text/html'}; charset=utf-8`);
    response.end(isScript ? script : '<!doctype html><script type="module" src="/page.js"></script>');
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve).unref());
  const browser = await chromium.launch({ executablePath, args: OFFLINE_FLAGS });
  const page = await browser.newPage();
  page.on('pageerror', console.error);
  await page.goto(`http://localhost:${(server.address() as AddressInfo).port}/`);
  async function close() {
    await browser.close();
    server.close();
  }
  return { page, close };
}
