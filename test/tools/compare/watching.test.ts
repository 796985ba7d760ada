// Seeds, C++'s engines, the ways to print, --strict, and programs that do not end.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { cflags, workshop } from '../../support/compare.js';
import { CLI, ENV, scratch } from '../../support/run.js';
import { testWithGcc } from '../../support/tools.js';

const shop = workshop();
const C_HEADERS = ['dlfcn', 'math', 'stdarg', 'stdio', 'stdlib', 'time']
  .map((name) => `#include <${name}.h>\n`)
  .join('');
const inC = (body, flags?) =>
  shop.compile('sim.c', `${C_HEADERS}#line 1\nint main(int n, char **v) {\n${body}\n}`, flags);
const inCxx = (body, flags = cflags()) =>
  shop.compile(
    'plus.cc',
    `#include <iostream>\n#include <random>\nusing namespace std;\n#line 1\nint main() {\n${body}\n}`,
    ['-O2', ...flags],
  );
const IMPORTS = `import * as g from 'glibc-random'; import * as std from 'glibc-random/std'; import { createEngine } from 'glibc-random/engines'; import { printf } from 'glibc-random/stdio'; const { rand, srand } = g;`;
const inJs = (body) => shop.port('sim.js', `${IMPORTS}\n${body}`);

describe('--seed', () => {
  const runs = (seed, loop) => `for (${loop} r = 0; r < 3; r++) { srand(${seed}); printf("%d\\n", rand()); }`;

  testWithGcc('keeps the distances between seeds, and tells of those that it replaced', () => {
    const c = inC(runs('100 + r', 'int'));
    expect(shop.json(c, inJs(runs('100', 'let')), ['--seed', '7'])).toMatchObject({
      status: 1,
      outputLine: 2,
      cause: 'seed',
      sure: true,
    });
    expect(shop.json(c, inJs(runs('200 + r', 'let')), ['--seed', '7'])).toMatchObject({
      ok: true,
      notes: [expect.stringContaining('the seed 100')],
    });
    expect(
      shop.json(inC(runs('time(0) + 5 * r', 'int')), inJs(runs('Date.now() / 1000 + 5 * r', 'let')), [
        '--seed',
        '7',
      ]).ok,
    ).toBe(true);
  });

  testWithGcc("reaches createEngine, and says that it does not reach erand48's array", () => {
    const c = inC(
      'srand(time(0)); unsigned short x[] = {1, 2, 3}; printf("%d\\n", rand()); printf("%f\\n", erand48(x));',
    );
    const port = inJs(
      "printf('%d\\n%f\\n', createEngine('glibc', { seed: Date.now() }).next(), g.erand48(Uint16Array.of(1, 2, 3)));",
    );
    expect(shop.json(c, port, ['--seed', '7'])).toMatchObject({
      ok: true,
      notes: [expect.stringContaining('erand48')],
    });
  });

  testWithGcc('forces random_device, with or without the flags', () => {
    const body =
      'random_device device; mt19937 a(device()), b(device()); minstd_rand c(5);\ncout << a() << " " << b() << " " << c() << endl;';
    const port = inJs(
      "const device = new std.random_device(), [a, b] = [0, 1].map(() => new std.mt19937(device.draw()));\nprintf('%u %u %u\\n', a.draw(), b.draw(), new std.minstd_rand(5).draw());",
    );
    expect(shop.json(inCxx(body), port)).toMatchObject({
      cause: 'seed',
      advice: expect.stringContaining('--seed'),
    });
    expect(shop.json(inCxx(body), port, ['--seed', '7'])).toMatchObject({ ok: true, notes: [] });
    expect(shop.json(inCxx(body, []), port, ['--seed', '7'])).toMatchObject({
      ok: true,
      notes: [expect.stringContaining('--cflags')],
    });
  });
});

