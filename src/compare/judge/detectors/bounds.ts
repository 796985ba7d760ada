/** `<` and `<=` differ only on equal operands. So a slip between them starts at that comparison's first tie. */
import { firstCrossingIn } from '../crossings.js';
import { departuresIn } from '../departures.js';
import type { Evidence } from '../evidence.js';
import type { Detector } from '../finding.js';
import { showStep } from '../operations.js';
import type { PortStep, Site } from '../values.js';

/** The first tie of each comparison of order. */
function firstTies({ earlySteps }: Evidence): PortStep[] {
  const ties = new Map<Site, PortStep>();
  for (const step of earlySteps) {
    const { site, operands } = step;
    if (/^[<>]=?$/.test(site.operator ?? '') && operands[0] === operands[1] && !ties.has(site))
      ties.set(site, step);
  }
  return [...ties.values()];
}

/** The last such tie before the first sign of a slip. It weighs most if all was well until that tie. */
export const bounds: Detector = (evidence) => {
  const departure = departuresIn(evidence).find(({ weight }) => weight === 'strong');
  const crossing = firstCrossingIn(evidence);
  const crossedAt = crossing?.pair.draw ?? Number.POSITIVE_INFINITY;
  const sign = departure !== undefined && departure.step.draws <= crossedAt ? departure : undefined;
  const tie = firstTies(evidence).findLast(({ index, draws }) =>
    sign === undefined ? draws <= crossedAt : index < sign.step.index,
  );
  if (tie === undefined) return [];
  // A loop of one side goes round once more, while the other side has moved on.
  const overruns = crossing?.pair.stacks.some(
    (stack, side) =>
      stack === crossing.pair.before[side] && tie.site.operator?.includes('=') === (side === 1),
  );
  const endsHere =
    Object.values(evidence.difference?.spots ?? {}).some(({ hasEnded }) => hasEnded) &&
    tie.draws === Math.min(...(evidence.drawsAtDifference as number[]));
  // Every loop ends at a tie of <, so only a tie that lets something through tells much.
  const isJustBefore =
    sign !== undefined && tie.draws === sign.step.draws && tie.site.operator?.includes('=') && !sign.isSlight;
  const isFresh = sign === undefined ? (tie.draws === crossedAt && overruns) || endsHere : isJustBefore;
  return [
    {
      cause: 'arithmetic',
      isSure: false,
      weight: isFresh ? 'strong' : (sign ?? crossing) ? 'fair' : 'weak',
      message: `the port's ${showStep(tie)} is the last comparison to have met its first tie before the two sides left each other`,
      advice: 'See whether C has < or <= here, and the same bound.',
      draw: tie.draws,
      scenes: [{ title: 'the comparison', places: [[], [tie.site]] }],
    },
  ];
};
