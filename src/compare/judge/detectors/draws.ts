/**
 * Draws that are out of step. Both sides get the same values whatever they do with them, so a slip shows in what is made
 * of a draw, in which place takes it, and in how many have been taken when a line is printed.
 */

import type { Pair } from '../../run/lockstep.js';
import { type Both, both, OTHER } from '../../run/sides.js';
import { derivationsIn } from '../derivations.js';
import type { Evidence } from '../evidence.js';
import type { Detector, Finding, Scene, Weight } from '../finding.js';
import { showStep } from '../operations.js';
import { firstPartingIn, type NewPair, newPairsIn, PROMPT_BYTES, surplusOf } from '../partings.js';
import { distinct, nameOf } from '../places.js';
import { straysIn } from '../strays.js';
import { isTelling, type Site } from '../values.js';

const CHECK_DRAWS =
  'Make both sides draw the same number of times, in the same order. Look for a draw behind &&, || or ?:, in the wrong branch, or in a loop with other bounds, and for a condition that comes out differently.';

/** How far from a sign the slip itself is looked for, in draws. */
const REACH = 4;

function drawsFinding(draw: number, message: string, scenes: readonly Scene[], weight: Weight): Finding {
  return { cause: 'draws', isSure: false, weight, message, advice: CHECK_DRAWS, draw: draw + 1, scenes };
}

/** The calls of a stack of the port, without those inside a function that only turns a draw into a value. */
function ownSites(evidence: Evidence, stack: number): Site[] {
  const sites = evidence.sitesOf(stack);
  return sites.slice(
    Math.max(
      0,
      sites.findLastIndex((site) => derivationsIn(evidence).returning.has(site)),
    ),
  );
}

/** The places of a draw. In the port, the innermost call that had not drawn before comes first. */
function drawScene(
  evidence: Evidence,
  draw: number,
  { c, port }: Both<number>,
  title = `draw ${draw + 1}`,
): Scene {
  const known = new Set(
    evidence.pairing.pairs.flatMap((pair) => (pair.draw < draw ? evidence.sitesOf(pair.stacks.port) : [])),
  );
  const sites = ownSites(evidence, port);
  const first = sites.find((site) => !known.has(site)) ?? sites[0];
  return {
    title,
    places: {
      c: evidence.placesOf('c', c),
      port: distinct([first, ...evidence.sitesOf(port)].filter(Boolean)),
    },
  };
}

function scenesAt(evidence: Evidence, { draw, stacks, before }: Pair): Scene[] {
  return [drawScene(evidence, draw, stacks), drawScene(evidence, 0, before, 'the draw before')];
}

/** A value that C never had, and that would have been one of C's with a neighbouring draw. */
export const shifts: Detector = (evidence) => {
  const derivations = derivationsIn(evidence);
  for (const { step } of straysIn(evidence)) {
    const derivation = derivations.of(step);
    if (derivation === undefined) continue;
    const other = Array.from({ length: 2 * REACH + 1 }, (_, i) => derivation.draw - REACH + i).find(
      (draw) => {
        const value =
          draw !== derivation.draw && derivations.drawn.has(draw)
            ? derivation.redo(derivations.drawn.get(draw) as number)
            : 0;
        return (
          isTelling(value) &&
          [value, Math.fround(value)].some((form) => evidence.c.has(form) && !evidence.port.has(form))
        );
      },
    );
    if (other === undefined) continue;
    const first = Math.min(derivation.draw, other);
    const pair = evidence.pairing.pairs.find(({ draw }) => draw === first);
    const message = `the port's ${showStep(step)} took draw ${derivation.draw + 1}, and would have given a value of C's with draw ${other + 1}`;
    return [
      drawsFinding(
        first,
        message,
        [
          ...(pair === undefined ? [] : scenesAt(evidence, pair)),
          { title: 'the operation', places: { c: [], port: [step.site] } },
        ],
        'strong',
      ),
    ];
  }
  return [];
};

/** Whether the port threw this draw away. */
function isDropped(evidence: Evidence, { stacks }: Pair): boolean {
  const [site] = ownSites(evidence, stacks.port);
  return site?.isDropped === true && !/shuffle/i.test(site.callee ?? '');
}

/** Whether C comes to the port's place before the port comes to C's, so that it is the port which has left a draw out. */
function isPortAhead(evidence: Evidence, { pair, earlier }: NewPair): boolean {
  const { c, port } = both(
    (side) =>
      newPairsIn(evidence).find(
        (later) => later.pair.draw > pair.draw && later.earlier[side] === earlier[OTHER[side]],
      )?.pair.draw ?? Number.POSITIVE_INFINITY,
  );
  return c === port ? surplusOf(evidence) < 0 : c < port;
}

