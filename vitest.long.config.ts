import { defineConfig } from 'vitest/config';
import usual from './vitest.config.js';

// The tests that take minutes: `npm run test:long` and CI run them.
export default defineConfig({ test: { ...usual.test, include: ['test/long/*.test.ts'], exclude: [] } });
