/** Asks each detector, and puts their findings in order: by weight, and then by when they happened. */

import type { Surplus } from '../run/outputs.js';
import { tokensOf, wordsOf } from '../run/printed.js';
import { NAMES, OTHER } from '../run/sides.js';
import { arithmetic, lastOperation } from './detectors/arithmetic.js';
import { calls } from './detectors/calls.js';
import { constants } from './detectors/constants.js';
import { argumentOrder, partings } from './detectors/draws.js';
import { format } from './detectors/format.js';
import { foldedCalls, nearArguments, results } from './detectors/maths.js';
import { seeds } from './detectors/seeds.js';
import type { Evidence } from './evidence.js';
import { type Detector, type Finding, printingScene, WEIGHTS } from './finding.js';
import { surplusOf } from './partings.js';
import { nameOf } from './places.js';

/** Of two findings of one weight at one draw, that of the earlier detector comes first. */
const DETECTORS: readonly Detector[] = [
  format,
  seeds,
  calls,
  constants,
  argumentOrder,
  partings,
  results,
  foldedCalls,
  lastOperation,
  arithmetic,
  nearArguments,
];

/** The finding where nothing was seen. */
export function unknownFinding(message: string): Finding {
  const advice =
    'Hold the code that leads to this line against the original: its conditions, its indices and its small integers. Printing more values with %.17g on both sides narrows it down.';
  return { cause: 'unknown', isSure: false, weight: 'weak', message, advice, draw: null, scenes: [] };
}

/** It comes before the fair findings where the lines differ in more than their numbers, and else before the weak ones. */
function nothingSeen(evidence: Evidence): Finding {
  const [from, to] = [evidence.logs.c.marks.equal?.draws ?? 0, evidence.drawsAtDifference.c];
  const stretch =
    to === undefined || to === from
      ? ''
      : `; draws ${from + 1} to ${to} lie between the last equal line and this one`;
  const [c, port] = Object.values(evidence.difference?.spots ?? {}).map(
    ({ text }) => `${wordsOf(text)} ${tokensOf(text).length}`,
  );
  return {
    ...unknownFinding(`no slip was seen in the seeds, the draws or the values${stretch}`),
    weight: c === port || surplusOf(evidence) !== 0 ? 'weak' : 'fair',
    draw: to ?? null,
    scenes: [printingScene(evidence)],
  };
}

/** The finding that one output is the other with more lines. */
export function surplusFinding({ side, count }: Surplus): Finding {
  return {
    ...unknownFinding(
      `${NAMES[side]} prints ${count === 1 ? 'one more line' : `${count} more lines`} than ${NAMES[OTHER[side]]}, and all other lines are equal`,
    ),
    advice:
      'Print the same lines on both sides, or leave these out with --ignore. If a condition or a loop decides on them, hold that against the original.',
  };
}

/** The findings, the best first, and each place of the port once. */
export function judge(evidence: Evidence): Finding[] {
  const seen = DETECTORS.flatMap((detect) => detect(evidence));
  const surplus = evidence.difference?.surplus;
  // Every number that both print is right, so no value is suspected.
  if (surplus !== undefined) {
    const places = printingScene(evidence).places;
    const scenes = [{ title: 'the line', places: { ...places, [OTHER[surplus.side]]: [] } }];
    return [
      { ...surplusFinding(surplus), scenes },
      ...seen.filter(({ cause }) => /seed|draws|call/.test(cause)),
    ];
  }
  const found = [nothingSeen(evidence), ...seen];
  const weightOf = ({ weight }: Finding): number => WEIGHTS.indexOf(weight);
  const timeOf = ({ cause, draw }: Finding): number => (cause === 'unknown' ? -1 : (draw ?? 0));
  const placeOf = ({ scenes, cause }: Finding): string =>
    scenes[0]?.places.port[0] === undefined ? cause : nameOf(scenes[0].places.port[0]);
  const sorted = found.sort((a, b) => weightOf(a) - weightOf(b) || timeOf(a) - timeOf(b));
  return sorted.filter(
    (finding, i) =>
      sorted.findIndex((other) => placeOf(other) === placeOf(finding)) === i &&
      (i === 0 || finding.cause !== 'unknown'),
  );
}
