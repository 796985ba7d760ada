import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fclose, fopen, fprintf, sprintf } from 'glibc-random/stdio';
import { expect, test } from 'vitest';
import { printCalls } from '../../../src/tools/conform/cases/text-inputs.js';
import { scratch } from '../../support/run.js';
import { snprintf } from '../../support/snprintf.js';
import { testWithLibc } from '../../support/tools.js';

testWithLibc('random formats give the bytes of snprintf, with ties, carries and extremes', () => {
  const path = join(scratch(), 'out');
  const file = fopen(path, 'w');
  const calls = printCalls(2, 60_000);
  const lengths = calls.map(({ format, stars, value }) => fprintf(file, format, ...stars, value));
  fclose(file);
  const written = readFileSync(path);
  let at = 0;
  const wrong = calls.flatMap((call, i) => {
    at += lengths[i];
    const [ours, theirs] = [written.subarray(at - lengths[i], at), snprintf(call)];
    const isText = !theirs.toString().includes('\ufffd');
    const isRight =
      ours.equals(theirs) &&
      (!isText || sprintf(call.format, ...call.stars, call.value) === theirs.toString());
    return isRight ? [] : [{ ...call, ours: ours.toString(), theirs: theirs.toString() }];
  });
  expect(wrong.slice(0, 5)).toEqual([]);
  expect(at).toBe(written.length);
});

test.each([
  ['%g', [9.765625], '9.76562'],
  ['%.2f %.0f %.0f', [0.125, 0.5, 1.5], '0.12 0 2'],
  ['%.17g', [0.5], '0.5'],
  ['%#.5g', [99999.999999999], '1.e+05'],
  ['%u %hhd %lu', [-1, 200, -1], '4294967295 -56 18446744073709551615'],
  ['%f %G %g %d', [Number.NaN, Number.NEGATIVE_INFINITY, -0, -0], 'nan -INF -0 0'],
  ['%c%c%3c', [65, 'b', 'é'], 'Ab é'],
  ['100%% of %s', ['%d', 'an extra argument'], '100% of %d'],
])('%s of %o is %s', (format, args, expected) => expect(sprintf(format, ...args)).toBe(expected));

test.each([
  ['%d', [2.5], /"%d" takes an integer, got 2.5.*Math.trunc/],
  ['%ld', [Number.NaN], /takes an integer, got NaN/],
  ['%d', ['3'], /takes an integer, got "3"/],
  ['%f', [undefined], /takes a number, got undefined/],
  ['%s', [3], /takes a string/],
  ['%c', ['ab'], /one character/],
  ['%d %*d', [1, 2], /too few arguments: "%\*d" needs value 3/],
  ['%n', [0], /no pointers/],
  ['%p', [0], /no pointers/],
  ['%y', [0], /"%y" is no conversion/],
  ['%La', [0], /long double/],
  ['%hf', [0], /does not go with f/],
  ['%1$d %d', [0], /number all its arguments, or none/],
  ['50%', [], /write %%/],
  ['%99999999999d', [0], /at most 10000000/],
  ['%.*f', [2e9, 0], /at most 10000000/],
  [5, [], /format must be a string/],
])('%s of %o is refused', (format, args, message) => expect(() => sprintf(format, ...args)).toThrow(message));
