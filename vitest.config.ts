import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const source = (path: string) => fileURLToPath(new URL(`src/${path}`, import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^#internal$/, replacement: source('internal.ts') },
      { find: /^plait-merge$/, replacement: source('index.ts') },
      { find: /^plait-merge\/git$/, replacement: source('git/node/index.ts') },
      { find: /^plait-merge\/isomorphic-git$/, replacement: source('isomorphic-git/node.ts') },
    ],
  },
  test: {
    include: ['test/**/*.test.{ts,tsx}'],
    exclude: ['test/browser/**'],
    setupFiles: ['test/support/setup.ts'],
    maxWorkers: '100%',
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
