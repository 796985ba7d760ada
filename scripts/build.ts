/** Builds dist/: the kernels, one bundle for each entry with shared code in shared chunks, and the types. */
import { chmodSync, rmSync } from 'node:fs';
import { build } from 'rolldown';
import { compileKernels } from './compile-kernels.js';
import { runTool } from './run-tool.js';

/** All that the main entry loads. It goes in one chunk, since Node's start-up pays for each file. */
const MAIN = /src[\\/](core|kernels|unrank|glibc|split|porting|dumps|diagnose)/;

await compileKernels();
rmSync('dist', { recursive: true, force: true });

// Top-level constants must stay `const`, which lets V8 fold the global state into the code that draws from it.
// Chunks must stay beside the entries, since the worker's file is found relative to them.
await build({
  input: {
    index: 'src/entries/index.ts',
    engines: 'src/entries/engines.ts',
    analysis: 'src/entries/analysis.ts',
    parallel: 'src/entries/parallel.ts',
    worker: 'src/parallel/worker.ts',
    cli: 'src/cli/main.ts',
    'cli-tasks': 'src/cli/tasks.ts',
  },
  external: [/^node:/, 'commander', 'piscina'],
  platform: 'neutral',
  transform: { target: 'es2022' },
  output: {
    dir: 'dist',
    format: 'esm',
    chunkFileNames: 'shared-[name].js',
    minifyInternalExports: false,
    comments: { annotation: true, jsdoc: false },
    codeSplitting: { groups: [{ name: 'main', test: MAIN }] },
  },
});
// These two stand alone: they load no other file, and their tables stay constants that V8 can fold.
for (const entry of ['math', 'stdio']) {
  await build({
    input: `src/entries/${entry}.ts`,
    platform: 'neutral',
    transform: { target: 'es2022' },
    output: { file: `dist/${entry}.js`, format: 'esm', comments: { annotation: true, jsdoc: false } },
  });
}
await build({
  input: 'src/parallel/worker-start.cts',
  external: ['./worker.js'],
  makeAbsoluteExternalsRelative: false,
  output: { file: 'dist/worker-start.cjs', format: 'cjs' },
});
chmodSync('dist/cli.js', 0o755);

await runTool('typescript', 'bin/tsc', ['-p', 'tsconfig.build.json']);
