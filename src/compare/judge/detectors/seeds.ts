/** Draws that had other values on the two sides. */

import type { Seeding } from '../../run/log.js';
import { both, OTHER, SIDES } from '../../run/sides.js';
import { seededAs } from '../../watch/protocol.js';
import { type Detector, type Finding, sceneOf } from '../finding.js';

const SEED_ALIKE =
  "Seed both alike and at the same point, and give them the same state where they keep their own, as with rand_r, erand48 or initstate's size.";

const showSeed = (seeding: Seeding | undefined): string =>
  seeding === undefined ? 'no seed' : `the seed ${seeding.used}`;

/** Another seed, another generator, or another state. */
export const seeds: Detector = (evidence): Finding[] => {
  const { mismatch } = evidence.pairing;
  // What comes after the difference is not its cause.
  if (
    mismatch === undefined ||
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
        cause: 'draws',
        isSure: draw === 1 || kinds.port === 'Math.random',
        weight: 'strong',
        message,
        advice,
        draw,
        scenes: [atDraw],
      },
    ];
  }
  const lists = both((side) =>
    evidence.logs[side].seedings.filter(({ family, draws }) => family === seededAs(kinds.c) && draws < draw),
  );
  // The last seeding of each side that the other has none like.
  const own = both((side) =>
    lists[side].findLast(({ used }) => !lists[OTHER[side]].some((other) => other.used === used)),
  );
  const { c, port } = both((side) => own[side] ?? lists[side].at(-1));
  const scenes = [sceneOf(evidence, 'the seeding', { c: c?.stack, port: port?.stack }), atDraw];
  if (own.c || own.port) {
    const isChance = c?.isClock || port?.isClock || evidence.hasWord('device');
    const advice = isChance
      ? 'A seed comes from the clock or from random_device. Give --seed S, which forces one seed on both.'
      : SEED_ALIKE;
    const isSure = c?.draws === port?.draws || mismatch.draw === 0;
    return [
      {
        cause: 'seed',
        isSure,
        weight: isSure ? 'whole' : 'strong',
        message: `C used ${showSeed(c)}, and the port ${showSeed(port)}`,
        advice,
        draw,
        scenes,
      },
    ];
  }
  const isLate = c !== undefined && c.draws !== port?.draws;
  const message = isLate
    ? `C gave ${showSeed(c)} after ${c.draws} draws, and the port ${showSeed(port)} after ${port?.draws}`
    : `draw ${draw} came from another state, though both gave the same seeds`;
  return [
    {
      cause: 'seed',
      isSure: false,
      weight: 'strong',
      message,
      advice: SEED_ALIKE,
      draw,
      scenes: isLate ? scenes : scenes.reverse(),
    },
  ];
};
