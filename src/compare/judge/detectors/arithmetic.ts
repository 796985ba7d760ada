/** Operations whose result C never had, with advice on each kind. */

import type { Evidence } from '../evidence.js';
import type { Detector, Finding, Scene } from '../finding.js';
import { functionAt, operate, showStep, showValue } from '../operations.js';
import { keepsFraction, losesBits, type Stray, straysIn } from '../strays.js';
import { type CStep, gapBetween, isTelling, sizeOf, type Value } from '../values.js';

/** Gives advice, if a stray is of its kind. `had` tells whether C had a telling value. */
type Explanation = (stray: Stray, had: (value: Value) => boolean) => string | false;

const isWhole = (value: Value): boolean => typeof value === 'bigint' || Number.isInteger(value);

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

/** For a stray with no counterpart, the step of C with the nearest result among those after as many draws. */
function nearestStep({ c }: Evidence, { step, result }: Stray): CStep | undefined {
  const isDivision = ({ draws, name }: CStep): boolean =>
    draws === step.draws && /^(i?div|s[ah]r)/.test(name);
  if (keepsFraction(step)) return c.making(Math.trunc(Number(result))).findLast(isDivision);
  let nearest: CStep | undefined;
  for (const candidate of c.steps) {
    if (candidate.draws !== step.draws || candidate.result === undefined) continue;
    if (
      gapBetween(candidate.result, result) <
      (nearest === undefined ? 1 : gapBetween(nearest.result as Value, result))
    )
      nearest = candidate;
  }
  return nearest;
}

/** The place of an operand that the port writes out, and that C has neither in its source nor among its values. */
function foreignLiteral(evidence: Evidence, { step }: Stray): Scene[] {
  const foreign = step.operands
    .map(sizeOf)
    .filter(
      (size) =>
        evidence.literals.c.length > 0 &&
        !evidence.isLiteral('c', size) &&
        isTelling(size) &&
        !evidence.c.has(size) &&
        !evidence.c.has(Math.fround(Number(size))),
    );
  const places = evidence.literals.port.filter(({ value }) => foreign.includes(value));
  const place =
    places.find(({ file, line }) => file === step.site.file && line === step.site.line) ?? places[0];
  return place === undefined
    ? []
    : [{ title: `the constant ${place.value}, which C does not have`, places: { c: [], port: [place] } }];
}

/** The place that made an operand which C went on to round or to cut. */
function unconverted({ port }: Evidence, { counterpart }: Stray): Scene[] {
  const [maker] = counterpart?.name === 'convert' ? port.making(counterpart.operands[0]) : [];
  return maker === undefined
    ? []
    : [{ title: 'the operand, which C converts', places: { c: [], port: [maker.site] } }];
}

function findingOf(evidence: Evidence, stray: Stray): Finding {
  const { step, result, weight } = stray;
  const had = (value: Value): boolean => isTelling(value) && !Number.isNaN(value) && evidence.c.has(value);
  const nearest = stray.counterpart ?? nearestStep(evidence, stray);
  const beside =
    nearest === undefined
      ? ''
      : `; ${stray.counterpart === undefined ? 'the nearest that it made is' : 'in its place, it made'} ${showValue(nearest.result as Value)}`;
  const advice = EXPLANATIONS.map((explain) => explain(stray, had)).find(Boolean) || OTHERWISE;
  return {
    cause:
      functionAt(step.site) === 'pow' && advice.startsWith('The compiler turned') ? 'math' : 'arithmetic',
    isSure: false,
    weight,
    message: `the port's ${showStep(step)} gave ${showValue(result)}, which C was not seen to have${beside}`,
    advice,
    draw: step.draws,
    scenes: [
      ...foreignLiteral(evidence, stray),
      ...unconverted(evidence, stray),
      {
        title: 'the operation',
        places: { c: nearest === undefined ? [] : evidence.placesOfStep(nearest), port: [step.site] },
      },
    ],
  };
}

/** The first few strays of each weight. */
export const arithmetic: Detector = (evidence) => {
  const strays = straysIn(evidence);
  const isEarly = (stray: Stray): boolean =>
    strays.filter(({ weight }) => weight === stray.weight).indexOf(stray) < 6;
  return strays.filter(isEarly).map((stray) => findingOf(evidence, stray));
};
