// A compiled program as a process, against the native one.
import { join } from 'node:path';
import { expect } from 'vitest';
import { buildBoth, testWithEmcc } from '../../support/emscripten.js';
import { run, scratch } from '../../support/run.js';

let programs;

for (const [what, line, part] of [
  ['has deep calls, large arrays and a long of 64 bits', '$P memory', '9223372036854775807'],
  ['casts to int as x86-64 does, and keeps its own erf', '$P numbers', '-2147483648 -2147483648'],
  ['gets its arguments and environment', 'GIVEN=é $P arguments --help ""', '--help||é|0'],
  ['loses nothing to a slow reader', '$P flood | (sleep 0.5; wc -l)', '100000'],
  ['ends when its reader has gone', '$P flood for-ever | head -1; echo "$PIPESTATUS"', '141'],
  ['rewinds a file that is its stdin', 'printf "a\\nb\\n" > in; $P twice < in', 'a\nb\na\nb\n'],
  [
    'writes real files, and flushes them at exit',
    '$P files | cat; echo " $PIPESTATUS"; cat results/*',
    '7\nnever closed',
  ],
]) {
  testWithEmcc(`a program ${what}`, () => {
    programs ??= buildBoth(join(import.meta.dirname, 'programs/process.c'));
    const [expected, found] = [programs.native, programs.compiled].map((P) => {
      const { out, err } = run('bash', ['-c', line], { cwd: scratch(), env: { P }, timeout: 60_000 });
      return { out, err };
    });
    expect(expected.out).toContain(part);
    expect(found).toEqual(expected);
  });
}
