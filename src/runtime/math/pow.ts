/** `pow` after Szabolcs Nagy: the exponential of y log x, with the logarithm carried in two doubles. */
import { doubleCells, IN_KERNEL, scale } from '../../core/doubles.js';
import { leadingBits, productError } from '../../core/rounding-errors.js';
import { fusedExp, quickExp } from './exp.js';
import { fused, fusedInFull } from './fma.js';
import { hasLogarithm, LN2_HEAD, LN2_TAIL, placeOf, restOf } from './log-reduction.js';
import { powerByCases } from './pow-cases.js';
import { POW_TABLE } from './tables.js';

/** The high word of the least reduced base, which is near 0.7057. */
const ORIGIN = 0x3fe69555;

/** The coefficients of log(1 + s) by power, scaled to go with powers of -s^2 / 2. */
const POW_3 = -0.6666666666666679;
const POW_4 = 0.5000000000000007;
const POW_5 = 0.7999999995323976;
const POW_6 = -0.6666666663487739;
const POW_7 = -1.142909628459501;
const POW_8 = 1.0000415263675542;

/** The terms from the third power on, and `errors`, with glibc's own steps. */
function fusedPowTail(rest: number, second: number, errors: number): number {
  const upper = fused(second, fused(rest, POW_8, POW_7), fused(rest, POW_6, POW_5));
  return fusedInFull(rest * second, fused(second, upper, fused(rest, POW_4, POW_3)), errors);
}

/** The base, the exponent and the result of {@link raise}. V8 would allocate each double that crosses the call. */
const cells = /* @__PURE__ */ doubleCells(3);

/** x^y for a finite positive base and a finite exponent: first unfused, and if that leaves a doubt, fused. */
function positivePow(x: number, y: number): number {
  cells[0] = x;
  cells[1] = y;
  raise(IN_KERNEL);
  if (!IN_KERNEL && cells[2] === 0) raise(true);
  return cells[2];
}

function raise(isFused: boolean): void {
  const x = cells[0];
  const y = cells[1];
  // Reduce, and look up. The point is so short that the rest is exact.
  const place = placeOf(x, ORIGIN);
  const octaves = place >> 20;
  const row = 3 * ((place >> 13) & 127);
  const reduced = scale(x, 0 - octaves);
  const leading = leadingBits(reduced);
  const rest = IN_KERNEL
    ? restOf(reduced, POW_TABLE[row])
    : leading * POW_TABLE[row] - 1 + (reduced - leading) * POW_TABLE[row];
  // Add the large parts of the logarithm, and collect what that loses.
  const second = rest * (rest * -0.5);
  const base = octaves * LN2_HEAD + POW_TABLE[row + 1];
  const linear = base + rest;
  const head = linear + second;
  const baseTail = isFused
    ? +fusedInFull(octaves, LN2_TAIL, POW_TABLE[row + 2])
    : octaves * LN2_TAIL + POW_TABLE[row + 2];
  const errors =
    baseTail + (base - linear + rest) + productError(rest, rest * -0.5, second) + (linear - head + second);
  // Evaluate.
  const third = rest * second;
  const upper = second * (rest * POW_8 + POW_7) + (rest * POW_6 + POW_5);
  const tail = isFused
    ? +fusedPowTail(rest, second, errors)
    : third * (second * upper + (rest * POW_4 + POW_3)) + errors;
  const logarithm = head + tail;
  const logarithmTail = head - logarithm + tail;
  // Multiply by y, again in two doubles. Where that overflows, fusedExp ignores the second.
  const product = y * logarithm;
  const lost = productError(y, logarithm, product);
  // The two ways to the logarithm differ by under 2^-50 of its third term.
  const doubt = 2 ** -50 * Math.abs(y * third);
  if (isFused) cells[2] = fusedExp(product, fusedInFull(y, logarithmTail, lost));
  else cells[2] = Math.abs(product) < 500 ? quickExp(product, y * logarithmTail + lost, doubt) : 0;
}

/**
 * x^y. As in C, and unlike `**`, a base of 1 gives 1 for every exponent, and so does -1 for an infinite one.
 *
 * @example
 * pow(2, 0.5); // 1.4142135623730951
 */
export function pow(x: number, y: number): number {
  return hasLogarithm(x) && Math.abs(y) < 2 ** 64 ? +positivePow(x, y) : +powerByCases(x, y, positivePow);
}
