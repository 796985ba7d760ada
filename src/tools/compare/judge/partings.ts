/**
 * Finds where the two sides' draws part, by who takes them. A _parting_ is a draw that two places took, of which one had
 * another partner before, or that the port threw away. It counts only if the counts of draws differ too, since a port
 * may split its branches otherwise.
 */
import type { Pair } from '../run/lockstep.js';
import { type Both, both, OTHER, SIDES } from '../run/sides.js';
import { type Evidence, once } from './evidence.js';
import { nameOf } from './places.js';
import { TUNING } from './tuning.js';
import type { Site } from './values.js';

/** How many more draws the port had made than C at the difference; 0 if that is not known. */
export function surplusOf(evidence: Evidence): number {
  const {
    drawsAtDifference,
    logs,
    recording: { totals },
  } = evidence;
  const isPrompt = SIDES.every(
    (side) =>
      (logs[side].marks.differing?.bytes ?? 0) <= TUNING.promptBytes && drawsAtDifference[side] !== undefined,
  );
  const { c, port } = isPrompt && !evidence.hasWord('ahead') ? drawsAtDifference : totals;
  return c === undefined || port === undefined || (totals.c && totals.c === totals.port) ? 0 : port - c;
}

/** For each call of the port that leads to a draw, the calls that it has made, and those that it has been made from. */
const neighboursIn = once((evidence) => {
  const [inner, outer] = [new Map<Site, Set<Site>>(), new Map<Site, Set<Site>>()];
  for (const sites of evidence.pairing.pairs.map(({ stacks }) => evidence.sitesOf(stacks.port)))
    for (const [i, site] of sites.entries()) {
      inner.set(site, (inner.get(site) ?? new Set()).add(sites[i - 1]));
      outer.set(site, (outer.get(site) ?? new Set()).add(sites[i + 1]));
    }
  return { inner, outer };
});

/** The port's call that a draw belongs to. A helper that draws in one place, for several callers, is passed over. */
export function siteOfDraw(evidence: Evidence, stack: number): Site | undefined {
  const { inner, outer } = neighboursIn(evidence);
  const sites = evidence.sitesOf(stack);
  const isInHelper = (site: Site, i: number): boolean =>
    !sites.slice(0, i + 1).some(({ isDropped }) => isDropped) &&
    inner.get(sites[i + 1])?.size === 1 &&
    outer.get(site)?.size !== 1;
  return sites[sites.findLastIndex(isInHelper) + 1];
}

/** A parting. If the port seems to have left a draw out, `due` is the pair in which it had made that one before. */
export type Parting = Pair & { readonly due?: Pair | undefined };

/** The first one before the difference. */
export const partingIn = once((evidence): Parting | undefined => {
  const surplus = surplusOf(evidence);
  const end = Math.min(...SIDES.map((side) => evidence.drawsAtDifference[side] ?? Number.POSITIVE_INFINITY));
  const firsts = both(() => new Map<string, Pair>());
  // Unrolled code has many stacks for one place.
  const keysOf = ({ stacks }: Pair): Both<string> => ({
    c: evidence.placesOf('c', stacks.c).map(nameOf).join() || String(stacks.c),
    port: String(stacks.port),
  });
  for (const pair of surplus === 0 ? [] : evidence.pairing.pairs.filter(({ draw }) => draw <= end)) {
    const keys = keysOf(pair);
    const first = both((side) => firsts[side].get(keys[side]) ?? pair);
    for (const side of SIDES) firsts[side].set(keys[side], first[side]);
    const site = siteOfDraw(evidence, pair.stacks.port);
    if (pair.draw < evidence.inStepAt) continue;
    if (surplus > 0 && site?.isDropped && !/shuffle/i.test(site.callee ?? '')) return pair;
    // Of two places, the one that was first reached later is the one that draws only sometimes.
    if (SIDES.some((side) => keysOf(first[side])[OTHER[side]] !== keys[OTHER[side]]))
      return { ...pair, due: first.c !== pair && first.c.draw > first.port.draw ? first.c : undefined };
  }
  return undefined;
});
