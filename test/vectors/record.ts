// Records libc.json, math.json and printf.json from the real libc: npm run vectors
import { writeFileSync } from 'node:fs';
import { requireLibc } from '../../native-ref/libc.js';
import { CASES } from '../../src/tools/conform/cases/math-inputs.js';
import { printCalls } from '../../src/tools/conform/cases/text-inputs.js';
import { libmResults } from '../support/libm.js';
import { SIZES, take } from '../support/models.js';
import { checksum, recordedInputs } from '../support/recorded.js';
import { snprintf } from '../support/snprintf.js';

const libc = requireLibc();
const SEEDS = [0, 1, 42, 114, 8294, 2 ** 31 - 1, 2 ** 31, 2 ** 31 + 1, 3000000000, 2 ** 32 - 1];

const unseeded = { random: take(5, libc.random), drand48: take(3, libc.drand48) };

const random = SIZES.flatMap((size, type) =>
  SEEDS.map((seed) => {
    libc.initstate(seed, 0, size);
    const first = take(5, libc.random);
    take(9995, libc.random);
    libc.setstate(0);
    const bytesAfter10000 = Buffer.from(libc.arena.subarray(0, size)).toString('hex');
    return { type, seed, first, bytesAfter10000, after10000: take(3, libc.random) };
  }),
);

const rand48 = SEEDS.map((seed) => {
  libc.srand48(seed);
  const draws = {
    drand48: take(3, libc.drand48),
    lrand48: take(3, libc.lrand48),
    mrand48: take(3, libc.mrand48),
  };
  take(9991, libc.lrand48);
  return { seed, ...draws, after10000: take(3, libc.lrand48) };
});

const randR = SEEDS.map((seed) => {
  const cell = Uint32Array.of(seed);
  return { seed, values: take(4, () => libc.rand_r(cell)), cell: cell[0] };
});

const json = JSON.stringify({ glibc: libc.version, unseeded, random, rand48, randR });
writeFileSync(new URL('libc.json', import.meta.url), `${json.replace(/\{"(type|seed)"/g, '\n$&')}\n`);

// For each function, a hash of its results on the special values and one on seeded inputs.
const checksums = Object.keys(CASES).map((name) => [
  name,
  recordedInputs(name).map((columns) => checksum(libmResults(name, columns))),
]);
const math = JSON.stringify({ glibc: libc.version, checksums: Object.fromEntries(checksums) });
writeFileSync(new URL('math.json', import.meta.url), `${math.replaceAll('],', '],\n')}\n`);

const cases = printCalls(1, 600)
  .map((call) => [
    call.format,
    call.stars,
    typeof call.value,
    Object.is(call.value, -0) ? '-0' : String(call.value),
    snprintf(call).toString(),
  ])
  .filter(([, , kind, , printed]) => kind !== 'object' && printed.length < 60 && !printed.includes('\ufffd'));
const printf = JSON.stringify({ glibc: libc.version, cases });
writeFileSync(new URL('printf.json', import.meta.url), `${printf.replaceAll('"],[', '"],\n[')}\n`);
