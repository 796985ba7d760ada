import { defineConfig, mergeConfig } from 'vitest/config';
import whole from './vitest.config.js';

// For the inner loop: the library's own tests, without those that start many processes or take long to search.
const SLOW = [
  'analysis/analysis',
  'cli',
  'compare',
  'conform',
  'diagnose/cxx',
  'diagnose/expressions',
  'diagnose/identify',
  'dumps',
  'emscripten',
  'engines/engines',
  'engines/independent-streams',
  'engines/twisters',
  'parallel',
  'project/architecture',
  'project/docs',
  'project/examples',
  'project/releases',
  'project/package',
  'project/runtimes',
  'std/libstdcxx',
  'std/streams',
  'stdio/input',
  'stdio/streams',
];

export default mergeConfig(
  whole,
  defineConfig({
    test: {
      exclude: SLOW.flatMap((name) => [`test/${name}/**`, `test/${name}.test.ts`]),
      testNamePattern: /^(?!the tables are)/,
    },
  }),
);
