/** Draws that had other values on the two sides. */
import type { FirstRun } from '../../run/first-run.js';
import type { Seeding } from '../../run/log.js';
import { both, OTHER, SIDES } from '../../run/sides.js';
import { seededAs } from '../../watch/protocol.js';
import { type Detector, type Finding, MAY_BE_EFFECT, sceneOf, suspect } from '../finding.js';

const SEED_ALIKE =
  "Seed both alike and at the same point, and give them the same state where they keep their own, as with rand_r, erand48 or initstate's size.";

const FORCE_SEED =
  'A seed comes from the clock or from random_device. Give --seed S, which forces one seed on both.';

const showSeed = (seeding: Seeding | undefined): string =>
  seeding === undefined ? 'no seed' : `the seed ${seeding.used}`;

/** Another generator, another seed, the same seed at another moment, or another state. */
export const seeds: Detector = (evidence): Finding[] => {
  const { mismatch } = evidence.pairing;
  // What comes after the difference is not its cause.
  if (
    !mismatch ||
    SIDES.every((side) => mismatch.draw >= (evidence.drawsAtDifference[side] ?? Number.POSITIVE_INFINITY))
  )
    return [];
  const { kinds, stacks } = mismatch;
  const draw = mismatch.draw + 1;
  const atDraw = sceneOf(evidence, `draw ${draw}`, stacks);
  if (kinds.c !== kinds.port) {
    const message = `draw ${draw} was ${kinds.c}() in C, but ${kinds.port}() in the port`;
    const advice = 'Draw from the generator that C has, and in the same order.';
    return [
      {
        ...suspect('draws', message, advice, draw, [atDraw]),
        isSure: draw === 1 || kinds.port === 'Math.random',
      },
    ];
  }
  const all = both((side) =>
    evidence.logs[side].seedings.filter(({ family }) => family === seededAs(kinds.c)),
  );
  const early = both((side) => all[side].filter(({ draws }) => draws < draw));
  // The last seeding of each side whose seed the other never uses.
  const own = both((side) =>
    early[side].findLast(({ used }) => !all[OTHER[side]].some((other) => other.used === used)),
  );
  const { c, port } = both((side) => own[side] ?? early[side].at(-1));
  const scenes = [sceneOf(evidence, 'the seeding', { c: c?.stack, port: port?.stack }), atDraw];
  if (own.c || own.port) {
    const message = `C used ${showSeed(c)}, and the port ${showSeed(port)}`;
    const isChance = c?.isClock || port?.isClock || evidence.hasWord('device');
    const isWrittenOut =
      port !== undefined && evidence.isLiteral('port', port.given) && c?.draws === port.draws;
    const finding = suspect('seed', message, isChance ? FORCE_SEED : SEED_ALIKE, draw, scenes);
    // Once draws have been made, a seed that is worked out may come from values that had gone wrong already.
    if (draw === 1 || isChance || isWrittenOut) return [{ ...finding, isSure: true, weight: 'whole' }];
    const advice = 'Look at how this seed is worked out, and at the values that it is worked out from.';
    return [{ ...finding, message: `${message}, after ${draw - 1} equal draws${MAY_BE_EFFECT}`, advice }];
  }
  const at = all.c.findIndex(
    ({ used, draws }, i) => used !== all.port[i]?.used || draws !== all.port[i].draws,
  );
  const [inC, inPort] = [all.c[at], all.port[at]];
  if (inC !== undefined && inC.used === inPort?.used && Math.min(inC.draws, inPort.draws) < draw) {
    const message = `both gave ${showSeed(inC)}, but C after ${inC.draws} draws, and the port after ${inPort.draws}`;
    const advice = 'Make both sides draw the same number of times before this seeding.';
    return [suspect('draws', message, advice, draw, scenes.reverse())];
  }
  const isLate = c?.draws !== port?.draws;
  const message = isLate
    ? `C last gave ${showSeed(c)} after ${c?.draws ?? 0} draws, and the port ${showSeed(port)} after ${port?.draws ?? 0}`
    : `draw ${draw} came from another state, though no other seed was seen`;
  return [suspect('seed', message, SEED_ALIKE, draw, isLate ? scenes : scenes.reverse())];
};

/** Two seeds from the clock that --seed has replaced, and that lie further apart than the run took. */
export function clockFinding({ trials, duration }: FirstRun): Finding | undefined {
  const { c, port } = both((side) => trials[side].log.seedings.filter(({ isClock }) => isClock));
  const at = c.findIndex(
    ({ given }, i) => Math.abs(Number(given - (port[i]?.given ?? given))) > 1 + duration / 1000,
  );
  if (at < 0 || c[at].used !== port[at].used) return undefined;
  const message = `without --seed, C would take the seed ${c[at].given} from the clock, and the port ${port[at].given}`;
  const advice = 'Make the seed of the clock as C does. time(NULL) counts whole seconds.';
  return { cause: 'seed', isSure: true, weight: 'whole', message, advice, draw: null, scenes: [] };
}
