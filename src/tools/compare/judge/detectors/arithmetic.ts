/** Operations whose result C never had, with advice on each kind. */

import { roundsTo, tokensOf } from '../../run/printed.js';
import { both } from '../../run/sides.js';
import type { Evidence } from '../evidence.js';
import { type Detector, type Finding, printingScene, stepScene, suspect } from '../finding.js';
import { functionAt, operate, showStep, showValue } from '../operations.js';
import { keepsFraction, losesBits, type Stray, straysIn } from '../strays.js';
import { type CStep, gapBetween, isTelling, isWhole, type Value } from '../values.js';

/** Gives advice, if a stray is of its kind. `had` tells whether C had a telling value. */
type Explanation = (stray: Stray, had: (value: Value) => boolean) => string | false;

/** The first that fits is given. */
const EXPLANATIONS: readonly Explanation[] = [
  ({ step }) =>
    step.lacksOperand &&
    'An operand is no number. Look for an index that is out of range or has a fraction, and for an array that was not filled.',
  ({ step }) =>
    losesBits(step) &&
    'This result is past 2^53, where a double loses the low bits that C keeps. Use Math.imul for 32 bits, and a bigint with BigInt.asUintN for 64.',
  ({ result }, had) =>
    typeof result === 'number' &&
    !isWhole(result) &&
    had(Math.fround(result)) &&
    'C rounded this result to a float. Put Math.fround around the operation.',
  ({ step }, had) =>
    had(
      Math.fround(
        operate(
          step.site.operator,
          step.operands.map((operand) => Math.fround(Number(operand))),
        ),
      ),
    ) &&
    step.operands.some((operand) => operand !== Math.fround(Number(operand))) &&
    'C has a float for an operand here. Put Math.fround around that constant or value.',
  ({ step, counterpart }) =>
    counterpart?.name === 'convert' &&
    Number.isInteger(counterpart.result) &&
    !step.operands.every(isWhole) &&
    'C cut an operand to an integer before this. Put Math.trunc around what it casts or stores in an integer.',
  ({ step }) =>
    keepsFraction(step) &&
    'If C divides two integers here, it cuts the fraction off. Put Math.trunc around the division.',
  ({ step: { site, operands } }, had) =>
    functionAt(site) === 'pow' &&
    (operands[1] === 2 || operands[1] === -1) &&
    had(operands[1] === 2 ? Number(operands[0]) * Number(operands[0]) : 1 / Number(operands[0])) &&
    `The compiler turned this call into ${operands[1] === 2 ? 'x * x' : '1 / x'}. Write that in the port.`,
  ({ step: { site, operands } }, had) =>
    site.operator === '>>' && had(operate('>>>', operands)) && 'C shifts an unsigned value here. Use >>>.',
  ({ step: { site, operands } }, had) =>
    operands.some((operand) => isWhole(operand) && operand < 0) &&
    had(
      operate(
        site.operator,
        operands.map((operand) => (isWhole(operand) ? Number(operand) >>> 0 : operand)),
      ),
    ) &&
    'An operand is negative, where C has an unsigned value. Put >>> 0 after what makes it.',
  ({ result }, had) =>
    typeof result === 'number' &&
    isWhole(result) &&
    had(result >>> 0) &&
    "C's integer wraps to 32 bits here. Add | 0 for an int, or >>> 0 for an unsigned.",
  ({ counterpart }) =>
    /^fn?m(add|sub)/.test(counterpart?.name ?? '') &&
    'The compiler fused a product and a sum into one rounding. Build the original with -ffp-contract=off, or call fma.',
  ({ step, counterpart }) =>
    counterpart !== undefined &&
    !counterpart.isFloat &&
    /round$|^f32$|^fl?(oat)?$/i.test(functionAt(step.site)) &&
    'C keeps a double here. Take the rounding away.',
  ({ isSlight }) =>
    isSlight &&
    'Only the last digits differ. Keep the order and the brackets of the operations that C has, and its types.',
];

const OTHERWISE =
  'Hold this expression against the original: its operators, its constants, and which variables it takes.';

/** For a division that keeps its fraction, C's division that gave the whole part after as many draws. */
function divisionFor({ c }: Evidence, { step, result }: Stray): CStep | undefined {
  const isDivision = ({ draws, name }: CStep): boolean =>
    draws === step.draws && /^(i?div|s[ah]r)/.test(name);
  return keepsFraction(step) ? c.making(Math.trunc(Number(result))).findLast(isDivision) : undefined;
}

/** For any other stray with no counterpart, the step of C with the nearest result after as many draws. */
function nearestStep({ c }: Evidence, { step, result }: Stray): CStep | undefined {
  const gapOf = (other: CStep | undefined): number => gapBetween(other?.result ?? 0, result);
  const now = c.steps.filter(({ draws }) => draws === step.draws);
  return now.reduce<CStep | undefined>(
    (best, other) => (gapOf(other) < gapOf(best) ? other : best),
    undefined,
  );
}

function findingOf(evidence: Evidence, stray: Stray): Finding {
  const { step, result, counterpart } = stray;
  const had = (value: Value): boolean => isTelling(value) && !Number.isNaN(value) && evidence.c.has(value);
  const nearest = counterpart ?? divisionFor(evidence, stray) ?? nearestStep(evidence, stray);
  const words = counterpart ? 'in its place, it made' : 'the nearest that it made is';
  const beside = nearest ? `; ${words} ${showValue(nearest.result as Value)}` : '';
  const message = `the port's ${showStep(step)} gave ${showValue(result)}, which C was not seen to have${beside}`;
  const advice = EXPLANATIONS.map((explain) => explain(stray, had)).find(Boolean) || OTHERWISE;
  const cause = advice.startsWith('The compiler turned') ? 'math' : 'arithmetic';
  return suspect(cause, message, advice, step.draws, [stepScene(evidence, 'the operation', nearest, step)]);
}

/** As many strays as a report can show. */
export const arithmetic: Detector = (evidence) =>
  straysIn(evidence)
    .slice(0, 6)
    .map((stray) => findingOf(evidence, stray));

/** The last step that took a double which C printed on the line, and gave the number that the port has in its place. */
export const lastOperation: Detector = (evidence) => {
  const { difference, recording, earlySteps } = evidence;
  const { c, port } = both((side) => tokensOf(difference?.spots[side].text ?? ''));
  const at = c.findIndex(({ text }, i) => text !== port[i]?.text);
  const exact = (port[at] && recording.formatted.c.findLast((value) => roundsTo(value, c[at]))) ?? 0;
  const step = (isTelling(exact) ? earlySteps : []).findLast(
    ({ site, operands, result }) =>
      operands.includes(exact) && !evidence.callsOwn(site) && roundsTo(Number(result), port[at]),
  );
  if (step === undefined) return [];
  const message = `C printed ${exact} as it is, and the port's ${showStep(step)} made ${step.result} of it`;
  const advice =
    'See whether C has this operation at all. It cuts a fraction off only where it makes an integer.';
  const places = { c: printingScene(evidence).places.c, port: [step.site] };
  return [suspect('arithmetic', message, advice, step.draws, [{ title: 'the operation', places }])];
};
