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

const identifyTimes = ['glibc', 'windows', 'musl-random'].flatMap((engine) =>
  [2, 6, 100, 2 ** 31].map((n) => {
    const input = remainders(engine, 999_999, n, 60).join('\n');
    return best(2, () =>
      seconds(() => execFileSync(process.execPath, ['dist/cli.js', 'identify'], { input })),
    );
  }),
);
amount('the command `identify` on seed 999,999, at worst', Math.max(...identifyTimes), 's');

const COUNT = 4e6;
const dump = Buffer.from(new GlibcRandom().fill(new Int32Array(COUNT)).join('\n'));
let reading = Number.POSITIVE_INFINITY;
for (let run = 0; run < 5; run++) {
  const start = performance.now();
  for await (const _block of readDump(dump));
  reading = Math.min(reading, performance.now() - start);
}
amount('reading one value of a plain dump', (1e6 * reading) / COUNT, 'ns');
