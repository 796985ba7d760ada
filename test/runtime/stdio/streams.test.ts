import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fclose, fflush, fopen, fprintf, fputc, fputs, snprintf, sprintf } from 'glibc-random/stdio';
import { expect, test } from 'vitest';
import { range } from '../../support/models.js';
import { consumer, run, scratch } from '../../support/run.js';
import { libc, testIf, which } from '../../support/tools.js';

// Runs a shell line in which $P stands for a program with this code.
function shell(code, line = '$P') {
  const cwd = consumer();
  writeFileSync(
    join(cwd, 'p.js'),
    `import { fflush, fopen, fprintf, printf, putchar, puts, stderr, stdout } from 'glibc-random/stdio';\n${code}`,
  );
  return {
    cwd,
    ...run('bash', ['-o', 'pipefail', '-c', line], { cwd, env: { P: `${process.execPath} p.js` } }),
  };
}

const MANY = "for (let i = 0; i < 100000; i++) printf('%d\\n', i);";
const COUNTED = `${range(100_000).join('\n')}\n`;

test.each([
  ['the end of the program', '', 0],
  ['process.exit', 'process.exit(3);', 3],
  ['an uncaught error', "throw new Error('x');", 1],
])('nothing is lost on a full pipe that does not block, or at %s', (_, end, status) => {
  // Touching process.stdout makes Node set the pipe not to block.
  const result = shell(
    `process.stdout.write(''); ${MANY} fprintf(fopen('f', 'w'), 'kept'); ${end}`,
    '$P | (sleep 0.5; cat)',
  );
  expect([result.status, result.out === COUNTED, readFileSync(join(result.cwd, 'f'), 'utf8')]).toEqual([
    status,
    true,
    'kept',
  ]);
});

test('what an exit listener prints is written, also if it is the first output', () => {
  expect(shell("process.on('exit', () => printf('a'));").out).toBe('a');
  expect(shell("printf('a'); process.on('exit', () => puts('b'));").out).toBe('ab\n');
});

test('what a worker printed before it was stopped is written', () => {
  const code = `import { isMainThread, parentPort, Worker } from 'node:worker_threads';
    if (isMainThread) new Worker('./p.js').on('message', function () { this.terminate(); });
    else { printf('from the worker'); setInterval(() => parentPort.postMessage(0), 5); }`;
  expect(shell(code).out).toBe('from the worker');
});

test('stdout waits in its buffer until fflush, and stderr does not', () => {
  const code =
    "puts('a'); console.log('b'); fprintf(stderr, 'c'); fflush(stdout); console.log('d'); putchar(101);";
  expect(shell(code, '$P 2>&1').out).toBe('b\nca\nd\ne');
});

testIf(which('script') && process.platform === 'linux', "needs util-linux's script")(
  'a terminal gets each line as it ends',
  () => {
    expect(shell("puts('a'); printf('c'); console.log('b');", 'script -qec "$P" /dev/null').out).toBe(
      'a\r\nb\r\nc',
    );
  },
);

test('a short write is reported, and the status is not 0', () => {
  const { status, err } = shell(MANY, 'ulimit -f 20; $P > out');
  expect([status, err]).toEqual([1, expect.stringContaining('cannot write stdout: file too large')]);
});

testIf(existsSync('/dev/full'), 'needs /dev/full')(
  'a write that fails at exit is reported, and other files are still written',
  () => {
    const { status, err, cwd } = shell(
      "printf('x'); fprintf(fopen('f', 'w'), 'kept'); process.exit(0);",
      '$P > /dev/full',
    );
    expect([status, err]).toEqual([1, 'glibc-random: cannot write stdout: no space left on device\n']);
    expect(readFileSync(join(cwd, 'f'), 'utf8')).toBe('kept');
  },
);

test('a reader that has gone ends the program without a word, as in C', () => {
  expect(shell("for (;;) puts('y');", '$P | head -n 1')).toMatchObject({ status: 141, out: 'y\n', err: '' });
});

test('a reader that has gone by the exit costs no other file its text', () => {
  const { cwd } = shell(
    "puts('y'); fprintf(fopen('f', 'w'), 'kept'); setTimeout(() => {}, 200);",
    '$P | true',
  );
  expect(readFileSync(join(cwd, 'f'), 'utf8')).toBe('kept');
});

