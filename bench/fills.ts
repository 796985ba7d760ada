/** Block fills of 65,536 values. */
import { GlibcRandom, Rand48 } from 'glibc-random';
import { LaggedFibonacci } from 'glibc-random/engines';
import { best, faster, seconds, time, timeC } from './measure.js';

const LENGTH = 65_536;
const PAGE_WORDS = 1024;
const space = new Int32Array(LENGTH + PAGE_WORDS);
const words = space.subarray(0, LENGTH);
const doubles = new Float64Array(LENGTH);
const LOOP = 'C `random_r` loop';

for (const type of [0, 1, 2, 3, 4] as const) {
  const engine = new GlibcRandom(1, { type });
  const size = engine.toBytes().length;
  faster(
    `\`fill\`, type ${type}`,
    time(LENGTH, () => engine.fill(words)),
    LOOP,
    timeC('timeRandomR', 4e6, size),
    type === 3 ? 8 : 5,
  );
  faster(
    `\`fillDouble\`, type ${type}`,
    time(LENGTH, () => engine.fillDouble(doubles)),
    LOOP,
    timeC('timeDoublesR', 4e6, size),
    5,
  );
}

// Every word offset in a page gets a quick look, in several passes so that a noisy moment marks none of them.
const engine = new GlibcRandom();
const views = Array.from({ length: PAGE_WORDS }, (_, offset) => space.subarray(offset, offset + LENGTH));
const glance = (view: Int32Array): number => best(4, () => seconds(() => engine.fill(view)));
const passes = Array.from({ length: 8 }, () => views.map(glance));
const slowest = views
  .map((view, i) => ({ view, least: Math.min(...passes.map((pass) => pass[i])) }))
  .sort((a, b) => b.least - a.least);
const worst = Math.max(...slowest.slice(0, 3).map(({ view }) => time(LENGTH, () => engine.fill(view))));
const loop = timeC('timeRandomR', 4e6, 128);
faster('`fill`, type 3, at the worst offset', worst, LOOP, loop, 10);
faster(
  '`fill`, type 3, at the worst offset',
  worst,
  '`Int32Array.fill`',
  time(LENGTH, () => words.fill(12345)),
);

const rand48 = new Rand48(1);
faster(
  'rand48 `fill`',
  time(LENGTH, () => rand48.fill(words)),
  'C `lrand48` loop',
  timeC('timeLrand48'),
  5,
);
faster(
  'rand48 `fillDouble`',
  time(LENGTH, () => rand48.fillDouble(doubles)),
  'C `drand48` loop',
  timeC('timeDrand48'),
  5,
);

const long = new LaggedFibonacci({ lags: [1279, 418] });
faster(
  '`fill`, add (1279, 418)',
  time(LENGTH, () => long.fill(words)),
  LOOP,
  loop,
  8,
);
