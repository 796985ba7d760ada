/** Builds dist/: the kernels, the entries as ES modules and again as CommonJS, and the types. `--quick` does only what the quick tests need. */
import { chmodSync, cpSync, rmSync, writeFileSync } from 'node:fs';
import { build, type OutputOptions, type Plugin } from 'rolldown';
import { compileKernels } from './compile-kernels.js';
import { constantFunctions } from './constant-functions.js';
import { dropUnusedTypes } from './drop-unused-types.js';
import { runTool } from './run-tool.js';

/** All that the main entry loads. It goes in one chunk, since Node's start-up pays for each file. */
const MAIN =
  /src[\\/](engines[\\/]librar|(core|kernels|unrank|glibc|split|runtime[\\/]idioms|tools[\\/](dumps|diagnose))[\\/](?!cxx|doubles|merge-sort|twister|bounded-search|lock|shared-output))/;

const entries = (...names: string[]): Record<string, string> =>
  Object.fromEntries(names.map((name) => [name, `src/entries/${name}.ts`]));

const SHARING = entries('index', 'engines', 'analysis', 'parallel', 'diagnose', 'std');

/** These load no other file, so their tables stay constants that V8 can fold. */
const ALONE = [entries('math'), entries('stdio'), entries('emscripten')];

/** This one shares no chunk, for the same reason, but it imports two entries. */
const STDLIB = entries('stdlib');

const linked = (entry: string) => ({ id: `./${entry}.js`, external: true, moduleSideEffects: false });

/** The others import these entries instead of holding copies, so that there is one `stdout` and one set of tables. */
const linkToEntries: Plugin = {
  name: 'link-to-entries',
  resolveId(source, importer) {
    if (source.endsWith('/global-engines.js') && importer?.includes('stdlib')) return linked('index');
    if (source === './index.js' && importer?.endsWith('catalogue.ts')) return linked('math');
    const name = /^(?:\.\.\/)+(?:runtime\/)?((?:math|std)(?=\/index)|stdio(?=\/functions))/.exec(source)?.[1];
    return name === undefined || (importer?.endsWith(`${name}.ts`) && importer.includes('entries'))
      ? null
      : linked(name);
  },
};

const PROGRAMS = {
  worker: 'src/parallel/worker.ts',
  cli: 'src/tools/cli/main.ts',
  'cli-tasks': 'src/tools/cli/tasks.ts',
};

// Top-level constants must stay `const`, which lets V8 fold the global state into the code that draws from it.
// Chunks must stay beside the entries, since the worker's file is found relative to them.
async function bundle(input: Record<string, string>, format: 'esm' | 'cjs'): Promise<void> {
  const sharing: OutputOptions = { codeSplitting: { groups: [{ name: 'main', test: MAIN }] } };
  await build({
    input,
    external: [/^node:/, 'commander', 'piscina'],
    platform: format === 'esm' ? 'neutral' : 'node',
    transform: { target: 'es2022' },
    // V8 reads an exported constant from memory on every use, and cannot fold it.
    optimization: { inlineConst: { mode: 'all' } },
    makeAbsoluteExternalsRelative: false,
    plugins: [format === 'esm' && constantFunctions, !ALONE.includes(input) && linkToEntries],
    output: {
      dir: format === 'esm' ? 'dist' : 'dist/cjs',
      format,
      chunkFileNames: 'shared-[name].js',
      minifyInternalExports: false,
      // The second copy is seldom read, and its names stay for stack traces.
      ...(format === 'cjs' && { minify: { mangle: false, compress: false } }),
      dynamicImportInCjs: false,
      comments: { annotation: true, jsdoc: false },
      ...(ALONE.includes(input) || input === STDLIB ? {} : sharing),
    },
  });
}

const isQuick = process.argv.includes('--quick');
await compileKernels(isQuick);
if (!isQuick) rmSync('dist', { recursive: true, force: true });

for (const input of [{ ...SHARING, ...PROGRAMS }, STDLIB, ...ALONE]) await bundle(input, 'esm');
await build({
  input: 'src/parallel/worker-start.cts',
  external: ['./worker.js'],
  makeAbsoluteExternalsRelative: false,
  output: { file: 'dist/worker-start.cjs', format: 'cjs' },
});

// What `compare` loads into a watched program. The entries must import the real ones, and hold no copy of them.
const watching = (...names: string[]): Record<string, string> =>
  Object.fromEntries(names.map((name) => [name, `src/tools/compare/watch/${name}.ts`]));
await build({
  input: watching('index', 'engines', 'std', 'stdio', 'loading', 'where'),
  external: [/^node:/, /entries\//],
  makeAbsoluteExternalsRelative: false,
  output: {
    dir: 'dist',
    entryFileNames: 'watch-[name].js',
    chunkFileNames: 'watch-shared-[name].js',
    paths: (id) => id.replace(/.*entries\//, './'),
  },
});
for (const name of ['preload', 'rewrite']) {
  await build({
    input: watching(name),
    platform: 'node',
    output: { file: `dist/watch-${name}.cjs`, format: 'cjs', minify: name === 'rewrite' },
  });
}
// Installed, the parser would bring 3 MB of types that it never loads.
cpSync('node_modules/@babel/parser/LICENSE', 'dist/watch-rewrite.babel-parser.LICENSE');
for (const folder of ['c', 'include'])
  cpSync(`src/tools/compare/watch/${folder}`, `dist/watch/${folder}`, { recursive: true });
for (const folder of ['c', 'include'])
  cpSync(`src/tools/emscripten/${folder}`, `dist/emscripten/${folder}`, { recursive: true });
cpSync('src/tools/conform/driver', 'dist/conform', { recursive: true });
const { SIGNATURES } = await import('../src/runtime/math/catalogue.js');
writeFileSync(
  'dist/conform/maths-list.h',
  Array.from(SIGNATURES, ([name, type]) => `X(${name}, ${type})\n`).join(''),
);
chmodSync('dist/cli.js', 0o755);
if (isQuick) process.exit();

await runTool('typescript', 'bin/tsc', ['-p', 'tsconfig.build.json']);
dropUnusedTypes('dist/types');

// Only for tools that cannot require an ES module, such as Jest. Node and bundlers take the ES copy for both.
for (const input of [SHARING, STDLIB, ...ALONE]) await bundle(input, 'cjs');
cpSync('dist/types', 'dist/cjs/types', { recursive: true });
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n');
