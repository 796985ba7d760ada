/** Seed searches, scans, and reading dumps. */
import { execFileSync } from 'node:child_process';
import { GlibcRandom, locate, readDump } from 'glibc-random';
import { findSeed } from 'glibc-random/diagnose';
import { createEngine } from 'glibc-random/engines';
import { amount, best, faster, ratioHeading, seconds, timeC } from './measure.js';

const SEEDS = 2 ** 26;
const LOOP = 'C `srandom_r` and a draw';
const remainders = (engine: string, seed: number, n: number, count = 20): number[] =>
  Array.from(createEngine(engine, { seed }).fill(new Int32Array(count)), (draw) => draw % n);

ratioHeading();
// The right seed is the last one that is tried.
for (const [as, n] of [
  ['rand()', 2 ** 31],
  ['rand() % 100', 100],
  ['rand() % 6', 6],
] as const) {
  const values = remainders('glibc', 2e6 + SEEDS, n);
  const time = best(3, () => seconds(() => findSeed(values, { as, type: 3, seeds: [2e6, 2e6 + SEEDS] })));
  faster(
    `searching one seed of type 3, \`${as}\``,
    (1e9 * time) / SEEDS,
    LOOP,
    timeC('timeSeedSearch', 5e4, 128),
  );
}

const SCANNED = 2e8;
const late = Array.from(new GlibcRandom(42).jump(SCANNED).fill(new Int32Array(12)), (draw) => draw % 100);
const scanTime = best(3, () => seconds(() => locate(late, { seed: 42, as: 'rand() % 100' })));
faster(
  '`locate` scanning one draw, `rand() % 100`',
  (1e9 * scanTime) / SCANNED,
  'C `random_r` loop',
  timeC('timeRandomR', 4e6, 128),
);

const cli = (args: string[], input = ''): string =>
  execFileSync(process.execPath, ['dist/cli.js', ...args], { input, stdio: 'pipe' }).toString();
const identifyTimes = [
  ...['glibc', 'windows', 'musl-random'].flatMap((engine) =>
    ['rand() % 2', 'rand() % 100', 'rand()'].map((as) => [engine, as]),
  ),
  ['rand_r', 'rand_r(&seed) % 6'],
  ['musl-random', '(int)(2.0 * rand() / (RAND_MAX + 1.0))'],
  ['mt19937', 'uniform_int_distribution(0, 1)'],
  ['default_random_engine', 'normal_distribution(5, 2)'],
].map(([engine, as]) => {
  const input = cli(['generate', '--engine', engine, '--as', as, '--seed', '999999', '--count', '60']);
  return best(2, () => seconds(() => cli(['identify'], input)));
});
amount('the command `identify` on seed 999,999, at worst', Math.max(...identifyTimes), 's');

const COUNT = 2e6;
const values = Array.from(new GlibcRandom().fill(new Int32Array(COUNT)));
for (const [name, lines] of [
  ['one value of a plain dump', values],
  ['one labelled line of a dump', values.map((value, i) => `Random number ${i}: ${value}`)],
] as const) {
  const dump = Buffer.from(lines.join('\n'));
  let reading = Number.POSITIVE_INFINITY;
  for (let run = 0; run < 5; run++) {
    const start = performance.now();
    for await (const _block of readDump(dump));
    reading = Math.min(reading, performance.now() - start);
  }
  amount(`reading ${name}`, (1e6 * reading) / COUNT, 'ns');
}
