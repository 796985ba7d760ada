// Runs every code sample of the README and the docs. A page's samples share a folder, in order.
//   ts, js   run, and type-checked; `expression; // => value` is asserted
//   sh       run; a text block right after it is the stdout to expect
//   a first line such as `// task.mjs` or `# job.sh` makes a file for later samples instead
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { expect, test } from 'vitest';
import { leadsSomewhere, linksOf } from '../support/links.js';
import { testWithLibm } from '../support/reference.js';
import { consumer, output, pathIn, ROOT } from '../support/run.js';
import { libc, testIf, which } from '../support/tools.js';

const PAGES = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)];
const read = (page) => readFileSync(join(ROOT, page), 'utf8');

function samplesOf(page) {
  const blocks = read(page).matchAll(/^```(\w*)\n(.*?)^```\n(?:\n```text\n(.*?)^```\n)?/gms);
  const samples = Array.from(blocks, ([, language, code, expected]) => ({ language, code, expected }));
  // The README's commands for a fresh clone run in test/long/clone.test.ts.
  return samples.filter(({ code, language }) => !code.startsWith('npm ci') && language !== 'console');
}

// Stand-ins for Slurm: a job of three tasks, started one after the other.
const SLURM = {
  sbatch: 'SLURM_JOB_ID=1 SLURM_PROCID=0 SLURM_NTASKS=3 bash -e "$1"',
  srun: 'for task in 0 1 2; do SLURM_STEP_ID=0 SLURM_STEP_NUM_TASKS=3 SLURM_PROCID=$task "$@" || exit; done',
};

const MPI = {
  OMPI_MCA_rmaps_base_oversubscribe: '1',
  OMPI_MCA_btl: 'self',
  OMPI_MCA_oob_tcp_if_include: 'lo',
  OMPI_MCA_plm: 'isolated',
  ...(process.getuid?.() === 0 && { OMPI_ALLOW_RUN_AS_ROOT: '1', OMPI_ALLOW_RUN_AS_ROOT_CONFIRM: '1' }),
};

