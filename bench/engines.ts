/** The other engines, and the analysis. */
import { GlibcRandom } from 'glibc-random';
import { runBattery, spectralTest } from 'glibc-random/analysis';
import { createEngine, independentStream, MCG33, Mcg, MINSTD } from 'glibc-random/engines';
import { amount, faster, ratioHeading, seconds, time, timeDraws } from './measure.js';

function bigIntStep(constants: { multiplier: number; modulus: number }): () => number {
  const [multiplier, modulus] = [BigInt(constants.multiplier), BigInt(constants.modulus)];
  let state = 1n;
  return () => {
    state = (state * multiplier) % modulus;
    return Number(state);
  };
}

ratioHeading();
const long = createEngine('add-1279-418');
amount('the first jump of 2^62, add (1279, 418)', 1000 * seconds(() => long.jump(2n ** 62n)), 'ms');
for (const [name, constants] of [
  ['minstd', MINSTD],
  ['mcg33', MCG33],
] as const) {
  const rounds = [1, 2, 3].map(() => [timeDraws(new Mcg(constants)), timeDraws(bigIntStep(constants))]);
  const [ours, theirs] = [0, 1].map((side) => Math.min(...rounds.map((round) => round[side])));
  faster(`a draw of ${name}`, ours, 'BigInt `%`', theirs);
}
let stream = 0;
amount(
  'creating a (17, 5) stream',
  time(1000, () => independentStream({ lags: [17, 5], stream: stream++ })),
  'µs',
);
amount(
  '`spectralTest` modulo 2^64',
  time(1e6, () => spectralTest(6364136223846793005n, 2n ** 64n)),
  'ms',
);
amount(
  'the default battery, type 3',
  seconds(() => runBattery(new GlibcRandom())),
  's',
);
