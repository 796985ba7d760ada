// Seeded calls of printf with one conversion each, and the real snprintf to hold them against.
import fc from 'fast-check';
import { libc } from '../../native-ref/libc.js';

const signed = (size) =>
  fc.tuple(size, fc.boolean()).map(([value, isNegative]) => (isNegative ? -value : value));
const whole = (min, max) => fc.integer({ min, max });

const doubles = signed(
  fc.oneof(
    fc.double({ noNaN: true }),
    fc.tuple(whole(1, 2 ** 31 - 1), whole(-15, 8)).map(([digits, power]) => (digits / 7) * 10 ** power),
    // Exact ties, decimals that only look like ties, and runs of nines that carry.
    fc.tuple(whole(0, 99999), whole(0, 20)).map(([count, halvings]) => count / 2 ** halvings),
    fc.tuple(whole(0, 9999), whole(-12, 20)).map(([digits, power]) => Number(`${digits}5e${power}`)),
    fc
      .tuple(whole(1, 18), whole(0, 9), whole(-25, 12))
      .map(([nines, last, power]) => Number(`0.${'9'.repeat(nines)}${last}e${power}`)),
    whole(-323, 308).map((power) => Number(`1e${power}`)),
    fc.constantFrom(0, 5e-324, 2.2250738585072014e-308, Number.MAX_VALUE, Number.POSITIVE_INFINITY),
  ),
);

const integers = fc.oneof(
  whole(-3, 3),
  fc.integer(),
  fc.maxSafeInteger(),
  fc.bigInt(-(2n ** 70n), 2n ** 70n),
  fc.constantFrom(2 ** 63, -1e19),
);
const strings = fc.oneof(fc.string(), fc.constantFrom('é', 'naïve €5', 'a😀b', null));

const conversions = fc.oneof(
  {
    weight: 6,
    arbitrary: fc.tuple(
      fc.constantFrom('', 'l'),
      fc.constantFrom(...'fFeEgGgaA'),
      fc.oneof({ weight: 50, arbitrary: doubles }, fc.constant(Number.NaN)),
    ),
  },
  {
    weight: 3,
    arbitrary: fc.tuple(
      fc.constantFrom('', 'hh', 'h', 'l', 'll', 'z', 'j', 't'),
      fc.constantFrom(...'diuoxX'),
      integers,
    ),
  },
  fc.tuple(fc.constant(''), fc.constant('s'), strings),
  fc.tuple(fc.constant(''), fc.constant('c'), whole(-200, 400)),
);

const calls = fc
  .tuple(
    fc.shuffledSubarray([...'-+ #0']),
    fc.oneof(fc.constant(''), whole(1, 30), fc.constant('*')),
    fc.oneof(
      fc.constantFrom('', '.', '.*', '.17'),
      whole(0, 20).map((n) => `.${n}`),
      whole(0, 8).map((n) => `.${n}`),
      whole(0, 1200).map((n) => `.${n}`),
    ),
    conversions,
    fc.tuple(whole(-25, 25), whole(-25, 25)),
  )
  .map(([flags, width, precision, [length, letter, value], stars]) => {
    const format = `<%${flags.join('')}${width}${precision}${length}${letter}%%>`;
    return { format, value, stars: stars.slice(0, format.split('*').length - 1) };
  });

export const seededCalls = (numRuns, seed) => fc.sample(calls, { numRuns, seed });

const out = Buffer.alloc(4096);

export function snprintf({ format, value, stars }) {
  const argument = /[diuoxXc]%%/.test(format) ? BigInt.asIntN(64, BigInt(value)) : value;
  return Buffer.from(out.subarray(0, libc.snprintf(out, format, argument, ...stars)));
}
