import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { inBundledPage, NO_CHROMIUM } from '../support/chromium.js';
import { glibcModel } from '../support/models.js';
import { NO_LIBM, testWithLibm } from '../support/reference.js';
import { consumer, output, ROOT, run, scratch, tsx } from '../support/run.js';
import { ON_THREE_RANKS, testIf, testWithGcc, which } from '../support/tools.js';

function compile(source) {
  const program = join(scratch(), 'program');
  const compiler = source.endsWith('.cc') ? ['g++', '-std=c++11'] : ['gcc'];
  output(compiler[0], [
    ...compiler.slice(1),
    '-O2',
    '-ffp-contract=off',
    `examples/${source}`,
    '-o',
    program,
    '-lm',
  ]);
  return program;
}

for (const source of [
  'ising.c',
  'percolation.cc',
  'gas.c',
  'rotors.c',
  'epidemic.cc',
  'genetic.cc',
  'predators.c',
]) {
  testWithLibm(`the port of ${source} prints the same`, () => {
    const expected = output(compile(source), []);
    expect(expected.split('\n').length).toBeGreaterThan(8);
    expect(tsx([`examples/${source.replace(/\.\w+$/, '.ts')}`])).toBe(expected);
  });
}

for (const [name, standIns] of [
  ['gas', 'Math'],
  [
    'rotors',
    "Object.fromEntries(['sin', 'cos', 'exp', 'log', 'pow', 'sqrt'].map((name) => [name + 'f', (...args) => Math.fround(Math[name](...args))]))",
  ],
]) {
  testWithLibm(`the same port of ${name}.c on Math's functions ends somewhere else`, () => {
    const port = readFileSync(`examples/${name}.ts`, 'utf8');
    const cwd = consumer();
    writeFileSync(
      join(cwd, 'port.ts'),
      port.replace(
        /import (\{.*\}) from 'glibc-random\/math'/,
        `const $1 = { M_PI: Math.PI, __proto__: ${standIns} }`,
      ),
    );
    const last = (text) => Number(text.trim().split(' ').at(-1));
    const [inC, onMath] = [last(output(compile(`${name}.c`), [])), last(tsx(['port.ts'], { cwd }))];
    expect(Math.abs(onMath / inC - 1)).toBeGreaterThan(1e-3);
  });
}

testWithLibm("the tour's chaotic loop ends as its C form does, and on Math.exp it does not", () => {
  const [, loop] = /In C: (.*) \*\//.exec(readFileSync('examples/tour.ts', 'utf8'));
  const cwd = scratch();
  writeFileSync(
    join(cwd, 'loop.c'),
    `#include <math.h>\n#include <stdio.h>\n#include <stdlib.h>\nint main(void) { double x; int i; ${loop} }`,
  );
  output('gcc', ['loop.c', '-lm'], { cwd });
  const ends = tsx(['examples/tour.ts'])
    .split('\n')
    .slice(0, 2)
    .map((line) => line.split(' ').at(-1));
  expect(ends.map((end) => end === output('./a.out', [], { cwd }))).toEqual([true, false]);
});

testWithGcc("the walk prints the same, and each language resumes the other's checkpoint", () => {
  const program = compile('walk.c');
  const [inC, inTypeScript] = [(file) => output(program, [file]), (file) => tsx(['examples/walk.ts', file])];
  const [pure, mixed] = [join(scratch(), 'pure'), join(scratch(), 'mixed')];
  const expected = [inC(pure), inC(pure), inC(pure)];
  expect(expected[2]).toMatch(/^run 3/);
  expect([inTypeScript(mixed), inC(mixed), inTypeScript(mixed)]).toEqual(expected);
});

testIf(!NO_CHROMIUM && !NO_LIBM && which('gcc'), NO_CHROMIUM ?? NO_LIBM ?? 'needs gcc')(
  'the page shows the bytes and the status of the C program, and plots them',
  async () => {
    const program = compile('predators.c');
    await inBundledPage(join(ROOT, 'examples/page'), async (tab) => {
      for (const input of ['<b>7', '7 500 300']) {
        const { status, out, err } = run(program, [], { input });
        await tab.fill('input', input);
        await tab.click('button');
        await expect
          .poll(() => tab.textContent('output'), { timeout: 30_000 })
          .toBe(`ended with status ${status}`);
        expect(await tab.textContent('pre')).toBe(out + err);
      }
      await expect
        .poll(async () => (await tab.getAttribute('polyline', 'points')).split(' ').length)
        .toBeGreaterThan(50);
    });
  },
);

test('the splitting simulation tallies the same depth-first, breadth-first and on workers', () => {
  const tallies = tsx(['examples/splitting.ts']).match(/\{.*\}/g);
  expect(tallies).toEqual([tallies[0], tallies[0], tallies[0]]);
  expect(Number(/particles: (\d+)/.exec(tallies[0])[1])).toBeGreaterThan(400);
});

for (const [where, launcher, flags] of [
  ['under mpirun', ['mpirun', ...ON_THREE_RANKS], []],
  ['on threads', [], ['--threads', '3']],
]) {
  testIf(launcher.length === 0 || which('mpirun'), 'needs mpirun')(
    `the bucket sort ${where} gives the serial result`,
    () => {
      const cwd = scratch();
      const [program, ...args] = [
        ...launcher,
        process.execPath,
        join(ROOT, 'examples/bucket-sort.js'),
        ...flags,
      ];
      output(program, args, { cwd });
      const sorted = [0, 1, 2].map((rank) => readFileSync(join(cwd, `sorted.${rank}`), 'utf8')).join('');
      expect(sorted).toBe(
        `${glibcModel(42, 100_000)
          .sort((a, b) => a - b)
          .join('\n')}\n`,
      );
    },
  );
}

test('both ways to estimate pi in a cube come within four standard errors', () => {
  const errors = tsx(['examples/pi-cube.ts'])
    .match(/3\.\d+/g)
    .map((estimate) => Math.abs(estimate - Math.PI) < 0.0085);
  expect(errors).toEqual([true, true]);
});

test('the tour seeds, jumps, rolls back and splits', () => {
  const out = tsx(['examples/tour.ts']);
  expect(out).toContain('1000000000000000006');
  expect(out).toMatch(new RegExp(`roll back.* ${glibcModel(42, 3).join(' ')}\n`));
  expect(
    out
      .match(/^rank .*/gm)
      .flatMap((line) => line.match(/\d{5,}/g))
      .map(Number),
  ).toEqual(glibcModel(42, 7));
});