test('a file is written anew or appended to, and shows its text once it is flushed', () => {
  const path = join(scratch(), 'f');
  writeFileSync(path, 'old');
  const file = fopen(path, 'wt');
  expect([fprintf(file, '%s', 'é'), readFileSync(path, 'utf8')]).toEqual([2, '']);
  expect(() => fprintf(file, 'half %d', 0.5)).toThrow(/integer/);
  fflush(null);
  expect(readFileSync(path, 'utf8')).toBe('é');
  fclose(file);
  expect(() => fputs('late', file)).toThrow(/has been closed/);
  const again = fopen(path, 'a');
  fputc(200, again);
  fputs('€'.repeat(9000), again);
  fclose(again);
  expect(
    readFileSync(path).equals(
      Buffer.concat([Buffer.from('é'), Buffer.of(200), Buffer.from('€'.repeat(9000))]),
    ),
  ).toBe(true);
});

test('bad input names its cause', () => {
  expect(() => fopen(join(scratch(), 'no/f'), 'w')).toThrow(/cannot open ".*f": no such file/);
  expect(() => fopen('f', 'q')).toThrow(/mode must be one of/);
  expect(() => fprintf('%d', 1)).toThrow(/stream must be stdout, stderr or a file/);
});

test.each(['on', 'prependListener'])('an exit listener (%s) that exits costs no text', (add) => {
  const listen = `process.${add}('exit', () => process.exit(0));`;
  expect(shell(`${listen} printf('a');`).out).toBe('a');
  expect(shell(`printf('a'); ${listen}`).out).toBe('a');
});

test('in a full pipe, printf does not overtake console.log', () => {
  const code =
    "for (let i = 0; i < 2000; i++) console.log('x'.repeat(60)); printf('END\\n'); fflush(stdout); console.error('!');";
  expect(shell(code, '$P 2>&1 | (sleep 0.5; cat)').out.split('\n').slice(2000)).toEqual(['END', '!', '']);
});

testIf(libc && which('gcc'), 'needs gcc and glibc')(
  'under 2>&1 the two streams interleave as they do in C',
  () => {
    const loop =
      'i = 0; i < 900; i++) { printf("%0*d\\n", i % 100 ? i % 37 : 9000, i); if (i % 7 == 0) fprintf(stderr, "<%d>", i); }';
    const cwd = scratch();
    writeFileSync(join(cwd, 'a.c'), `#include <stdio.h>\nint main(void) { for (int ${loop} }`);
    run('gcc', ['a.c'], { cwd });
    for (const end of ['2>&1 | cat', '> f 2>&1; cat f']) {
      const theirs = shell('', `${cwd}/a.out ${end}`).out;
      expect([theirs.length > 90_000, shell(`for (let ${loop}`, `$P ${end}`).out === theirs]).toEqual([
        true,
        true,
      ]);
    }
  },
);

testIf(libc && which('gcc'), 'needs gcc and glibc')(
  'printf takes what ordinary programs pass, and snprintf cuts as C does',
  () => {
    const cwd = scratch();
    const calls = `printf("%Lf %.20Lg %'d %'.1f %d %f|", 0.1 + 0.L, 0.1 + 0.L, 1234567, 1234.5, 2 > 1, 3.0);
    printf("%2$s %1$*3$.*4$f %2$s %%|", 1.5, "a", 8, 2); char cut[6]; snprintf(cut, 6, "%s%d", "é", 12345); puts(cut);`;
    writeFileSync(join(cwd, 'a.c'), `#include <stdio.h>\nint main(void) { ${calls} }`);
    run('gcc', ['a.c'], { cwd });
    const first = sprintf("%Lf %.20Lg %'d %'.1f %d %f|", 0.1, 0.1, 1234567, 1234.5, true, 3n);
    const second = sprintf('%2$s %1$*3$.*4$f %2$s %%|', 1.5, 'a', 8, 2);
    expect(`${first}${second}${snprintf(6, '%s%d', 'é', 12345)}\n`).toBe(run('./a.out', [], { cwd }).out);
  },
);
