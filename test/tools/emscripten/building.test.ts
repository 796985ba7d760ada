// The ways to build a program and to load it, and what is refused or warned of.
import { chmodSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { inBundledPage, NO_CHROMIUM } from '../../support/chromium.js';
import { emcc, testWithEmcc } from '../../support/emscripten.js';
import { glibcModel } from '../../support/models.js';
import { CLI, consumer, output, pathIn, ROOT, run, scratch } from '../../support/run.js';
import { testIf, which } from '../../support/tools.js';

function folderWith(files, cwd = consumer()) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), text);
  }
  return cwd;
}

const PROJECT = {
  'noise.c':
    '#include <math.h>\n#include <stdlib.h>\ndouble noise(void) { return tan(rand() / 1e9) + drand48(); }',
  'main.cc': `#include <cstdio>\n#include <random>\nextern "C" double noise();
    int main() { std::mt19937 engine; for (int i = 0; i < 9; i++) printf("%a\\n", std::normal_distribution<>(noise())(engine)); }`,
  Makefile:
    'CFLAGS = -O2 -MMD -I/usr/include\nsim: main.o libnoise.a\n\t$(CXX) -O2 main.o -L. -lnoise -lm -o $@\nlibnoise.a: noise.o\n\t$(AR) rcs $@ $^\n',
  'CMakeLists.txt':
    'cmake_minimum_required(VERSION 3.13)\nproject(sim C CXX)\nadd_library(noise noise.c)\nadd_executable(sim main.cc)\ntarget_link_libraries(sim noise m)\n',
};

describe("a project's own build", () => {
  const resultOf = (line, env) => {
    const cwd = folderWith(PROJECT);
    return output('sh', ['-c', `(${line}) >&2 && ./sim`], { cwd, env: { ...env, PATH: pathIn(cwd) } });
  };
  for (const [what, line, tool] of [
    ['make, with an archive', 'make', 'make'],
    ['an archive that plain emcc built', 'emcc -sMEMORY64=2 -c noise.c && make', 'make'],
    ['CMake', 'cmake . && make', 'cmake'],
  ])
    (which(tool) ? testWithEmcc : testIf(false, `needs ${tool}`))(`works under ${what}`, () => {
      const expected = resultOf('make', {});
      expect(expected.split('\n')).toHaveLength(10);
      expect(resultOf(line, { CC: 'glibc-random emcc', CXX: 'glibc-random em++' })).toBe(expected);
    });
});

const DRAWS = '#include <stdio.h>\n#include <stdlib.h>\nint main(void) { printf("%d\\n", rand()); }';
const FIRST = glibcModel(1, 1)[0];