function project() {
  const cwd = consumer();
  const bin = join(cwd, 'node_modules/.bin');
  for (const [name, body] of Object.entries(SLURM))
    writeFileSync(join(bin, name), `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  return { cwd, env: { ...MPI, PATH: pathIn(cwd) } };
}

function runScript(code, options) {
  const asserted = code.replace(/^(.*); \/\/ => (.*)$/gm, 'assert.deepStrictEqual($1, $2);');
  const { code: script } = transformSync(`import assert from 'node:assert';\n${asserted}`, { loader: 'ts' });
  writeFileSync(join(options.cwd, 'sample.mjs'), script);
  return output(process.execPath, ['sample.mjs'], options);
}

for (const page of PAGES.filter((name) => samplesOf(name).length > 0)) {
  const commands = samplesOf(page)
    .filter(({ language }) => language === 'sh')
    .map(({ code }) => code)
    .join();
  const missing = ['gcc', 'emcc', 'mpirun', 'dieharder'].filter(
    (tool) => commands.includes(`${tool} `) && !which(tool),
  );
  if (commands.includes('gcc ') && !libc) missing.push('glibc');
  testIf(missing.length === 0, `needs ${missing}`)(`the samples of ${page} run`, () => {
    const options = project();
    for (const { language, code, expected } of samplesOf(page)) {
      const file = /^(?:#!.*\n)?(?:\/\/|#) (\w+\.\w+)\n/.exec(code)?.[1];
      if (file !== undefined) {
        expect(read(page).split(file).length, `${file} is used`).toBeGreaterThan(2);
        writeFileSync(join(options.cwd, file), code);
        continue;
      }
      expect(['ts', 'sh']).toContain(language);
      const printed = language === 'sh' ? output('bash', ['-ec', code], options) : runScript(code, options);
      if (expected !== undefined) expect(printed).toBe(expected);
    }
  });
}

test('the manual stays under 20,000 words', () => {
  expect(PAGES.map(read).join('\n').split(/\s+/).length).toBeLessThan(20_000);
});

test('the TypeScript samples type-check', () => {
  const { cwd } = project();
  const samples = PAGES.flatMap(samplesOf).filter(({ language }) => language === 'ts');
  for (const [i, { code }] of samples.entries()) writeFileSync(join(cwd, `sample${i}.ts`), code);
  const compilerOptions = {
    module: 'nodenext',
    target: 'es2022',
    strict: true,
    noEmit: true,
    typeRoots: [join(ROOT, 'node_modules/@types')],
    types: ['node'],
  };
  writeFileSync(join(cwd, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  expect(samples.length).toBeGreaterThan(10);
  expect(output(join(ROOT, 'node_modules/.bin/tsc'), [], { cwd })).toBe('');
});

function rowsOf(page, heading) {
  const table = read(page).split(`## ${heading}`)[1].split('\n## ')[0];
  return Array.from(table.matchAll(/^\| `(.*)` \| `(.*)` \|/gm), (row) => row.slice(1));
}

// A row that ends with a semicolon is a statement. After each row, the values of `state` must agree too.
const programOf = (rows, side, print, state) =>
  rows
    .map((row) => `${row[side].endsWith(';') ? row[side] : print(row[side])}\n${state.map(print).join('')}`)
    .join('\n');

testWithLibm('each row of the porting table gives the same in C and in TypeScript', () => {
  const rows = rowsOf('docs/porting.md', 'C and TypeScript');
  const options = project();
  const state = ['rand()', 'drand48()', ...[0, 1, 2, 3, 4].map((i) => `a[${i}]`)];
  writeFileSync(
    join(options.cwd, 'table.cc'),
    `#include <algorithm>\n#include <cmath>\n#include <cstdio>\n#include <cstdlib>\n
    int main() { int n = 5, a[] = {0, 1, 2, 3, 4}; ${programOf(rows, 0, (value) => `printf("%.17g\\n", (double)(${value}));`, state)} }`,
  );
  output('g++', ['-std=c++11', 'table.cc', '-o', 'table'], options);
  const names =
    'drand48, erand48, forwardShuffle, initstate, rand, rand_r, randBucket, randModulo, randomShuffle, randScaled, setstate, srand, srand48, unitClosed, unitFloat, unitHalfOpen';
  const script = `import { ${names} } from 'glibc-random';
    import { atan2, exp, expf, fmod, frexp, log, M_PI, pow, round, sin } from 'glibc-random/math';
    import { fflush, printf, stdout } from 'glibc-random/stdio';
    const [n, a, rng] = [5, [0, 1, 2, 3, 4], rand]; ${programOf(rows, 1, (value) => `fflush(stdout); console.log(String(${value}));`, state)}`;
  const numbers = (text) => text.trim().split('\n').map(Number);
  expect(rows.length).toBeGreaterThan(12);
  expect(numbers(runScript(script, options))).toEqual(numbers(output('./table', [], options)));
});

testWithLibm('each row of the C++ table gives the same in C++ and in TypeScript', () => {
  const rows = rowsOf('docs/cxx.md', 'C++ and TypeScript');
  const options = project();
  const state = ['gen()', 'gen.draw()'].map((draw) => [draw, ...[0, 1, 2, 3, 4].map((i) => `v[${i}]`)]);
  writeFileSync(
    join(options.cwd, 'table.cc'),
    `${['algorithm', 'iomanip', 'iostream', 'random'].map((name) => `#include <${name}>\n`).join('')}using namespace std;
    int main() { mt19937 gen; normal_distribution<> noise; vector<int> v{0, 1, 2, 3, 4}; cout.precision(17);
    ${programOf(rows, 0, (value) => `cout << ${value} << endl;`, state[0])} }`,
  );
  output('g++', ['table.cc', '-o', 'table'], options);
  const script = `import * as std from 'glibc-random/std';
    const [gen, noise, v] = [new std.mt19937(), new std.normal_distribution(), [0, 1, 2, 3, 4]]; std.cout.precision(17);
    ${programOf(rows, 1, (value) => `std.cout.print(${value}, std.endl);`, state[1])}`;
  expect(rows.length).toBeGreaterThan(10);
  expect(runScript(script, options)).toBe(output('./table', [], options));
});

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  expect(linksOf(join(ROOT, page)).filter((link) => !leadsSomewhere(link))).toEqual([]);
});
