/** Estimates pi from points in a cube, on four processes in turn, with the two ways to give each its own draws. */
import { type Engine, partition } from 'glibc-random';
import { searchMultipliers } from 'glibc-random/analysis';
import { MCG33, Mcg } from 'glibc-random/engines';

const PROCESSES = 4;
const POINTS = 2_000_000;

/** `engineOf` gets a process's number and its first point. An eighth of a ball fills pi / 6 of the cube. */
function estimate(engineOf: (me: number, first: number) => Engine): number {
  let hits = 0;
  for (let me = 0; me < PROCESSES; me++) {
    const { first, count } = partition(me, PROCESSES, POINTS);
    const engine = engineOf(me, first);
    for (let point = 0; point < count; point++) {
      if (engine.nextDouble() ** 2 + engine.nextDouble() ** 2 + engine.nextDouble() ** 2 <= 1) hits++;
    }
  }
  return (6 * hits) / POINTS;
}

const { modulus } = MCG33;
const found = searchMultipliers({ modulus, count: PROCESSES, candidates: 200 });

console.log(
  'one stream, split:     ',
  estimate((_, first) => new Mcg({ ...MCG33, seed: 42 }).jump(3 * first)),
);
console.log(
  'a multiplier a process:',
  estimate((me) => new Mcg({ multiplier: found[me].multiplier, modulus, seed: 42 })),
);