describe('the output', () => {
  for (const [name, type, isInstalled, ...flags] of [
    ['draws.js', 'commonjs', true],
    ['draws.js', 'module', true],
    ['draws.js', 'commonjs', false, '-sMEMORY64=0'],
    ['draws.mjs', 'module', true],
    ['draws.mjs', 'commonjs', false],
  ]) {
    const where = `a package of type ${type} ${isInstalled ? 'with' : 'without'} glibc-random`;
    testWithEmcc(`${name} runs from any folder, in ${where}`, () => {
      const cwd = folderWith(
        { 'draws.c': DRAWS, 'package.json': JSON.stringify({ type }) },
        isInstalled ? consumer() : scratch(),
      );
      emcc(['-O1', ...flags, 'draws.c', '-o', name], { cwd });
      expect(output(process.execPath, [join(cwd, name)], { cwd: scratch() })).toBe(`${FIRST}\n`);
    });
  }

  testWithEmcc('runs as the test of a configure script', () => {
    const cwd = folderWith({ 'conftest.c': DRAWS }, scratch());
    emcc(['conftest.c', '-o', 'conftest'], { cwd });
    expect(output('./conftest', [], { cwd })).toBe(`${FIRST}\n`);
  });

  const SHARED = `#include <stdlib.h>
    static char state[64];
    int draw(void) { return rand(); }
    double draw48(void) { return drand48(); }
    void own_state(void) { initstate(7, state, sizeof state); }
    void *grow(void) { return malloc(200 << 20); }`;
  const exported = '-sEXPORTED_FUNCTIONS=_draw,_draw48,_own_state,_grow';
  const USE = `load().then((c) => {
    const seen = [];
    lib.srand(42), seen.push(c._draw(), lib.rand(), c._draw());
    lib.unrankRand(-3), seen.push(c._draw(), Number(lib.rankRand(42)));
    c._own_state(), seen.push(lib.rand(), c._draw());
    c._grow(), seen.push(lib.rand(), c._draw());
    lib.seedParallel(7, 1, 4), c._grow(), seen.push(c._draw());
    lib.srand48(1), seen.push(c._draw48(), lib.drand48());
    console.log(seen.join(' '));
  });`;
  const expected = () => {
    const cwd = folderWith({
      'real.c': `#include <stdio.h>\n${SHARED}\nint main(void) { own_state(); for (int i = 0; i < 5; i++) printf(" %d", rand());
        srand48(1); printf(" %.17g", drand48()); printf(" %.17g", drand48()); }`,
    });
    const [first, second, third] = glibcModel(42, 3);
    return [
      first,
      second,
      third,
      first,
      1,
      ...output('sh', ['-c', 'gcc real.c && ./a.out'], { cwd }).trim().split(' ').map(Number),
    ].join(' ');
  };

  for (const [what, user, text, ...flags] of [
    [
      'an ES module',
      'use.mjs',
      "import * as lib from 'glibc-random'; import load from './c.mjs';",
      '-o',
      'c.mjs',
    ],
    [
      'CommonJS',
      'use.cjs',
      "const lib = require('glibc-random'), load = require('./c.cjs');",
      '-sMODULARIZE',
      '-o',
      'c.cjs',
    ],
  ])
    testWithEmcc(`shares the streams with ${what}, also after initstate and as the memory grows`, () => {
      const cwd = folderWith({ 'shared.c': SHARED, [user]: text + USE });
      emcc(['-O2', 'shared.c', exported, ...flags], { cwd });
      expect(output(process.execPath, [user], { cwd }).trim()).toBe(expected());
    });

  (NO_CHROMIUM ? testIf(false, NO_CHROMIUM) : testWithEmcc)('runs in a page that Vite bundles', async () => {
    const root = folderWith({
      'index.html': '<script type="module" src="./page.js"></script>',
      'page.js': `import { rankRand } from 'glibc-random'; import run from './gas.mjs';
        const lines = [];
        run({ arguments: ['600'], print: (line) => lines.push(line.replaceAll(' ', '_')) })
          .then(() => { document.title = JSON.stringify({ lines, hasDrawn: rankRand(1924) > 600 }); });`,
    });
    const source = join(ROOT, 'examples/gas.c');
    emcc(['-O2', source, '-sENVIRONMENT=web', '-o', 'gas.mjs'], { cwd: root });
    output('gcc', ['-O2', source, '-lm'], { cwd: root });
    const lines = output('./a.out', ['600'], { cwd: root }).replaceAll(' ', '_').trimEnd().split('\n');
    expect(await inBundledPage(root)).toEqual({ lines, hasDrawn: true });
  });
});

