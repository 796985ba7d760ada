/** Single draws. */
import { drand48, GlibcRandom, initstate, leapfrog, random, setstate, srandom } from 'glibc-random';
import { congruential32 } from 'pure-rand/generator/congruential32';
import { mersenne } from 'pure-rand/generator/mersenne';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { xorshift128plus } from 'pure-rand/generator/xorshift128plus';
import seedrandom from 'seedrandom';
import { costs, faster, timeC, timeDraws } from './measure.js';

const call = timeC('timeRandom');

// The other types are used first, so that no figure rests on V8 having seen only one.
for (const type of [0, 1, 2, 4] as const) {
  const engine = new GlibcRandom(1, { type });
  for (let i = 0; i < 1e6; i++) engine.next();
}

function seedAndDraw(): number {
  srandom(random());
  let sum = 0;
  for (let i = 0; i < 9; i++) sum ^= random();
  return sum;
}

const ours = timeDraws(random);
faster('`random()`', ours, 'C `random()`', call, 2);
for (const [name, make] of Object.entries({ congruential32, mersenne, xoroshiro128plus, xorshift128plus })) {
  faster('`random()`', ours, `pure-rand ${name}`, timeDraws(make(42)), 1);
}
faster('`random()`', ours, 'seedrandom', timeDraws(seedrandom('42').int32));
faster('`srandom` and 10 draws', timeDraws(seedAndDraw, 500), 'C', timeC('timeSeedAndTen', 5e4), 1);
faster('`GlibcRandom.next()`', timeDraws(new GlibcRandom()), 'C `random()`', call);
faster('`drand48()`', timeDraws(drand48), 'C `drand48()`', timeC('timeDrand48'));

for (const size of [8, 32, 64, 256]) {
  const builtIn = initstate(1, new Uint8Array(size));
  for (let i = 0; i < 1e6; i++) random();
  setstate(builtIn);
}
faster('`random()`, live in a buffer', timeDraws(random), 'C `random()`', call, 2);
faster(
  '`srandom` and 10 draws, live in a buffer',
  timeDraws(seedAndDraw, 500),
  'C',
  timeC('timeSeedAndTen', 5e4),
  1,
);
costs('a leapfrog draw, type 3, p = 10^9', timeDraws(leapfrog(new GlibcRandom(), 5, 1e9)), call, 25);
