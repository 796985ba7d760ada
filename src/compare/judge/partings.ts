/**
 * Finds where the two sides' draws leave each other, by who takes them. A _parting_ is a draw that two places took, of
 * which one had another partner before. That is no slip in itself, since a port may split its branches otherwise.
 */

import type { Pair } from '../run/lockstep.js';
import { type Both, both, SIDES } from '../run/sides.js';
import { type Evidence, once } from './evidence.js';
import { nameOf } from './places.js';
import { straysIn } from './strays.js';
import { isTelling, type Value } from './values.js';

/** A pair that is new as places, and for each side the pair in which its place was first seen, if it was. */
export interface NewPair {
  readonly pair: Pair;
  readonly earlier: Both<Pair | undefined>;
}

/** How many pairs are looked at. After a slip, new ones come without end. */
const MAX_PAIRS = 400;

/** How many more draws the port had made than C at the difference; 0 if that is not known. */
export function surplusOf(evidence: Evidence): number {
  const { drawsAtDifference, logs, recording } = evidence;
  const isPrompt = SIDES.every(
    (side) =>
      (logs[side].marks.differing?.bytes ?? 0) <= PROMPT_BYTES && drawsAtDifference[side] !== undefined,
  );
  const { c, port } = isPrompt && !evidence.hasWord('ahead') ? drawsAtDifference : recording.totals;
  const { c: cTotal, port: portTotal } = recording.totals;
  return c === undefined || port === undefined || (cTotal !== undefined && cTotal === portTotal)
    ? 0
    : port - c;
}

/** A call that prints more than this may be handing on a buffer, long after the text was made. */
export const PROMPT_BYTES = 512;

/** The new pairs from the last line at which both sides were in step, up to the difference. */
export const newPairsIn = once((evidence): NewPair[] => {
  const end = Math.min(...SIDES.map((side) => evidence.drawsAtDifference[side] ?? Number.POSITIVE_INFINITY));
  const seen = new Set<string>();
  const firsts = both(() => new Map<string, Pair>());
  const found: NewPair[] = [];
  for (const pair of evidence.pairing.pairs) {
    if (pair.draw > end || found.length === MAX_PAIRS) break;
    // Unrolled code has many stacks for one place.
    const keys = {
      c: evidence.placesOf('c', pair.stacks.c).map(nameOf).join() || String(pair.stacks.c),
      port: String(pair.stacks.port),
    };
    if (seen.has(`${keys.c} ${keys.port}`)) continue;
    seen.add(`${keys.c} ${keys.port}`);
    const earlier = both((side) => firsts[side].get(keys[side]));
    for (const side of SIDES) if (earlier[side] === undefined) firsts[side].set(keys[side], pair);
    if (pair.draw >= evidence.inStepAt) found.push({ pair, earlier });
  }
  return found;
});

/** Whether the port went on to make C's own values out of what varies, just after this draw. */
function isInStepAfter(evidence: Evidence, draw: number): boolean {
  const varies = (value: Value): boolean => isTelling(value) && evidence.port.using(value).length <= 8;
  const isNear = ({ draws }: { draws: number }): boolean => draws > draw && draws <= draw + 4;
  if (straysIn(evidence).some(({ step, weight }) => weight === 'strong' && isNear(step))) return false;
  const made = evidence.earlySteps.filter(
    (step) =>
      isNear(step) &&
      step.site.operator !== undefined &&
      step.operands.every(varies) &&
      isTelling(step.result ?? 0),
  );
  return (
    made.length > 0 &&
    made.every(({ result = 0 }) => evidence.c.has(result) || evidence.c.has(Math.fround(Number(result))))
  );
}

/** The first parting that the values do not show to be harmless, if the counts of draws differ too. */
export const firstPartingIn = once((evidence): NewPair | undefined =>
  surplusOf(evidence) === 0
    ? undefined
    : newPairsIn(evidence).find(
        ({ pair, earlier }) => (earlier.c || earlier.port) && !isInStepAfter(evidence, pair.draw),
      ),
);
