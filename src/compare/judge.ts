/** Weighs what one watched run has shown, and names the earliest cause. */
import { argumentGap } from './calls.js';
import {
  DRIFT,
  type Finding,
  formatFinding,
  mathFinding,
  type Observation,
  operatorFinding,
  orderFinding,
  partingFinding,
  scene,
  shiftFinding,
  slipFinding,
  unevenFinding,
  unknownFinding,
} from './findings.js';
import { sameNumbers } from './formats.js';
import { AFTERMATH, type Lockstep } from './lockstep.js';
import { firstCrossing, firstMisfit, hasStranger } from './slips.js';

/** The count of draws at which one side printed the differing line without the other, if their counts differ. */
function unevenAt({ c, port }: Lockstep): number | undefined {
  // A port that prints many lines at once may have kept them back.
  if ((c.output === undefined && port.output === undefined) || (port.output?.lines ?? 0) > 2)
    return undefined;
  const [cDraws, portDraws] = [c, port].map((side) => side.output?.draws ?? side.draws);
  return cDraws === portDraws ? undefined : Math.min(cDraws, portDraws);
}

/** What the draws show, up to the draw `before`. A `sign` is a draw at which something else showed them to be out of step. */
function judgeDraws(observation: Observation, before: number, hasSign: boolean): Finding | undefined {
  const { meetings } = observation;
  const { inStepAt, printedInStepAt } = observation.lockstep;
  const [open, recent] = [printedInStepAt, inStepAt].map((start) =>
    meetings.filter(({ draw }) => draw >= start - 1 && draw <= before),
  );
  const isPlain = firstCrossing(open) !== undefined && firstMisfit(open) !== undefined;
  if (hasSign || isPlain) return slipFinding(observation, open);
  return firstCrossing(recent) && slipFinding(observation, recent);
}

function earliest(...findings: (Finding | undefined)[]): Finding | undefined {
  // A call after n draws comes before draw n + 1.
  const time = ({ draw, calls }: Finding): number => (draw ?? 0) + (calls === undefined ? 0 : 0.5);
  return findings.filter((finding) => finding !== undefined).sort((a, b) => time(a) - time(b))[0];
}

/** The cause before the differing line was printed, if the run shows one. */
function findEarlier(observation: Observation): Finding | undefined {
  const { lockstep, meetings } = observation;
  const { parting, calls } = lockstep;
  const { fault } = calls;
  const isFar =
    fault?.kind === 'argument' && fault.c !== undefined && argumentGap(fault.c, fault.port) > DRIFT;
  const faultAt = fault?.port.draws ?? Number.POSITIVE_INFINITY;
  const uneven = unevenAt(lockstep);
  const signAt = Math.min(parting?.draw ?? Number.POSITIVE_INFINITY, uneven ?? Number.POSITIVE_INFINITY);
  const parted = parting && partingFinding(observation, parting);
  const isSeed = parted?.cause === 'seed' && !parted.isLate;
  const hasSign = Number.isFinite(signAt) && !isSeed;
  const slip = judgeDraws(observation, Math.min(signAt, faultAt + AFTERMATH), hasSign);
  // Arguments that are far apart come from other draws, if any of those looks out of place.
  const open = meetings.filter(({ draw }) => draw <= faultAt + 1 && draw >= lockstep.printedInStepAt - 1);
  const suspects = hasStranger(open) ? open : open.filter(({ draw }) => draw >= lockstep.inStepAt - 1);
  const misfit = isFar && firstMisfit(suspects) ? slipFinding(observation, suspects) : undefined;
  const shifted = slip === undefined && (isFar || hasSign) ? shiftFinding(observation) : undefined;
  const swapped = misfit ?? shifted ?? (isFar ? orderFinding(observation, faultAt) : undefined);
  const faulty =
    fault && !(isFar && ((slip ?? swapped)?.draw ?? Number.POSITIVE_INFINITY) <= faultAt + 3)
      ? mathFinding(observation, fault)
      : undefined;
  const found = earliest(
    slip,
    swapped,
    faulty,
    operatorFinding(observation),
    (slip ?? shifted) === undefined ? parted : undefined,
  );
  return found ?? (uneven === undefined ? undefined : unevenFinding(observation, uneven));
}

/** A slip that left no sure sign, such as two draws that have changed places. */
function findFaint(observation: Observation): Finding | undefined {
  const { meetings } = observation;
  const isSuspect =
    firstCrossing(meetings) !== undefined ||
    hasStranger(meetings) ||
    meetings.some((meeting, i) => i > 0 && firstMisfit([meeting]) && firstMisfit([meetings[i - 1]]));
  return (
    (isSuspect ? slipFinding(observation, meetings) : undefined) ??
    orderFinding(observation, Number.POSITIVE_INFINITY)
  );
}

/** The earliest cause that this run shows. */
export function judge(observation: Observation): Finding {
  const { lockstep, spots } = observation;
  const { c, port } = lockstep;
  const printing = [scene(observation, 'the line', [c.output?.stack, port.output?.stack])];
  const lineAt = c.output?.draws ?? c.draws;
  const likeness = sameNumbers(
    spots.map(({ text }) => text),
    [c.numbers, port.numbers],
  );
  if (likeness === 'sure') return formatFinding(lineAt, printing);
  const earlier = findEarlier(observation);
  if (earlier !== undefined) return earlier;
  if (likeness === 'likely') return formatFinding(lineAt, printing);
  return findFaint(observation) ?? unknownFinding([c.drawsAtLastLine, lineAt], printing);
}
