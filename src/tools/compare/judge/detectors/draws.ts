/**
 * Draws that are out of step. Both sides get the same values whatever they do with them, so a slip shows in which place
 * takes a draw, and in how many have been taken when a line is printed.
 */
import { type Both, both } from '../../run/sides.js';
import type { Evidence } from '../evidence.js';
import { type Detector, type Scene, sceneOf, suspect } from '../finding.js';
import { type Parting, partingIn, siteOfDraw, surplusOf } from '../partings.js';
import { distinct, nameOf } from '../places.js';
import { straysIn } from '../strays.js';
import { TUNING } from '../tuning.js';

const CHECK_DRAWS =
  'Make both sides draw the same number of times, in the same order. Look for a draw behind &&, || or ?:, in the wrong branch, or in a loop with other bounds, and for a condition that comes out differently.';

function scenesAt(evidence: Evidence, { draw, stacks, before, due }: Parting): Scene[] {
  const skipped = due && { [`the place that took draw ${draw + 1} in C alone`]: due.stacks };
  return Object.entries({ ...skipped, [`draw ${draw + 1}`]: stacks, 'the draw before': before }).map(
    ([name, at]) => {
      const { title, places } = sceneOf(evidence, name, at);
      const own = siteOfDraw(evidence, at.port);
      return { title, places: { ...places, port: distinct([...(own ? [own] : []), ...places.port]) } };
    },
  );
}

/** The earliest moment at which the counts of draws are known to differ, and those counts. */
function countsToShow(evidence: Evidence): { moment: string; counts: Both<number | undefined> } {
  const {
    logs,
    drawsAtDifference,
    recording: { totals },
  } = evidence;
  // A side that keeps its lines until its end does not tell.
  const counts = both((side) => {
    const { bytes = Number.NaN, draws = 0 } = logs[side].marks.equal ?? {};
    return bytes <= TUNING.promptBytes && draws < (totals[side] ?? 0) ? draws : undefined;
  });
  const isKnown = ({ c, port }: typeof counts): boolean =>
    c !== undefined && port !== undefined && c !== port;
  if (isKnown(counts) && !evidence.hasWord('ahead')) return { moment: 'the last equal line', counts };
  return isKnown(drawsAtDifference)
    ? { moment: 'then', counts: drawsAtDifference }
    : { moment: 'its end', counts: totals };
}

/** Other counts of draws, and where the sides seem to have parted. */
export const partings: Detector = (evidence) => {
  const parting = partingIn(evidence);
  const pair = parting ?? evidence.pairing.pairs.at(-1);
  if (surplusOf(evidence) === 0 || pair === undefined) return [];
  const { moment, counts } = countsToShow(evidence);
  const where = parting ? `; they may have left each other at draw ${pair.draw + 1}` : '';
  const message = `C had made ${counts.c} draws by ${moment}, and the port ${counts.port}${where}`;
  const finding = suspect('draws', message, CHECK_DRAWS, pair.draw + 1, scenesAt(evidence, pair));
  return [{ ...finding, isSure: moment === 'the last equal line', weight: parting ? 'strong' : 'fair' }];
};

/** Two draws that both sides make on one line, and that in the port are arguments of one call. */
export const argumentOrder: Detector = (evidence) => {
  const argumentsOf = (stack: number): Map<number, number> =>
    new Map(evidence.sitesOf(stack).flatMap(({ argument }) => (argument === undefined ? [] : [argument])));
  const linesOf = (stack: number): string => evidence.placesOf('c', stack).map(nameOf).join();
  const pair = evidence.pairing.pairs.find(
    ({ stacks, before }) =>
      [...argumentsOf(stacks.port)].some(
        ([call, index]) => index > (argumentsOf(before.port).get(call) ?? index),
      ) && linesOf(stacks.c) === linesOf(before.c),
  );
  if (pair === undefined) return [];
  const message =
    'two draws are arguments of one call: gcc on x86-64 takes them from right to left, and JavaScript from left to right';
  const advice = 'In the port, draw into variables first, the last argument first.';
  const hasSign = straysIn(evidence).some(({ step }) => step.draws === pair.draw + 1);
  return [
    {
      ...suspect('draws', message, advice, pair.draw, scenesAt(evidence, pair)),
      weight: hasSign ? 'strong' : 'fair',
    },
  ];
};
