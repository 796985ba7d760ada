// The package as users get it from `npm pack`.
import { cpSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { beforeAll, describe, expect, test } from 'vitest';
import { AMPLE_TIME, example, lineOf, workshop } from '../support/compare.js';
import { expectWorking, install } from '../support/installing.js';
import { leadsSomewhere, linksOf } from '../support/links.js';
import { output, ROOT, run, scratch } from '../support/run.js';
import { libc, nodeOf, testIf, testWithGcc, which } from '../support/tools.js';
import { bundleVectorCheck, VECTORS } from '../support/vectors.js';

const { exports, files } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const ENTRIES = Object.keys(exports)
  .map((path) => path.slice(1))
  .filter((path) => !path.endsWith('.json'));

const bin = (name) => join(ROOT, 'node_modules/.bin', name);

describe('from npm pack', () => {
  let tarball;
  let cwd;
  beforeAll(() => {
    // Packed from a copy without the build script, which would replace dist/ under the other tests.
    const copy = scratch();
    for (const name of [...files, 'README.md', 'LICENSE', 'binding.gyp'])
      cpSync(join(ROOT, name), join(copy, name), { recursive: true });
    const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
    writeFileSync(
      join(copy, 'package.json'),
      JSON.stringify({ ...manifest, scripts: { ...manifest.scripts, prepare: undefined } }),
    );
    tarball = join(copy, output('npm', ['pack', '--silent'], { cwd: copy }).trim());
    cwd = install(tarball);
  });

  test('the library and the command work, and import and require share one state', () => expectWorking(cwd));

  test('with its dependencies, it installs under 7 MB', () => {
    const root = join(cwd, 'node_modules');
    const sizes = readdirSync(root, { recursive: true }).map((name) => statSync(join(root, name)).size);
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(7e6);
  });

  function expectSlipFound(path) {
    const shop = workshop(cwd);
    const source = example('ising.ts').replace('cost <= 0 ||', 'cost < 0 ||');
    const [c, port] = [shop.compile('ising.c', example('ising.c')), shop.port('ising.mts', source)];
    const command = join(cwd, 'node_modules/.bin/glibc-random');
    const { out } = run(command, ['compare', '--c', c, '--port', port, '--json', ...AMPLE_TIME], {
      cwd,
      env: { ...shop.env, PATH: path },
    });
    rmSync(join(cwd, 'ising.mts'));
    expect(JSON.parse(out)).toMatchObject({
      cause: 'draws',
      port: expect.arrayContaining([lineOf('ising.mts', source, 'cost < 0')]),
    });
  }

  testWithGcc('compare finds a slip in a TypeScript port', () => expectSlipFound(process.env.PATH));

  const newest = nodeOf(26);
  testIf(newest && libc && which('gcc'), 'needs gcc on glibc, and npm ci --prefix test/runtimes')(
    'on the newest Node, the library, the command, the vectors and compare work',
    () => {
      expectWorking(cwd, newest);
      bundleVectorCheck(join(cwd, 'check-vectors.mjs'));
      const names = ['engines', 'analysis', 'diagnose', 'math', 'stdio', 'stdlib', 'std'];
      writeFileSync(
        join(cwd, 'vectors.mjs'),
        `import { checkVectors } from './check-vectors.mjs';
        const entries = { main: await import('glibc-random'), ${names.map((name) => `${name}: await import('glibc-random/${name}')`)} };
        console.log(JSON.stringify(checkVectors(entries, ${JSON.stringify(VECTORS)}).failures));`,
      );
      expect(output(newest, ['vectors.mjs'], { cwd })).toBe('[]\n');
      expectSlipFound(dirname(newest) + delimiter + process.env.PATH);
    },
  );

  test('every link of the installed docs leads to an installed file', () => {
    const root = join(cwd, 'node_modules/glibc-random');
    const pages = ['README.md', ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`)];
    const links = pages.flatMap((page) => linksOf(join(root, page)));
    expect(links.length).toBeGreaterThan(30);
    expect(links.filter((link) => !leadsSomewhere(link))).toEqual([]);
  });

  test('publint and attw find nothing', () => {
    expect(output(bin('publint'), ['--strict', tarball])).toContain('All good');
    expect(output(bin('attw'), [tarball, '--no-definitely-typed'])).toContain('No problems found');
  });

  test.each(['commonjs', 'nodenext'])(
    'a TypeScript consumer runs under ts-node, with module %s',
    (module) => {
      const compilerOptions = { module, target: 'es2022', lib: ['es2022', 'dom'], strict: true, types: [] };
      writeFileSync(join(cwd, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
      writeFileSync(
        join(cwd, 'consumer.ts'),
        `import { type Engine, GlibcRandom, random, srandom } from 'glibc-random';
      import { spectralTest } from 'glibc-random/analysis';
      import { LaggedFibonacci, LAGS, MINSTD, Mcg } from 'glibc-random/engines';
      import { par_random } from 'glibc-random/parallel';
      const engines: Engine[] = [new GlibcRandom(), new Mcg(MINSTD), new LaggedFibonacci({ lags: LAGS.lag17_5 })];
      // @ts-expect-error: the types are real
      const wrong = () => srandom('42');
      srandom(42);
      console.log([random(), par_random(null), engines[1].next(), spectralTest(3, 7).scores.length].join());`,
      );
      expect(output(bin('ts-node'), ['consumer.ts'], { cwd })).toBe('71876166,708592740,16807,7\n');
      expect(output(bin('tsc'), ['--noEmit'], { cwd })).toBe('');
    },
  );

  test('Jest requires every entry with no configuration, and tells engines apart', () => {
    writeFileSync(join(cwd, 'task.cjs'), 'module.exports = (engine) => engine.next();');
    writeFileSync(
      join(cwd, 'user.test.js'),
      `const { GlibcRandom, rand, srand } = require('glibc-random');
      test('works', async () => {
        for (const entry of ${JSON.stringify(ENTRIES)}) require('glibc-random' + entry);
        srand(42);
        expect([rand(), require('glibc-random/stdio').sprintf('%g', require('glibc-random/math').exp(1))]).toEqual([71876166, '2.71828']);
        expect(new GlibcRandom(1)).toEqual(new GlibcRandom(1));
        expect(new GlibcRandom(1)).not.toEqual(new GlibcRandom(2));
        const run = { module: 'task.cjs', engine: new GlibcRandom(42), iterations: 1, reduce: (a, b) => a + b, initial: 0 };
        expect(await require('glibc-random/parallel').mapReduce(run)).toBe(71876166);
      });`,
    );
    expect(JSON.parse(output(bin('jest'), ['--json'], { cwd }))).toMatchObject({
      numPassedTests: 1,
      success: true,
    });
  });

  test('a .cts file type-checks under module node16', () => {
    const imports = ENTRIES.map((entry, i) => `export import entry${i} = require('glibc-random${entry}');`);
    writeFileSync(
      join(cwd, 'user.cts'),
      `import { rand } from 'glibc-random'; export const n: number = rand(); ${imports.join('')}`,
    );
    expect(
      output(bin('tsc'), '--noEmit --strict --module node16 --target es2022 user.cts'.split(' '), { cwd }),
    ).toBe('');
  });

  test.each(['cjs', 'esm'])(
    'a %s bundle has one copy and reads its rank; its threads say what to mark as external',
    (format) => {
      const contents = `import { GlibcRandom, srand } from 'glibc-random';
      import { launcherRank, parallelFill } from 'glibc-random/parallel';
      srand(42);
      console.log([require('glibc-random').rand(), launcherRank({ PMI_RANK: '1', PMI_SIZE: '2' }).me].join());
      parallelFill(new GlibcRandom(42), new Int32Array(new SharedArrayBuffer(4))).then(String, (error) => error.message).then(console.log);`;
      const printed = (external) => {
        const outfile = join(cwd, format === 'cjs' ? 'bundle.cjs' : 'bundle.mjs');
        buildSync({
          stdin: { contents, resolveDir: cwd },
          bundle: true,
          platform: 'node',
          format,
          outfile,
          external,
          logLevel: 'error',
        });
        return output(process.execPath, [outfile]);
      };
      expect(printed([])).toMatch(/^71876166,1\n.*--external:glibc-random/);
      if (format === 'cjs') expect(printed(['glibc-random'])).toBe('71876166,1\n71876166\n');
    },
  );

  const bundleOf = (contents, minify) =>
    buildSync({ stdin: { contents, resolveDir: cwd }, bundle: true, write: false, minify }).outputFiles[0]
      .text;

  test("a bundle of log is under 8 kB gzipped, with no other function's table or kernel", () => {
    const program = "import { log } from 'glibc-random/math'; console.log(String(log(10)));";
    expect(gzipSync(bundleOf(program, true)).length).toBeLessThan(8000);
    expect(output(process.execPath, ['-e', bundleOf(program, true)])).toBe('2.302585092994046\n');
    expect(bundleOf(program, false).match(/\w+(?= = .*Float64Array\(\[)/g)).toEqual(['LOG_TABLE']);
    expect(bundleOf(program, false).match(/(?<=withKernel\(")\w+/g)).toEqual(['log']);
  });

  test('a bundle of mt19937 has no maths, no distribution and no stream', () => {
    const program =
      "import { mt19937 } from 'glibc-random/std'; console.log(String(new mt19937(42).draw()));";
    expect(output(process.execPath, ['-e', bundleOf(program, true)])).toBe('1608637542\n');
    expect(bundleOf(program, false)).not.toMatch(/_TABLE|Distribution|Stream|POWERS_OF|GlibcRandom|Minstd/);
  });

  test('a bundle of srand and rand is under 5 kB gzipped, with no rank, engine or analysis code', () => {
    const bundle = (minify) =>
      bundleOf("import { srand, rand } from 'glibc-random'; srand(42); console.log(String(rand()));", minify);
    expect(gzipSync(bundle(true)).length).toBeLessThan(5000);
    expect(output(process.execPath, ['-e', bundle(true)])).toBe('71876166\n');
    expect(bundle(false)).toContain('seededSnapshot');
    expect(bundle(false)).not.toMatch(
      /Subgroup|climb|LagRing|GlibcRandom|Rand48|Lcg48|Leapfrog|Engine\b|ModularStep|Dump|spectral/,
    );
  });
});
