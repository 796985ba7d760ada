import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/setup.ts'],
    testTimeout: 120_000,
    hookTimeout: 300_000,
    // Tests import the package by name, and get the built files as Node itself loads them.
    server: { deps: { external: [/\/dist\//] } },
  },
});
