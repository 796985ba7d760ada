/** A number that only the port writes out, beside a near one that only C does. */
import { both, OTHER } from '../../run/sides.js';
import { type Detector, suspect } from '../finding.js';
import { TUNING } from '../tuning.js';
import { gapBetween, isTelling } from '../values.js';

/** The nearest such pair. A number does not count if the other side works it out. */
export const constants: Detector = (evidence) => {
  const own = both((side) =>
    evidence.literals[side]
      .filter(({ value }) => !evidence.isLiteral(OTHER[side], value))
      .filter(
        ({ value }) =>
          !(isTelling(value) && [value, Math.fround(value)].some((form) => evidence[OTHER[side]].has(form))),
      )
      .slice(0, TUNING.literals),
  );
  return own.port
    .flatMap((port) => own.c.map((c) => ({ c, port, gap: gapBetween(c.value, port.value) })))
    .filter(({ c, port, gap }) =>
      isTelling(port.value)
        ? gap <= TUNING.nearConstant
        : Math.abs(port.value - c.value) === 1 && port.value > 2,
    )
    .sort((a, b) => a.gap - b.gap)
    .slice(0, 1)
    .map(({ c, port }) => {
      const message = `the port has the constant ${port.value}, which C's source lacks; the nearest there is ${c.value}`;
      const scene = { title: 'the constant', places: { c: [c], port: [port] } };
      return suspect('arithmetic', message, 'Copy the constant as C has it.', 0, [scene]);
    });
};
