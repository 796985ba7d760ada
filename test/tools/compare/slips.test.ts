// Planted slips, and faithful ports. test/long/ has many more of both.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { expect } from 'vitest';
import { example, lineOf } from '../../support/compare.js';
import { testWithLibm } from '../../support/reference.js';
import { testRightPorts } from '../../support/right-ports.js';
import { stage, TUNED } from '../../support/slips.js';

const { shop, commandsOf } = stage();

testRightPorts({ gas: TUNED.gas, market: TUNED.market }, { shop, commandsOf });

for (const [name, from, to, cause, advice, inC] of [
  [
    'flock',
    'f32(across * across)',
    'across * across',
    'arithmetic',
    'Math.fround around the operation',
    'flock.c:31',
  ],
  ['flock', 'f32(0.45)', 'f32(0.451)', 'arithmetic', 'Copy the constant', 'flock.c:8'],
  ['epidemic', 'Math.trunc(person / TOWN_SIZE)', '(person / TOWN_SIZE)', 'arithmetic', 'Math.trunc'],
  [
    'sketch',
    'Math.imul(bits, 0x7feb352d)',
    '(bits * 0x7feb352d) | 0',
    'arithmetic',
    'past 2^53',
    'sketch.c:13',
  ],
  ['sketch', 'running >>> 27', 'running >> 27', 'arithmetic', ''],
  ['gas', 'log(uniform())', 'Math.log(uniform())', 'math', 'Call log'],
  ['market', 'const whim', 'engine.draw(); const whim', 'draws', 'the same number of times'],
]) {
  testWithLibm(`${to} in ${name} is located, with advice that fits`, () => {
    const pair = TUNED[name];
    const source = readFileSync(pair.port, 'utf8').replace(from, to);
    const report = shop.json(...commandsOf(pair, source));
    expect([report.cause, report.port[0]]).toEqual([cause, lineOf(basename(pair.port), source, to)]);
    expect(report.advice).toContain(advice);
    if (inC !== undefined) expect(report.c[0]).toBe(inC);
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
  expect(report).toMatchObject({ status: 1, cause: 'arithmetic', outputLine: 4, draw: 12_000 });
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
  expect(report.port.slice(0, 2)).toEqual(['walk.js:8', 'walk.js:4']);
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

testWithLibm('a slip that shows only on late data is found by a closer look', () => {
  const report = compareWith('+ 3 * y', '+ 3 * (y > 0.9998 ? 0.9998 : y)', 100_000);
  expect([report.cause, report.port[0], report.runs > 2]).toEqual(['arithmetic', report.planted, true]);
});

const inC = (body) =>
  shop.compile(
    'small.c',
    `#include <math.h>\n#include <stdio.h>\n#include <stdlib.h>\n#line 1\nint main() {\n${body}\n}`,
  );
const inJs = (body) =>
  shop.port(
    'small.js',
    `import { drand48, rand } from 'glibc-random'; import { fmax } from 'glibc-random/math'; import { printf } from 'glibc-random/stdio';\n${body}`,
  );

testWithLibm(
  'neither the arguments of fmax, nor branches that are split otherwise, hide the slip after them',
  () => {
    const c = inC(
      'double s = 0;\nfor (int i = 0; i < 99; i++) {\nif (i % 2) s += fmax(0.25, drand48());\nelse s += fmax(0.25, drand48()) * 2;\n}\n\n\n\nprintf("%f\\n", s / 7);',
    );
    const port = inJs(
      'let s = 0;\nfor (let i = 0; i < 99; i++) {\nif (i % 3) s += fmax(0.25, drand48()) * (2 - i % 2);\nelse s += fmax(0.25, drand48()) * (2 - i % 2);\n}\n\n\n\nprintf("%f\\n", s * 7);',
    );
    const report = shop.json(c, port);
    expect([report.cause, report.port]).toEqual(['arithmetic', ['small.js:10']]);
    expect(report.suspects.map(({ cause }) => cause)).not.toContain('draws');
  },
);

testWithLibm('only the same numbers among the same words are a matter of format', () => {
  const product = shop.json(
    inC('unsigned long x = rand();\nprintf("%lu\\n", x * x);'),
    inJs("const x = rand();\nprintf('%lu\\n', x * x);"),
  );
  expect(product).toMatchObject({
    cause: 'arithmetic',
    sure: false,
    advice: expect.stringContaining('2^53'),
  });
  expect(shop.json(inC('puts("step 0 accepted");'), inJs("printf('step 0 rejected\\n');"))).toMatchObject({
    cause: 'unknown',
    sure: false,
  });
  expect(
    shop.json(inC('printf("%f\\n", sqrt(-rand()));'), inJs("printf('%f\\n', Math.sqrt(-rand()));")).advice,
  ).toContain('-nan');
});

testWithLibm(
  'two counts of draws at an equal line are sure, unless a side keeps its lines until its end',
  () => {
    const c = inC('for (int i = 0; i < 9; i++) printf("%d\\n", rand() % 1 + (i > 5) * rand());');
    const loop = (extra, print) =>
      `const all = [];\nfor (let i = 0; i < 9; i++) { ${extra} ${print}(rand() % 1 + (i > 5) * rand()); }\n`;
    expect(shop.json(c, inJs(loop('rand();', 'console.log')))).toMatchObject({ cause: 'draws', sure: true });
    expect(
      shop.json(
        c,
        inJs(`${loop('', 'all.push')}for (const line of all.toSpliced(3, 0, 'hello')) console.log(line);`),
      ),
    ).toMatchObject({ cause: 'unknown', sure: false });
  },
);
