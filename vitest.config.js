import { defineConfig } from 'vitest/config';
import { readAliases } from './scripts/workspace.js';
import { SkipReporter } from './test/support/skip-reporter.ts';

export default defineConfig({
  resolve: {
    alias: [...readAliases()].map(([name, file]) => ({ find: new RegExp(`^${name}$`), replacement: file })),
  },
  test: {
    include: ['{packages,apps}/*/src/**/*.test.ts', '{test,scripts,bench}/**/*.test.ts'],
    globalSetup: 'test/support/global-setup.ts',
    setupFiles: 'test/support/file-setup.ts',
    reporters: ['default', new SkipReporter()],
    // Without this, an imported style sheet is empty in tests.
    css: { include: /\?raw$/ },
    coverage: {
      // The command runs in processes of its own, where its tests cannot be counted.
      include: ['{packages,apps}/*/src/**/*.ts'],
      exclude: ['packages/cli/**'],
      reporter: ['text-summary', 'json-summary'],
      thresholds: { lines: 90, branches: 90 },
    },
    testTimeout: 30_000,
    hookTimeout: 60_000,
  },
});
