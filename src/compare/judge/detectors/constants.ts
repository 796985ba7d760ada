/** A number that only the port writes out, beside a near one that only C does. */
import { OTHER, type Side } from '../../run/sides.js';
import type { Evidence, Literal } from '../evidence.js';
import type { Detector, Finding } from '../finding.js';
import { gapBetween, isTelling } from '../values.js';

/** The literals of one side that the other has neither in its source nor, if they are telling, among its values. */
function ownLiterals(evidence: Evidence, side: Side): Literal[] {
  const values = side === 'c' ? evidence.port : evidence.c;
  const isHad = (value: number): boolean =>
    isTelling(value) && [value, Math.fround(value)].some((form) => values.has(form));
  return evidence.literals[side].filter(
    ({ value }) => value > 0 && !evidence.isLiteral(OTHER[side], value) && !isHad(value),
  );
}

/** A port needs powers of two and masks where C has types and macros. */
function isOfBits(value: number): boolean {
  return value >= 31 && [value - 1, value, value + 1].some((near) => Number.isInteger(Math.log2(near)));
}

/** The nearest pairs first. A pair weighs less if the port has C's number too, in another place. */
export const constants: Detector = (evidence) => {
  const onlyInC = new Set(ownLiterals(evidence, 'c'));
  // A header may have given C the number, and the compiler may have changed its form.
  const givesValuesOfC = ({ value }: Literal): boolean =>
    evidence.port
      .using(value)
      .some(
        ({ result = 0 }) =>
          isTelling(result) && result !== value && evidence.c.has(result) && isTelling(value),
      );
  const inPort = ownLiterals(evidence, 'port')
    .slice(0, 300)
    .filter((literal) => !givesValuesOfC(literal) && !isOfBits(literal.value));
  const pairs = inPort.flatMap((port) =>
    evidence.literals.c.slice(0, 3000).map((c) => ({ c, port, gap: gapBetween(c.value, port.value) })),
  );
  return pairs
    .filter(({ c, port, gap }) =>
      !Number.isInteger(port.value) || isTelling(port.value)
        ? gap <= 0.2
        : Math.abs(port.value - c.value) === 1 && port.value > 2,
    )
    .sort((a, b) => Number(onlyInC.has(b.c)) - Number(onlyInC.has(a.c)) || a.gap - b.gap)
    .slice(0, 1)
    .map(
      ({ c, port }): Finding => ({
        cause: 'arithmetic',
        isSure: false,
        weight: onlyInC.has(c) ? 'strong' : 'fair',
        message: `the port has the constant ${port.value}, which C's source lacks; the nearest there is ${c.value}`,
        advice: 'Copy the constant as C has it.',
        draw: 0,
        scenes: [{ title: 'the constant', places: { c: [c], port: [port] } }],
      }),
    );
};
