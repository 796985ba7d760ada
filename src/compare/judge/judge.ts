/** Asks each detector, and puts their findings in order: by weight, and then by when they happened. */

import { tokensOf, wordsOf } from '../run/printed.js';
import { arithmetic } from './detectors/arithmetic.js';
import { constants } from './detectors/constants.js';
import { argumentOrder, partings, shifts } from './detectors/draws.js';
import { format } from './detectors/format.js';
import { nearArguments, results } from './detectors/maths.js';
import { seeds } from './detectors/seeds.js';
import type { Evidence } from './evidence.js';
import { type Detector, type Finding, printingScene, WEIGHTS } from './finding.js';
import { surplusOf } from './partings.js';
import { nameOf } from './places.js';

/** Of two findings of one weight at one draw, that of the earlier detector comes first. */
const DETECTORS: readonly Detector[] = [
  format,
  seeds,
  constants,
  argumentOrder,
  shifts,
  partings,
  results,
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

/** The findings, the best first, and each place of the port once. */
export function judge(evidence: Evidence): Finding[] {
  const found = [nothingSeen(evidence), ...DETECTORS.flatMap((detect) => detect(evidence))];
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
