/** Single draws. */
import * as library from 'glibc-random';
import { congruential32 } from 'pure-rand/generator/congruential32';
import { mersenne } from 'pure-rand/generator/mersenne';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { xorshift128plus } from 'pure-rand/generator/xorshift128plus';
import seedrandom from 'seedrandom';
import {
  amount,
  bestOfEach,
  faster,
  ownLoop,
  probe,
  race,
  ratioHeading,
  timeC,
  timeDraws,
} from './measure.js';

const { drand48, GlibcRandom, initstate, leapfrog, random } = library;
const data = new library.RandomData();
library.initstate_r(1, new Uint8Array(128), 128, data);
const scope = { ...library, data, result: new Int32Array(1), shorts: Uint16Array.of(1, 2, 3) };
const timeOf = (statement: string, count = 50_000): number =>
  race(count, [ownLoop(scope, count, statement)])[0];

/** These rows are close, so the two sides take turns. C draws from a buffer of the same size. */
function besideRandomR(what: string, size: number, measure: () => number): void {
  const [ours, theirs] = bestOfEach(5, () => [measure(), timeC('timeRandomR', 1e6, size)]);
  faster(what, ours, 'C `random_r`', theirs);
}

// The other types are used first, so that no figure rests on V8 having seen only one.
for (const type of [0, 1, 2, 4] as const) {
  const engine = new GlibcRandom(1, { type });
  for (let i = 0; i < 1e6; i++) engine.next();
}

const LOCK_FREE = ['C `random_r`', timeC('timeRandomR', 4e6, 128)] as const;
const RAND48 = ['C `drand48()`', timeC('timeDrand48')] as const;
const ours = timeDraws(random);
ratioHeading();
faster('`random()`', ours, ...LOCK_FREE);
faster('`random()`', ours, 'C `random()`, with its lock', timeC('timeRandom'));
const rivals = [congruential32, mersenne, xoroshiro128plus, xorshift128plus].map((make) =>
  timeDraws(make(42)),
);
faster('`random()`', ours, "the quickest of pure-rand's four", Math.min(...rivals));
faster('`random()`', ours, 'seedrandom', timeDraws(seedrandom('42').int32));
besideRandomR('`GlibcRandom.next()`', 128, () => timeDraws(new GlibcRandom()));
besideRandomR('`random_r`', 128, () => timeOf('random_r(data, result)'));
faster('`drand48()`', timeDraws(drand48), ...RAND48);
faster('`erand48`', timeOf('sum += erand48(shorts)'), ...RAND48);
for (const draws of [10, 100, 1000, 10_000, 100_000]) {
  const count = Math.ceil(1e5 / draws);
  const time = timeOf(`{ srand(i); for (let j = 0; j < ${draws}; j++) sum ^= rand(); }`, count);
  faster(
    `\`srand\` and ${draws.toLocaleString('en')} draws`,
    time / 1000,
    'the same in C',
    timeC('timeSeedAndDraws', count, draws) / 1000,
    'µs',
  );
}
amount('two draws and `unrankRand(-1)`', timeOf('{ sum ^= rand() ^ rand(); unrankRand(-1); }'), 'ns');

// A program keeps to one type, so each gets a process of its own.
for (const [type, size] of [8, 32, 64, 128, 256].entries()) {
  const code = `import { initstate, random } from 'glibc-random'; import { timeDraws } from './bench/measure.js';
    initstate(1, new Uint8Array(${size})); console.error(String(timeDraws(random)));`;
  besideRandomR(`\`random()\` after \`initstate\`, type ${type}`, size, () =>
    probe([...process.execArgv, '--input-type=module', '-e', code]),
  );
}
for (const size of [8, 32, 64, 256, 128]) {
  initstate(1, new Uint8Array(size));
  for (let i = 0; i < 1e6; i++) random();
}
besideRandomR('the same for type 3, once all five have drawn', 128, () => timeDraws(random));
amount('a leapfrog draw, type 3, one of 10^9 ranks', timeDraws(leapfrog(new GlibcRandom(), 5, 1e9)), 'ns');
