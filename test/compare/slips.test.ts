// Planted slips, and faithful ports. test/long/slips.ts plants many more.
import { describe, expect } from 'vitest';
import { example, lineOf, workshop } from '../support/compare.js';
import { testWithLibm } from '../support/reference.js';
import { KINDS, planter } from '../support/slips.js';

describe('a slip planted at a random place is located', () => {
  const plant = planter(1);
  for (const kind of Object.keys(KINDS)) {
    testWithLibm(kind, () => {
      const results = Array.from({ length: 4 }, () => plant(kind));
      expect(results.filter(({ verdict }) => verdict === 'escaped')).toEqual([]);
      expect(results.map(({ verdict }) => verdict)).toContain('located');
    });
  }
});

const shop = workshop();

for (const file of ['gas.c', 'rotors.c', 'ising.c', 'percolation.cc']) {
  testWithLibm(`the port of ${file} passes, after one run`, () => {
    const name = file.replace(/\..*/, '.ts');
    const report = shop.json(shop.compile(file, example(file)), shop.port(name, example(name)));
    expect(report).toMatchObject({ status: 0, ok: true, cause: null, runs: 1 });
  });
}

// gcc merges sin and cos, folds pow(x, 2), hoists exp, and joins the two branches' draws. One line becomes two.
const ORIGINAL = `#include <math.h>
#include <stdio.h>
#include <stdlib.h>
static double uniform(void) { return (rand() + 0.5) / (RAND_MAX + 1.0); }
int main(int argc, char **argv) {
  double x = 0, y = 0, heat = argc + 0.25;
  srand(5);
  for (int step = 1; step <= atoi(argv[1]); step++) {
    double angle = 6 * uniform();
    if (uniform() < exp(-1 / heat)) x += cos(angle) * uniform(); else x -= cos(angle) * uniform();
    y = fmod(1e3 * (pow(sin(angle), 2) + log(uniform())) + 3 * y, 1);
    if (step % 1000 == 0) printf("%d %.17g %.17g\\n", step, x, y);
  }
  printf("mean %.17g\\n", x / 3);
}`;
const PORT = `import { RAND_MAX, rand, srand } from 'glibc-random';
import { cos, exp, log, sin } from 'glibc-random/math';
import { printf } from 'glibc-random/stdio';
const uniform = () => (rand() + 0.5) / (RAND_MAX + 1);
let [x, y, heat] = [0, 0, 2.25];
srand(5);
for (let step = 1; step <= Number(process.argv[2]); step++) {
  const angle = 6 * uniform();
  if (uniform() < exp(-1 / heat)) x += cos(angle) * uniform();
  else x -= cos(angle) * uniform();
  y = (1e3 * (sin(angle) * sin(angle) + log(uniform())) + 3 * y) % 1;
  if (step % 1000 === 0) printf('%d %.17g %.17g\\n', step, x, y);
}
printf('mean %.17g\\n', x / 3);`;

function compareWith(from, to, steps = 3000) {
  const source = PORT.replace(from, to);
  const report = shop.json(
    `${shop.compile('walk.c', ORIGINAL)} ${steps}`,
    `${shop.port('walk.js', source)} ${steps}`,
  );
  return { ...report, planted: lineOf('walk.js', source, to) };
}

testWithLibm('what the compiler did to the calls is no slip, whether or not a later line differs', () => {
  expect(compareWith('', '')).toMatchObject({ ok: true, lines: 4 });
  const report = compareWith('x / 3', 'x * 0.333');
  expect(report).toMatchObject({ status: 1, cause: 'unknown', outputLine: 4, draw: 12_000 });
  expect([report.c, report.port]).toEqual([['walk.c:14'], [report.planted]]);
});

testWithLibm('a call of pow that the compiler folded is named, once it gives other bits', () => {
  const report = compareWith(
    /cos, (.*)sin\(angle\) \* sin\(angle\)/s,
    'pow, cos, $1pow(sin(angle), 2)',
    100_000,
  );
  expect(report).toMatchObject({
    cause: 'math',
    advice: expect.stringContaining('x * x'),
    port: ['walk.js:11'],
  });
});

testWithLibm('a slip long after the first draws is located, through the inlined helper', () => {
  const report = compareWith('const angle', 'if (step === 123456) uniform();\nconst angle', 200_000);
  expect(report).toMatchObject({ cause: 'draws', draw: 4 * 123_455 + 1, outputLine: 124 });
  expect(report.c.slice(0, 2)).toEqual(['walk.c:4', 'walk.c:9']);
  expect(report.port.slice(0, 2)).toEqual(['walk.js:4', 'walk.js:8']);
});

testWithLibm('so is a late call of a Math function', () => {
  const report = compareWith(' log(uniform())', ' (step > 90000 ? Math.log : log)(uniform())', 100_000);
  expect(report.cause).toBe('math');
  expect([report.c[0], report.port[0]]).toEqual(['walk.c:11', report.planted]);
});

testWithLibm('** is suspected where C calls pow', () => {
  const source = example('gas.ts').replace('pow(square, -3)', 'square ** -3');
  const report = shop.json(
    `${shop.compile('gas.c', example('gas.c'))} 200`,
    `${shop.port('gas.ts', source)} 200`,
  );
  expect(report).toMatchObject({ cause: 'math', port: [lineOf('gas.ts', source, '** -3')] });
});

testWithLibm("JavaScript's -0 is a slip only where it changes a result", () => {
  const c = shop.compile(
    'zero.c',
    '#include <math.h>\n#include <stdio.h>\nint main(int n, char **v) {\nprintf("%g\\n", exp(1 - n));\nprintf("%.0f\\n", atan2(1 - n, -1));\n}',
  );
  const port = shop.port(
    'zero.js',
    "import { atan2, exp } from 'glibc-random/math';\nconsole.log(String(exp(-0)));\nconsole.log(atan2(-0, -1).toFixed(0));",
  );
  expect(shop.json(c, port)).toMatchObject({
    cause: 'argument',
    message: expect.stringContaining('atan2(-0, -1)'),
  });
});