/** Whether the counts of draws differ at the last equal line. A side that keeps its lines until its end does not tell. */
function differAtEqualLine({ logs, recording }: Evidence): boolean {
  const { c, port } = both((side) => {
    const mark = logs[side].marks.equal;
    const isPrompt = mark && mark.bytes <= PROMPT_BYTES && mark.draws < (recording.totals[side] ?? 0);
    return isPrompt && !logs[side].words.has('ahead') ? mark.draws : undefined;
  });
  return c !== undefined && port !== undefined && c !== port;
}

/** The earliest moment at which the counts of draws are known to differ, and those counts. */
function countsToShow(
  { logs, drawsAtDifference, recording }: Evidence,
  isAtEqualLine: boolean,
): [moment: string, counts: Both<number | undefined>] {
  if (isAtEqualLine) return ['the last equal line', both((side) => logs[side].marks.equal?.draws)];
  return Object.values(drawsAtDifference).includes(undefined)
    ? ['its end', recording.totals]
    : ['then', drawsAtDifference];
}

/** Other counts of draws at the difference, and where the sides seem to have left each other. */
export const partings: Detector = (evidence) => {
  const surplus = surplusOf(evidence);
  const [fresh, parting] = [newPairsIn(evidence), firstPartingIn(evidence)];
  const end = parting?.pair.draw ?? Number.POSITIVE_INFINITY;
  const drops = new Map(
    fresh
      .filter(({ pair }) => pair.draw <= end && isDropped(evidence, pair))
      .reverse()
      .map((one) => [ownSites(evidence, one.pair.stacks.port)[0], one]),
  );
  const dropped = [...drops.values()].find(({ pair }) => surplus > 0 || pair.draw >= end - 2 * REACH);
  const found = dropped ?? parting ?? fresh.at(-1);
  if (surplus === 0 || found === undefined) return [];
  const { pair, earlier } = found;
  const isSure = differAtEqualLine(evidence);
  const [moment, { c, port }] = countsToShow(evidence, isSure);
  const message = `C had made ${c} draws by ${moment}, and the port ${port}; they may have left each other at draw ${pair.draw + 1}`;
  const [here, before] = scenesAt(evidence, pair);
  // The port may have made a draw too many where it is, or have left one out where it should be.
  const due =
    earlier.c &&
    !dropped &&
    drawScene(
      evidence,
      0,
      earlier.c.stacks,
      `draw ${earlier.c.draw + 1}, which C took in the same place as draw ${pair.draw + 1}`,
    );
  const orders = due
    ? [
        [here, before, due],
        [due, here, before],
      ]
    : [
        [here, before],
        [before, here],
      ];
  if (due && isPortAhead(evidence, found)) orders.reverse();
  const weight = (parting ?? dropped) ? 'strong' : 'fair';
  return orders.map((scenes, i) => ({
    ...drawsFinding(pair.draw, message, scenes, weight),
    isSure: isSure && i === 0,
  }));
};

/** Two draws that both sides make on one line, and that in the port are arguments of one call. */
export const argumentOrder: Detector = (evidence) => {
  const argumentsOf = (stack: number): Map<number, number> =>
    new Map(evidence.sitesOf(stack).flatMap(({ argument }) => (argument === undefined ? [] : [argument])));
  const linesOf = (stack: number): string => evidence.placesOf('c', stack).map(nameOf).join();
  const pair = newPairsIn(evidence).find(({ pair: { stacks, before } }) => {
    const earlier = argumentsOf(before.port);
    return (
      linesOf(stacks.c) === linesOf(before.c) &&
      [...argumentsOf(stacks.port)].some(([call, index]) => index > (earlier.get(call) ?? index))
    );
  })?.pair;
  if (pair === undefined) return [];
  const hasSign = straysIn(evidence).some(
    ({ step, weight }) => weight === 'strong' && Math.abs(step.draws - pair.draw) <= REACH,
  );
  const message =
    'two draws are arguments of one call: gcc on x86-64 takes them from right to left, and JavaScript from left to right';
  const finding = drawsFinding(pair.draw - 1, message, scenesAt(evidence, pair), hasSign ? 'strong' : 'fair');
  return [{ ...finding, advice: 'In the port, draw into variables first, the last argument first.' }];
};
