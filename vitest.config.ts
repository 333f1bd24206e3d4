import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { skipReporter } from './test/support/skip-reporter.js';
import tsconfig from './tsconfig.json' with { type: 'json' };

/** Tests run on the source, so the package's own names lead where they do for TypeScript. */
const alias = Object.entries(tsconfig.compilerOptions.paths).map(([name, [path]]) => ({
  find: new RegExp(`^${name.replace('*', '(.+)')}$`),
  replacement: fileURLToPath(new URL(path, import.meta.url)).replace('*', '$1'),
}));

export default defineConfig({
  resolve: { alias },
  test: {
    include: ['test/**/*.test.{ts,tsx}'],
    exclude: ['test/browser/**', 'test/windows/**'],
    setupFiles: ['test/support/setup.ts'],
    reporters: ['minimal', skipReporter],
    // A new process for each file would spend a fifth of the time on starting, importing and warming up.
    isolate: false,
    restoreMocks: true,
    maxWorkers: '100%',
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
