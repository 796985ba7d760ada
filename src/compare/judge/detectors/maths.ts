/** Maths calls that gave another result than C's, or got a slightly other argument. */

import { FAMILIES, FUNCTIONS } from '../../watch/functions.js';
import type { Evidence } from '../evidence.js';
import type { Detector, Finding } from '../finding.js';
import { functionAt, showStep, showValue } from '../operations.js';
import { ROUNDING, straysIn } from '../strays.js';
import { type CStep, gapBetween, type PortStep, type Value } from '../values.js';

const showCall = ({ name, operands }: CStep): string => `${name}(${operands.map(showValue).join(', ')})`;

function findingAt(
  evidence: Evidence,
  step: PortStep,
  call: CStep | undefined,
): Pick<Finding, 'draw' | 'scenes'> {
  return {
    draw: step.draws,
    scenes: [
      {
        title: 'the call',
        places: { c: call === undefined ? [] : evidence.placesOfStep(call), port: [step.site] },
      },
    ],
  };
}

function adviceFor(step: PortStep, { name, operands, result }: CStep): string {
  const ours = FUNCTIONS.find((candidate) => candidate.name === name)?.call(
    ...(operands as [number, number]),
  );
  return Object.is(ours, result)
    ? `Call ${name} from glibc-random/math in place of ${step.site.callee ?? '**'}.`
    : "This machine's libm is not the one that glibc-random/math matches. Run the C program on x86-64 with FMA, and a glibc that docs/math.md lists.";
}

/** The first finding at each of the port's maths calls. */
function eachCall(
  evidence: Evidence,
  judge: (step: PortStep, isCall: (call: CStep) => boolean) => Finding | undefined,
): Finding[] {
  const findings = new Map<unknown, Finding>();
  for (const step of evidence.earlySteps) {
    const family =
      findings.has(step.site) || evidence.callsOwn(step.site)
        ? undefined
        : FAMILIES.get(functionAt(step.site));
    const isCall = ({ instruction, name, operands }: CStep): boolean =>
      instruction === undefined &&
      FAMILIES.get(name) === family &&
      operands.length === (step.site.count ?? 2);
    const finding = family && judge(step, isCall);
    if (finding) findings.set(step.site, finding);
  }
  return [...findings.values()];
}

/** One call with two results. */
export const results: Detector = (evidence) => {
  const lasting = new Map(
    straysIn(evidence)
      .filter(({ weight }) => weight === 'strong')
      .map(({ step }) => [step.site, step]),
  );
  return eachCall(evidence, (step, isCall) => {
    const { operands, result = 0 } = step;
    const calls = evidence.c
      .using(operands[0] ?? 0)
      .filter((call) => isCall(call) && call.operands.every((operand, i) => Object.is(operand, operands[i])));
    // A port may well get a float's result by rounding that of a double.
    const isSame = (call: CStep): boolean =>
      Object.is(call.result, result) ||
      call.result === result ||
      (call.isFloat && call.result === Math.fround(Number(result)) && evidence.port.has(call.result));
    if (calls.length === 0 || calls.some(isSame)) return undefined;
    const matters =
      !evidence.isFollowed ||
      lasting.has(step.site) ||
      gapBetween(calls[0].result as Value, result) > ROUNDING;
    const message = `the port's ${showStep(step)} gave ${showValue(result)}, where C's ${calls[0].name} gave ${showValue(calls[0].result as Value)}`;
    return {
      cause: 'math',
      isSure: matters,
      weight: matters ? 'strong' : 'fair',
      message,
      advice: adviceFor(step, calls[0]),
      ...findingAt(evidence, step, calls[0]),
    };
  });
};

/** The doubles next to one, which is as far as glibc's results are from the true ones. */
function neighboursOf(value: number): number[] {
  const [bits] = new BigInt64Array(Float64Array.of(value).buffer);
  return [...new Float64Array(BigInt64Array.from([1n, -1n, 2n, -2n, 3n, -3n], (step) => bits + step).buffer)];
}

/** A call that C never made, whose result C has all but exactly, and did not work out as it ran. */
export const foldedCalls: Detector = (evidence) =>
  eachCall(evidence, (step, isCall) => {
    const { c, recording } = evidence;
    const result = Number(step.result);
    if (evidence.isKnown(result)) return undefined;
    const folded = neighboursOf(result).find(
      (value) => c.making(value).length === 0 && (c.has(value) || recording.formatted.c.includes(value)),
    );
    if (folded === undefined || c.using(step.operands[0] ?? 0).some(isCall)) return undefined;
    return {
      cause: 'math',
      isSure: false,
      weight: 'strong',
      message: `the port's ${showStep(step)} gave ${showValue(result)}; C was not seen to make that call, but has ${showValue(folded)}`,
      advice: `The compiler works out a call on constants itself, and may round it otherwise than glibc. Paste ${showValue(folded)} into the port, or build the original with -fno-builtin.`,
      ...findingAt(evidence, step, c.using(folded)[0]),
    };
  });

/** A call whose argument is nearly C's. It is for where values cannot be followed, and for the sign of a zero. */
export const nearArguments: Detector = (evidence) => {
  const byDraws = new Map<number, CStep[]>();
  for (const call of evidence.c.steps)
    if (call.instruction === undefined)
      (byDraws.get(call.draws) ?? byDraws.set(call.draws, []).get(call.draws))?.push(call);
  return eachCall(evidence, (step, isCall) => {
    const calls = (byDraws.get(step.draws) ?? []).filter(isCall);
    const isNear = ({ operands }: CStep): boolean =>
      operands.every(
        (operand, i) =>
          gapBetween(operand, step.operands[i] ?? 0) < 1e-3 &&
          Number(operand) * Number(step.operands[i]) >= 0,
      );
    const near = calls
      .filter(isNear)
      .sort(
        (a, b) => gapBetween(a.operands[0], step.operands[0]) - gapBetween(b.operands[0], step.operands[0]),
      );
    if (
      near.length === 0 ||
      near.some(({ result }) => result === step.result || result === Math.fround(Number(step.result)))
    )
      return undefined;
    if (near.some(({ operands }) => operands.every((operand, i) => Object.is(operand, step.operands[i]))))
      return undefined;
    const advice =
      'Check the arithmetic that leads to this call: floats, integer division, constants, the order of operations, and a zero that is -0.';
    return {
      cause: 'argument',
      isSure: false,
      weight: 'fair',
      message: `C called ${showCall(near[0])}, and the port ${showStep(step)}`,
      advice,
      ...findingAt(evidence, step, near[0]),
    };
  }).slice(0, 1);
};