describe('what would differ', () => {
  testWithEmcc('is warned of, with the file that shows it', () => {
    const cwd = folderWith({
      'odd.cc': `#include <cmath>\n#include <complex.h>\n#include <unordered_map>
        int main(int n, char **) { std::unordered_map<int, int> map{{n, n}}; return j0(n) + exp(n) + logl(n) + map[2]; }`,
    });
    expect(emcc(['-O1', '-ffast-math', '-march=native', '-c', 'odd.cc'], { cwd })).toEqual([
      expect.stringMatching(/^with -ffast-math/),
      expect.stringMatching(/^-march=native is left out/),
    ]);
    expect(emcc(['-O1', 'odd.cc'], { cwd })).toEqual([
      expect.stringMatching(/^odd: calls j0, which this package lacks/),
      expect.stringMatching(/^odd: computes with long double/),
      expect.stringMatching(/^odd: uses an unordered map/),
    ]);
  });

  testWithEmcc('is not imagined in an unoptimised distribution', () => {
    expect(emcc([join(ROOT, 'examples/epidemic.cc')], { cwd: scratch() })).toEqual([]);
  });

  testWithEmcc("a compiler's error is passed on, and nothing is left behind", () => {
    const [cwd, TMPDIR] = [
      folderWith({ 'bad.c': 'int main(void) { return missing; }' }, scratch()),
      scratch(),
    ];
    const { status, err } = run(CLI, ['emcc', 'bad.c'], { cwd, env: { TMPDIR } });
    expect([status, readdirSync(cwd), readdirSync(TMPDIR)]).toEqual([1, ['bad.c'], []]);
    expect(err).toContain("undeclared identifier 'missing'");
  });
});

describe('with stand-ins for the tools', () => {
  const EMCC =
    'case "$*" in --version) echo "emcc 4.0.9";; *probe.cc) echo "error: no fit" >&2; exit 1;; *) echo "$@";; esac';
  const GXX = 'case "$1" in -dump*) echo $VERSION;; *) echo \'# 1 "/inc/bits/stl_algo.h"\';; esac';

  function answerTo(line, tools) {
    const scripts = Object.entries(tools).map(([name, text]) => [`bin/${name}`, `#!/bin/sh\n${text}\n`]);
    const cwd = folderWith(Object.fromEntries(scripts), scratch());
    for (const [name] of scripts) chmodSync(join(cwd, name), 0o755);
    const own = { PATH: join(cwd, 'bin'), XDG_CACHE_HOME: scratch(), EM_BINARYEN_ROOT: cwd };
    return run(process.execPath, [CLI, ...line.split(' ')], { cwd, env: own });
  }

  test.each([
    ['emcc a.c', {}, /emcc was not found. Install Emscripten/],
    ['emcc a.c', { emcc: 'echo "emcc 3.1.6"' }, /version 3.1.6, and 4.0 or later is needed. Install/],
    [
      'emcc a.c',
      { emcc: EMCC, 'wasm-opt': 'echo "version 117"' },
      /Binaryen 121 .* has 117.*EM_BINARYEN_ROOT/,
    ],
    ['emcc -pthread a.c', {}, /-pthread is refused, since each thread/],
    ['emcc -c -fopenmp a.c', {}, /-fopenmp is refused/],
    ['emcc -s USE_PTHREADS=1 a.c', {}, /USE_PTHREADS is refused/],
    ['emcc a.c -o a.html', {}, /must be JavaScript/],
    ['em++ -c a.cc', { 'em++': EMCC }, /g\+\+, which was not found.*--keep-libcxx/],
    [
      'em++ -c a.cc',
      { 'em++': EMCC, 'g++': `VERSION=9.4.0; ${GXX}` },
      /g\+\+ 9.4.0 and Emscripten 4.0.9 do not fit.*no fit.*--keep-libcxx/,
    ],
    [
      'em++ -c a.cc',
      { 'em++': 'echo 4.0.9', 'g++': `VERSION=16.1.0; ${GXX}` },
      /g\+\+ 16.1.0 and Emscripten 4.0.9 do not fit/,
    ],
  ])('%s is refused with its reason (%#)', (line, tools, message) => {
    expect(answerTo(line, tools)).toMatchObject({ status: 2, out: '', err: expect.stringMatching(message) });
  });

  test("--keep-libcxx goes on with a warning, and the user's flags come after ours", () => {
    const { status, out, err } = answerTo('em++ --keep-libcxx -ffp-contract=on -c a.cc', { 'em++': EMCC });
    expect([status, out, err]).toEqual([
      0,
      expect.stringMatching(/-ffp-contract=off .* -ffp-contract=on -c a.cc\n$/),
      expect.stringContaining('give other values'),
    ]);
  });
});