describe("C++'s engines", () => {
  const body = (engine) =>
    `ios::sync_with_stdio(false); ${engine} gen(42), copy; copy = gen; gen.discard(10); uniform_int_distribution<> die(1, 6);\nfor (int i = 0; i < 900; i++) {\nint a = die(gen);\nint b = die(gen);\ncout << a << b << string(1500, '.') << "\\n";\n}`;
  const port = (engine, seed, slip) =>
    inJs(
      `const gen = new std.${engine}(${seed}), die = new std.uniform_int_distribution(1, 6); gen.discard(10);\nfor (let i = 0; i < 900; i++) {\n${slip}\nconst a = die.draw(gen);\nconst b = die.draw(gen);\nstd.cout.print(std.int(a), std.int(b), '.'.repeat(1500), '\\n');\n}`,
    );

  for (const engine of ['mt19937', 'mt19937_64', 'default_random_engine']) {
    testWithGcc(`another seed and an extra draw on ${engine} are found`, () => {
      const c = inCxx(body(engine), [
        ...cflags(),
        ...(engine === 'mt19937' ? ['-std=c++11', '-no-pie'] : ['-std=c++20']),
      ]);
      expect(shop.json(c, port(engine, 42, ''), ['--strict'])).toMatchObject({
        ok: true,
        notes: [],
      });
      expect(shop.json(c, port(engine, 43, ''))).toMatchObject({
        cause: 'seed',
        sure: true,
        c: expect.arrayContaining(['plus.cc:2']),
      });
      const report = shop.json(c, port(engine, 42, 'if (i === 500) gen.draw();'));
      expect([report.cause, report.port[0], report.c[0], report.draw]).toEqual([
        'draws',
        'sim.js:4',
        'plus.cc:4',
        1011,
      ]);
    });
  }

  testWithGcc('without the flags, a note asks for them, and no draw is blamed', () => {
    const report = shop.json(
      inCxx(body('mt19937'), ['-g']),
      port('mt19937', 42, "if (i === 5) printf('hello\\n');"),
    );
    expect(report).toMatchObject({
      cause: 'unknown',
      sure: false,
      notes: [expect.stringContaining('--cflags')],
    });
  });
});

describe('equal text', () => {
  testWithGcc('with other seeds or counts of draws gets a note, and --strict makes that a difference', () => {
    const c = inC('srand(3);\nprintf("%d\\n", rand() % 1);');
    for (const [body, note, cause] of [
      ["srand(4);\nprintf('%d\\n', rand() % 1);", 'C used the seed 3, and the port the seed 4', 'seed'],
      ["srand(3);\nprintf('%d\\n', rand() % 1);\nrand();", 'C made 1 draws, and the port 2', 'draws'],
    ]) {
      expect(shop.json(c, inJs(body))).toMatchObject({ status: 0, notes: [expect.stringContaining(note)] });
      expect(shop.json(c, inJs(body), ['--strict'])).toMatchObject({ status: 1, cause });
    }
  });

  testWithGcc('hides other doubles, which --strict finds', () => {
    const c = inC(
      'double sum = 0;\nfor (int i = 0; i < 99; i++) {\nsum += rand() / 3.0 * 7.1;\nfprintf(stderr, "%f\\n", clock() / 1e6), printf("%d %.3e\\n", i, sum);\n}',
    );
    const port = (term) =>
      inJs(`let sum = 0;\nfor (let i = 0; i < 99; i++) {\nsum += ${term};\nprintf('%d %.3e\\n', i, sum);\n}`);
    expect(shop.json(c, port('rand() / 3 * 7.1'), ['--strict'])).toMatchObject({
      ok: true,
      notes: [expect.stringMatching(/^stderr/)],
    });
    expect(shop.json(c, port('rand() * 7.1 / 3')).ok).toBe(true);
    expect(shop.json(c, port('rand() * 7.1 / 3'), ['--strict'])).toMatchObject({
      status: 1,
      cause: 'arithmetic',
      port: ['sim.js:4'],
    });
    expect(shop.text(c, port('rand() * 7.1 / 3'), ['--strict']).out).toMatch(
      /the unrounded values differ:\n.*\n.*\n.*\n {2}C had [\d.]+, and the port [\d.]+\./,
    );
  });
});

