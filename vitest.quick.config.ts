import { defineConfig, mergeConfig } from 'vitest/config';
import whole from './vitest.config.js';

// For the inner loop: the library's own tests, without those that start many processes or take long to search.
const SLOW = [
  'tools/analysis/analysis',
  'tools/cli',
  'tools/compare',
  'tools/conform',
  'tools/diagnose/cxx',
  'tools/diagnose/expressions',
  'tools/diagnose/identify',
  'tools/dumps',
  'tools/emscripten',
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
  'runtime/std/libstdcxx',
  'runtime/std/streams',
  'runtime/stdio/input',
  'runtime/stdio/streams',
  'runtime/stdio/threads',
  'runtime/stdio/twins',
  'runtime/std/twins',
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
