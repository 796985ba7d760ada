import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/long/**', '**/node_modules/**'],
    setupFiles: ['test/support/setup.ts'],
    // By default vitest leaves a core idle, which on two cores doubles the time.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 300_000,
    // Tests import the package by name, and get the built files as Node itself loads them.
    server: { deps: { external: [/\/dist\//] } },
  },
});
