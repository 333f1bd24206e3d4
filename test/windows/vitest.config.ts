import { defineConfig } from 'vitest/config';
import usual from '../../vitest.config.js';

export default defineConfig({
  ...usual,
  test: { ...usual.test, include: ['test/windows/*.test.ts'], exclude: [], testTimeout: 120_000, hookTimeout: 300_000 },
});
