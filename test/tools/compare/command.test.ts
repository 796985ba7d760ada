import { chmodSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { workshop } from '../../support/compare.js';
import { CLI, peakMegabytes, run, scratch } from '../../support/run.js';
import { testWithGcc } from '../../support/tools.js';

const shop = workshop();
const inC = (body, flags?, name = 'sim.c') =>
  shop.compile(
    name,
    `#include <pthread.h>\n#include <stdio.h>\n#include <stdlib.h>\n#include <time.h>\n${body}`,
    flags,
  );
const inMain = (body, flags?) => inC(`int main(void) {\n${body}\n}`, flags);
const inJs = (body) =>
  shop.port('sim.cjs', `const g = require('glibc-random'), { rand, srand } = g;\n${body}`);

const DICE =
  'srand(3);\nfor (int i = 0; i < 50; i++) {\nint first = rand() % 6;\nint second = rand() % 100;\nprintf("%d %d\\n", first, second);\n}';
const dice = (slip = '') =>
  inJs(
    `srand(3);\nfor (let i = 0; i < 50; i++) {\n${slip}\nconst first = rand() % 6;\nconst second = rand() % 100;\nconsole.log(first + ' ' + second);\n}`,
  );
const SLIP = 'if (i === 20) rand();';

describe('the report', () => {
  testWithGcc('counts the lines of an equal run', () => {
    expect(shop.text(inMain(DICE), dice())).toMatchObject({
      status: 0,
      out: 'ok: all 50 lines are equal. Each command ran once.\n',
      err: '',
    });
  });

  testWithGcc('marks the difference, and shows the cause, both sources and what to change', () => {
    const { status, out } = shop.text(inMain(DICE), dice(SLIP));
    expect(status).toBe(1);
    expect(out).toMatch(
      /^The outputs differ at line 21:\n {2}C: {4}\d \d+\n {2}port: \d \d+\n +\^\nSuspect \(draws\): .* at draw 41\./,
    );
    expect(out).toMatch(
      /sim\.c:8 +\| sim\.cjs:4\n +int first = rand\(\) % 6; +\| +if \(i === 20\) rand\(\);/,
    );
    expect(out).toMatch(/What to check: .*\nEach command ran \d times\.\n$/s);
  });

  test('shows an output that ends early, and keeps control characters off the terminal', () => {
    const { status, out } = shop.text("printf 'a\\n\\033[2Jb\\n'", 'echo a');
    expect([status, out.includes('\x1b')]).toEqual([1, false]);
    expect(out).toMatch(/line 2:\n.*u001b\[2Jb\n.*the output ends here/);
  });

  test.each([
    ['true', 'true', /neither command printed anything/],
    ['echo a; exit 3', 'echo a; echo b', /the C program failed with status 3/],
    ['echo a', 'echo a; echo boom >&2; exit 1', /the port failed with status 1.*\nboom/],
    ['./missing', 'echo a', /the C program failed with status 127/],
  ])('%s against %s is no pass', (c, port, message) => {
    expect(shop.json(c, port)).toMatchObject({ status: 2, ok: false, err: expect.stringMatching(message) });
  });
});

describe('causes', () => {
  testWithGcc('a seed from the clock is named, and --seed forces one on both', () => {
    const c = inMain(
      'srand(time(NULL));\nsrand48(time(NULL));\nprintf("%d\\n", rand());\nprintf("%ld\\n", lrand48());',
    );
    const port = inJs(
      'srand(Date.now() / 1000 + 5 | 0);\nconsole.log(String(rand()));\nconsole.log(String(new g.Rand48(7).next()));',
    );
    expect(shop.json(c, port)).toMatchObject({
      cause: 'seed',
      advice: expect.stringContaining('--seed'),
      c: ['sim.c:6', 'sim.c:8'],
      port: ['sim.cjs:2', 'sim.cjs:3'],
    });
    expect(shop.json(c, port, ['--seed', '42']).ok).toBe(true);
    expect(shop.json(`${c} | head -1`, 'echo 71876166', ['--seed', '42']).ok).toBe(true);
  });

  testWithGcc('toFixed on a tie, and the default form of a number, are a matter of format', () => {
    const c = inMain('printf("%.1f\\n", rand() % 1 + 0.25);');
    for (const printed of ['(rand() % 1 + 0.25).toFixed(1)', 'String(rand() % 1 + 0.25)'])
      expect(shop.json(c, inJs(`console.log(${printed});`))).toMatchObject({
        cause: 'format',
        c: ['sim.c:6'],
        port: ['sim.cjs:2'],
      });
  });

  testWithGcc('draws as the arguments of one call are named', () => {
    const c = inMain('printf("%d %d\\n", rand(), rand());');
    const report = shop.json(c, inJs("require('glibc-random/stdio').printf('%d %d\\n', rand(), rand());"));
    expect(report).toMatchObject({
      cause: 'draws',
      message: expect.stringContaining('right to left'),
    });
  });

  testWithGcc('Math.random, and a draw of another family, are named', () => {
    const c = inMain('printf("%f\\n", drand48());');
    expect(shop.json(c, inJs('console.log(Math.random().toFixed(6) + 1);')).message).toMatch(
      /drand48\(\) in C, but Math.random\(\)/,
    );
    expect(shop.json(c, inJs('console.log((rand() / 2 ** 31).toFixed(6));')).message).toMatch(/but rand\(\)/);
  });

  testWithGcc('where no slip is seen, the stretch of draws is given', () => {
    const port = inJs(
      "srand(3);\nfor (let i = 0; i < 50; i++) {\nconst first = rand() % 6;\nconst second = rand() % 100;\nconsole.log(first + ' ' + (second + (i > 9)));\n}",
    );
    expect(shop.json(inMain(DICE), port)).toMatchObject({
      cause: 'unknown',
      outputLine: 11,
      message: expect.stringContaining('draws 21 to 22'),
    });
  });

  testWithGcc('every function of both families is watched, and gives what it gives unwatched', () => {
    const calls = [
      'random()',
      'rand_r(cell)',
      'lrand48()',
      'mrand48()',
      'nrand48(x)',
      'jrand48(x)',
      'drand48() > 0.5',
      'erand48(x) > 0.5',
    ];
    const c = inMain(
      `unsigned cell[] = {9}; unsigned short x[] = {1, 2, 3}; char state[64]; initstate(8, state, 64); seed48(x);\n${calls.map((call) => `printf("%ld\\n", (long)(${call}));`).join('\n')}\nputs("end");`,
    );
    const port = inJs(
      `const cell = Uint32Array.of(9), x = Uint16Array.of(1, 2, 3); g.initstate(8, new Uint8Array(64)); g.seed48(x);\n${calls.map((call) => `console.log(String(+(g.${call})));`).join('\n')}\nconsole.log('stop');`,
    );
    expect(shop.json(c, port)).toMatchObject({ cause: 'unknown', outputLine: 9, draw: 8 });
  });

  testWithGcc('C++ that prints with cout is followed', () => {
    const source =
      '#include <iostream>\nint main() {\nsrand(3);\nfor (int i = 0; i < 50; i++) {\nint first = std::rand() % 6;\nint second = std::rand() % 100;\nstd::cout << first << " " << second << std::endl;\n}\n}';
    const report = shop.json(inC(source, undefined, 'plus.cc'), dice(SLIP));
    expect([report.cause, report.c[0], report.port[0]]).toEqual(['draws', 'plus.cc:9', 'sim.cjs:4']);
  });
});

describe('options', () => {
  test('--ignore leaves out lines, and may be repeated', () => {
    const commands = ["printf 'took 1 s\\na\\n'", "printf 'a\\ntook 2 s\\nnode\\n'"];
    expect(shop.json(...commands, ['--ignore', '^took', '--ignore', 'e$'])).toMatchObject({
      ok: true,
      lines: 1,
    });
    expect(shop.text(...commands, ['--ignore', '('])).toMatchObject({
      status: 2,
      err: expect.stringContaining('--ignore'),
    });
  });

  test('--input gives both the file, or our own stdin', () => {
    shop.write('input.txt', 'a\nb\n');
    expect(shop.json('cat', 'cat', ['--input', 'input.txt']).lines).toBe(2);
    expect(shop.json('cat', 'cat', ['--input', '-'], { input: 'a\nb\nc\n' }).lines).toBe(3);
    expect(shop.text('cat', 'cat', ['--input', 'none.txt'])).toMatchObject({
      status: 2,
      err: expect.stringContaining('none.txt'),
    });
  });
});

describe('it says what it could not see', () => {
  testWithGcc('without debug information, it gives functions and suggests -g', () => {
    const report = shop.json(inMain(DICE, ['-O2']), dice(SLIP));
    expect(report).toMatchObject({ cause: 'draws', message: expect.stringContaining('-g') });
    expect([report.c[0], report.port]).toEqual([
      expect.stringMatching(/^main at 0x/),
      expect.arrayContaining(['sim.cjs:4']),
    ]);
  });

  testWithGcc('a static binary is compared, and not watched', () => {
    const c = inMain(DICE, ['-O2', '-static']);
    expect(shop.json(c, dice()).ok).toBe(true);
    expect(shop.json(c, dice(SLIP))).toMatchObject({
      status: 1,
      cause: 'unknown',
      outputLine: 21,
      message: expect.stringContaining('-static'),
    });
  });

  testWithGcc('so is a program on a machine with no compiler', () => {
    const options = { env: { CC: 'no-such-compiler', XDG_CACHE_HOME: scratch() } };
    expect(shop.json(inMain(DICE), dice(SLIP), [], options)).toMatchObject({
      outputLine: 21,
      message: expect.stringContaining('no C compiler'),
    });
  });

  testWithGcc('and on another system than Linux', () => {
    shop.write('darwin.cjs', "Object.defineProperty(process, 'platform', { value: 'darwin' });");
    const args = ['-r', './darwin.cjs', CLI, 'compare', '--c', inMain(DICE), '--port', dice(SLIP)];
    expect(run(process.execPath, args, { cwd: shop.cwd }).out).toMatch(/line 21.*only on Linux/s);
  });

  testWithGcc('threads that draw are named', () => {
    const c = inC(
      'void *work(void *none) { printf("%d\\n", rand()); return none; }\nint main(void) { pthread_t thread; rand(); pthread_create(&thread, 0, work, 0); pthread_join(thread, 0); }',
      ['-g', '-pthread'],
    );
    expect(shop.json(c, inJs('console.log(String(rand()));'))).toMatchObject({
      status: 1,
      outputLine: 1,
      message: expect.stringContaining('more than one thread'),
    });
  });
});

describe('what it leaves', () => {
  testWithGcc('a cache that only the user can write, and no other file', () => {
    const [cache, temporary] = [scratch(), scratch()];
    const compared = () =>
      shop.json(inMain(DICE), dice(SLIP), [], { env: { XDG_CACHE_HOME: cache, TMPDIR: temporary } });
    const folder = join(cache, 'glibc-random');
    expect(compared().cause).toBe('draws');
    const kept = readdirSync(folder).map((name) => join(folder, name));
    expect([folder, ...kept].map((path) => statSync(path).mode & 0o777)).toEqual([0o700, 0o700, 0o700]);
    expect(readdirSync(temporary)).toEqual([]);

    // A library in a folder that others can write to is not loaded.
    for (const path of kept) run('truncate', ['-s', '0', path]);
    chmodSync(folder, 0o777);
    expect(compared().cause).toBe('draws');
  });

  test('memory stays flat over 400 MB of output, in lines or in one', () => {
    for (const body of ['yes 0.123456789 | head -c 400M', 'head -c 400M /dev/zero']) {
      shop.write('much', body);
      chmodSync(join(shop.cwd, 'much'), 0o755);
      expect(
        peakMegabytes('compare --c ./much --port ./much', { cwd: shop.cwd, env: shop.env }),
      ).toBeLessThan(200);
    }
  });
});
