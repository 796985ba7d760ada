import { drand48, initstate, rand, rankRand, setstate, srand, srand48 } from 'glibc-random';
import * as std from 'glibc-random/std';
import * as io from 'glibc-random/stdio';
import { exit, runProgram } from 'glibc-random/stdlib';
import { describe, expect, test } from 'vitest';
import { glibcModel } from '../../support/models.js';
import { consumer, run } from '../../support/run.js';
import { VECTORS } from '../../support/vectors.js';

const textOf = (files) =>
  Object.fromEntries(Object.entries(files).map(([name, bytes]) => [name, Buffer.from(bytes).toString()]));

describe('runProgram', () => {
  test('gives a program its input and files, and flushes all at the end', async () => {
    const given = Buffer.from('3 4');
    const result = await runProgram(
      () => {
        const [a, b] = io.fscanf(io.fopen('./data/../in', 'r'), '%d %d');
        io.printf('%d é', a * b * std.cin.readInt());
        std.cerr.print('oh');
        new std.ofstream('__proto__').print('never closed');
        const file = io.fopen('in', 'r+');
        [io.fseek(file, 1, io.SEEK_END), io.fputs('!', file), io.fputs('log', io.fopen('out/log', 'a'))];
        return 259;
      },
      { stdin: '10\n', files: { in: given, 'out/log': 'old ' } },
    );
    expect(result).toMatchObject({ status: 3, stdout: '120 é', stderr: 'oh' });
    expect(Object.entries(textOf(result.files))).toEqual([
      ['in', '3 4\0!'],
      ['out/log', 'old log'],
      ['__proto__', 'never closed'],
    ]);
    expect(String(given)).toBe('3 4');
  });

  test('shows it no real file', async () => {
    await expect(runProgram(() => io.fopen('package.json', 'r'))).rejects.toMatchObject({
      code: 'ENOENT',
      message: expect.stringContaining('cannot open "package.json"'),
    });
    await expect(runProgram(() => io.fopen('a', 'wx'), { files: { a: '' } })).rejects.toMatchObject({
      code: 'EEXIST',
    });
  });

  test.each(['built in', "in the caller's buffer"])(
    'starts anew, and puts back a state that is %s, also after an error',
    async (where) => {
      if (where !== 'built in') initstate(1, new Uint8Array(128));
      [srand(42), rand(), srand48(42)];
      const main = () => {
        std.cout.print(
          std.int(rand()),
          ' ',
          1 / 3,
          ' ',
          std.cin.readInt() ?? 'none',
          ' ',
          drand48(),
          std.fixed,
          std.cin.readInt() ?? '',
        );
        [setstate(initstate(5, new Uint8Array(32))), srand48(1), io.fclose(io.stdout)];
      };
      const expected = `1804289383 0.333333 7 ${VECTORS.recorded.unseeded.drand48[0].toPrecision(6)}`;
      await expect(runProgram(() => [main(), JSON.parse('')], { stdin: '7' })).rejects.toThrow(SyntaxError);
      expect((await runProgram(main, { stdin: '7' })).stdout).toBe(expected);
      expect([rand(), rankRand(), drand48(), std.cout.precision(), std.cin.fail()]).toEqual([
        glibcModel(42, 2)[1],
        2n,
        0.7445250000610066,
        6,
        false,
      ]);
    },
  );

  test('lets calls take turns, and refuses one from within', async () => {
    const main = (name) => async () => {
      io.printf(name);
      await new Promise((resolve) => setTimeout(resolve, 5));
      io.printf(' %d', rand());
    };
    const results = await Promise.all([runProgram(main('a')), runProgram(main('b'))]);
    expect(results.map(({ stdout }) => stdout)).toEqual(['a 1804289383', 'b 1804289383']);
    await expect(runProgram(() => runProgram(main('c')))).rejects.toThrow(/calls take turns/);
  });

  test('hands over text as it comes, in whole characters, and keeps none', async () => {
    const pieces = [];
    const main = () => [
      io.puts('a'),
      pieces.push('|'),
      io.putchar(0xc3),
      io.fflush(io.stdout),
      io.putchar(0xa9),
      io.fputs('!', io.stderr),
    ];
    const listen = (text) => pieces.push(text);
    expect(await runProgram(main, { onStdout: listen, onStderr: listen })).toMatchObject({
      status: 0,
      stdout: '',
      stderr: '',
    });
    expect(pieces).toEqual(['a\n', '|', '!', 'é']);
  });

  test('ends at exit, even if the program catches that', async () => {
    const main = async () => {
      io.fputs('kept', io.fopen('f', 'w'));
      await null;
      try {
        [io.printf('before'), exit(-1)];
      } catch {
        io.printf('after');
      }
      return 7;
    };
    const { files, ...rest } = await runProgram(main);
    expect([rest, textOf(files)]).toEqual([{ status: 255, stdout: 'before', stderr: '' }, { f: 'kept' }]);
  });

  test.each([
    [[1], /main must be a function/],
    [[rand, { stdin: 5 }], /stdin must be a string or a Uint8Array/],
    [[rand, { files: { a: [1] } }], /the file "a" must be/],
    [[rand, { onStdout: 'log' }], /onStdout must be a function/],
  ])('refuses bad arguments (%#)', (args, message) => expect(runProgram(...args)).rejects.toThrow(message));
});

test.each([
  [
    'the main thread',
    "printf('a'); await runProgram(() => printf('hidden')); printf('b'); exit(3); printf('c');",
  ],
  [
    'a worker',
    "if (isMainThread) printf('a'), fflush(null), new Worker(new URL(import.meta.url)), setInterval(Date, 1e5); else printf('b'), exit(3);",
  ],
])('exit on %s flushes, and ends the process', (_, code) => {
  const imports = `import { fflush, printf } from 'glibc-random/stdio'; import { exit, runProgram } from 'glibc-random/stdlib';
    import { isMainThread, Worker } from 'node:worker_threads';`;
  const result = run('sh', ['-c', 'cat > a.js; "$0" a.js', process.execPath], {
    cwd: consumer(),
    input: imports + code,
  });
  expect(result).toMatchObject({ status: 3, out: 'ab', err: '' });
});