describe('programs of other kinds', () => {
  const tie = inJs.bind(null, "const x = rand() % 1 + 0.25;\nconsole.log('x');\nconsole.log(x.toFixed(1));");

  testWithGcc('one that opens /dev/stdout, and one whose main is void', () => {
    const c = shop.compile(
      'void.c',
      `${C_HEADERS}void main() { FILE *f = fopen("/dev/stdout", "w"); fprintf(f, "%d\\n", rand()); }`,
      ['-O0', '-w'],
    );
    expect(shop.json(c, inJs("printf('%d\\n', rand());"))).toMatchObject({
      status: 0,
      notes: [expect.stringContaining('ended with status 11')],
    });
    expect(shop.json(c, inJs("printf('%d\\n', rand() + 1);")).status).toBe(1);
    expect(shop.json(inC('puts("a"), fflush(stdout), abort();'), 'echo a')).toMatchObject({
      status: 2,
      err: expect.stringContaining('failed with'),
    });
    expect(shop.json(inC('return 1;'), 'echo a').status).toBe(2);
  });

  testWithGcc('one that is fortified, or optimised at link time', () => {
    const source = `${C_HEADERS}#line 1\nvoid say(const char *format, ...) { va_list list; va_start(list, format); vprintf(format, list); }\nint main() {\nchar text[9]; say("x\\n"); snprintf(text, 9, "%.1f", rand() % 1 + 0.25);\nsay("%s\\n", text);\n}`;
    for (const flags of [
      ['-Os', '-D_FORTIFY_SOURCE=2'],
      ['-O2', '-flto'],
    ]) {
      const report = shop.json(shop.compile('say.c', source, ['-g', ...flags]), tie());
      expect(report).toMatchObject({
        cause: 'format',
        sure: true,
        c: ['say.c:1', 'say.c:4'],
        port: ['sim.js:4'],
      });
    }
  });

  testWithGcc('one that gets libm through dlopen alone', () => {
    shop.compile('plugin.c', '#include <math.h>\ndouble grow(double x) { return exp(x); }', [
      '-shared',
      '-fPIC',
    ]);
    const c = inC(
      'double (*grow)(double) = dlsym(dlopen("./plugin", RTLD_NOW), "grow");\nprintf("%f\\n", grow(rand() % 2));',
      ['-g', '-Wl,--as-needed'],
    );
    expect(shop.json(c, inJs("printf('%f\\n', rand() % 2);"))).toMatchObject({
      status: 1,
      c: ['sim.c:3'],
      notes: [],
    });
  });

  testWithGcc('a port that loads nothing of the package is followed, if C draws nothing', () => {
    const report = shop.json(
      inC('double x = n / 7.0;\nx = x * x + 0.3;\nprintf("%.5f\\n", x);'),
      shop.port(
        'bare.cjs',
        'let x = (process.argv.length - 1) / 7;\nx = x * x - 0.3;\nconsole.log(x.toFixed(5));',
      ),
    );
    expect(report).toMatchObject({ cause: 'arithmetic', c: ['sim.c:3'], port: ['bare.cjs:2'] });
  });
});

describe('the time is bounded', () => {
  testWithGcc('a port that draws for ever is stopped', () => {
    const report = shop.json(
      inC('puts("a");\nwhile (rand() % 9);\nputs("b");'),
      inJs("printf('a\\n');\nwhile (rand() % 9 + 1);\nprintf('b\\n');"),
    );
    expect(report).toMatchObject({
      status: 1,
      outputLine: 2,
      message: expect.stringContaining('the port was stopped'),
    });
    expect(report.port[0]).toBe('sim.js:3');
  });

  testWithGcc('a wait is explained, also in a pipe, and --timeout ends it', () => {
    const { status, err } = shop.text(inC('puts("a");'), inJs('for (;;);'), ['--timeout', '12']);
    expect([status, err]).toEqual([
      2,
      expect.stringMatching(
        /the port is still running.*--timeout.*\n.*time ran out after 0 equal lines, with the port/,
      ),
    ]);
  });

  testWithGcc('the line that differs is printed while the programs still run', async () => {
    const child = spawn(
      process.execPath,
      [
        CLI,
        'compare',
        '--c',
        'echo a; sleep 60',
        '--port',
        `echo $$ > ${shop.cwd}/port.pid; echo b; exec sleep 60`,
      ],
      { cwd: shop.cwd, env: { ...ENV, ...shop.env } },
    );
    const [text] = await once(child.stdout, 'data');
    expect(String(text)).toBe('The outputs differ at line 1:\n  C:    a\n  port: b\n        ^\n');
    expect(process.kill(Number(shop.read('port.pid')), 0)).toBe(true);
    await once(child, 'exit');
  });
});

testWithGcc('a cached library that is empty, or that another compiler built, is not used', () => {
  const env = { XDG_CACHE_HOME: scratch() };
  const folder = join(env.XDG_CACHE_HOME, 'glibc-random');
  const [c, port] = [
    inC('srand(1234);\nprintf("%d\\n", rand());'),
    inJs("srand(5);\nprintf('%d\\n', rand());"),
  ];
  shop.write('broken-cc', '#!/bin/sh\nexec gcc -Dsrand=unwatched "$@"\n');
  chmodSync(join(shop.cwd, 'broken-cc'), 0o755);
  expect(shop.json(c, port, [], { env: { ...env, CC: './broken-cc' } }).message).toContain('C used no seed');
  expect(shop.json(c, port, [], { env }).message).toBe('C used the seed 1234, and the port the seed 5');
  for (const name of readdirSync(folder)) writeFileSync(join(folder, name), '');
  expect(shop.json(c, port, [], { env }).message).toBe('C used the seed 1234, and the port the seed 5');
});
