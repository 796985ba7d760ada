/** Maths calls that gave another result than C's, that C never made, or that got a slightly other argument. */
import { FAMILIES, FUNCTIONS } from '../../../../runtime/math/catalogue.js';
import type { Evidence } from '../evidence.js';
import { type Detector, type Finding, stepScene, suspect } from '../finding.js';
import { functionAt, showStep, showValue } from '../operations.js';
import { straysIn } from '../strays.js';
import { TUNING } from '../tuning.js';
import { type CStep, gapBetween, type PortStep, type Site } from '../values.js';

/** The first finding at each of the port's maths calls. `isCall` tells C's calls of the same function. */
function eachCall(
  evidence: Evidence,
  judge: (step: PortStep, result: number, isCall: (call: CStep) => boolean) => Finding | undefined,
): Finding[] {
  const findings = new Map<Site, Finding>();
  for (const step of evidence.earlySteps) {
    const { site } = step;
    const family = !findings.has(site) && !evidence.callsOwn(site) && FAMILIES.get(functionAt(site));
    const isCall = ({ instruction, name, operands }: CStep): boolean =>
      !instruction && FAMILIES.get(name) === family && operands.length === (site.count ?? 2);
    const finding = family && judge(step, Number(step.result), isCall);
    if (finding) findings.set(site, finding);
  }
  return [...findings.values()];
}

const hasArgumentsOf = (step: PortStep, call: CStep): boolean =>
  call.operands.every((operand, i) => Object.is(operand, step.operands[i]));

/** One call with two results. It is a mere suspect if the difference is slight, and was not seen to last. */
export const results: Detector = (evidence) =>
  eachCall(evidence, (step, result, isCall) => {
    const call = evidence.c
      .using(step.operands[0] ?? 0)
      .find((other) => isCall(other) && hasArgumentsOf(step, other));
    const inC = Number(call?.result);
    // A port may well get a float's result by rounding that of a double.
    const isRounded = call?.isFloat && inC === Math.fround(result) && evidence.port.has(inC);
    if (call === undefined || Object.is(inC + 0, result + 0) || isRounded) return undefined;
    const lasts = !evidence.isFollowed || straysIn(evidence).some((stray) => stray.step.site === step.site);
    const isSure = lasts || gapBetween(inC, result) > TUNING.rounding;
    const ours = FUNCTIONS.find(({ name }) => name === call.name)?.call(
      ...(call.operands as [number, number]),
    );
    const advice = Object.is(ours, inC)
      ? `Call ${call.name} from glibc-random/math in place of ${step.site.callee ?? '**'}.`
      : "This machine's libm is not the one that glibc-random/math matches. Run the C program on x86-64 with FMA, and a glibc that docs/math.md lists.";
    const message = `the port's ${showStep(step)} gave ${showValue(result)}, where C's ${call.name} gave ${showValue(inC)}`;
    const finding = suspect('math', message, advice, step.draws, [
      stepScene(evidence, 'the call', call, step),
    ]);
    return { ...finding, isSure, weight: isSure ? 'strong' : 'fair' };
  });

/** The doubles next to one, as far as glibc's results are from the true ones. */
function neighboursOf(value: number): number[] {
  const [bits] = new BigInt64Array(Float64Array.of(value).buffer);
  return [...new Float64Array(BigInt64Array.from([1n, -1n, 2n, -2n, 3n, -3n], (step) => bits + step).buffer)];
}

/** A call that C never made, whose result C has all but exactly, and did not work out as it ran. */
export const foldedCalls: Detector = (evidence) =>
  eachCall(evidence, (step, result, isCall) => {
    const { c, recording } = evidence;
    const isConstant = (value: number): boolean =>
      c.making(value).length === 0 && (c.has(value) || recording.formatted.c.includes(value));
    const folded = evidence.isKnown(result) ? undefined : neighboursOf(result).find(isConstant);
    if (folded === undefined || c.using(step.operands[0] ?? 0).some(isCall)) return undefined;
    const message = `the port's ${showStep(step)} gave ${showValue(result)}; C was not seen to make that call, but has ${folded}`;
    const advice = `The compiler works out a call on constants itself, and may round it otherwise than glibc. Paste ${folded} into the port, or build the original with -fno-builtin.`;
    return suspect('math', message, advice, step.draws, [
      stepScene(evidence, 'the call', c.using(folded)[0], step),
    ]);
  });

/** A call whose argument is nearly C's. It is for where values cannot be followed, and for the sign of a zero. */
export const nearArguments: Detector = (evidence) => {
  const byDraws = new Map<number, CStep[]>();
  for (const call of evidence.c.steps.filter(({ instruction }) => !instruction))
    (byDraws.get(call.draws) ?? byDraws.set(call.draws, []).get(call.draws))?.push(call);
  return eachCall(evidence, (step, result, isCall) => {
    const isNear = ({ operands }: CStep): boolean =>
      operands.every(
        (x, i) =>
          gapBetween(x, step.operands[i] ?? 0) <= (evidence.isFollowed ? 0 : TUNING.rounding) &&
          Number(x) * Number(step.operands[i]) >= 0,
      );
    const near = (byDraws.get(step.draws) ?? []).filter((call) => isCall(call) && isNear(call));
    const isHarmless = (call: CStep): boolean =>
      [result, Math.fround(result)].includes(Number(call.result)) || hasArgumentsOf(step, call);
    if (near.length === 0 || near.some(isHarmless)) return undefined;
    const message = `C called ${near[0].name}(${near[0].operands.map(showValue).join(', ')}), and the port ${showStep(step)}`;
    const advice =
      'Check the arithmetic that leads to this call: floats, integer division, constants, the order of operations, and a zero that is -0.';
    const scene = stepScene(evidence, 'the call', near[0], step);
    return { ...suspect('argument', message, advice, step.draws, [scene]), weight: 'fair' };
  }).slice(0, 1);
};
