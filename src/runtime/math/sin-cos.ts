/**
 * `sin`, `cos` and `sincos`, after Gal and Bachelis, and Ziv. The angle is reduced to whole quadrants and a head
 * and tail; the table gives the sine and cosine of the nearest node, and short polynomials go the rest of the way.
 */
import { IN_KERNEL, signOf } from '../../core/doubles.js';
import {
  PART_1,
  PART_2,
  PART_3,
  PART_4,
  PER_QUADRANT,
  QUADRANT,
  QUADRANT_TAIL,
  reduced,
  reduceHuge,
  reduceModerate,
} from './angle-reduction.js';
import { fused, fusedInFull, horner, nearestInteger, quickHorner } from './fma.js';
import { roundsSafely } from './margins.js';
import { SINE_TABLE } from './tables.js';

/** Where the sine's series gives way to the table, and where each way to reduce an angle begins. */
const TABLE_FROM = 0.126;
const ONE_QUADRANT_FROM = 0.85546875;
const MODERATE_FROM = 2.4262638092041016;
const HUGE_FROM = 105414336;

/** The coefficients of (sin a - a) / a^3 in powers of a^2. */
const SERIES = /* @__PURE__ */ new Float64Array([
  -0.16666666666666666, 0.008333333333332329, -0.00019841269834414642, 2.755729806860771e-6,
  -2.5022014848318398e-8,
]);

/** The coefficients by power, for the distance from a node: of its sine, and of 1 less its cosine. */
const SINE_3 = -0.16666666666666488;
const SINE_5 = 0.008333332142857223;
const VERSINE_4 = -0.04166666666666644;
const VERSINE_6 = 0.001388888740079376;

/** Where a node's row has the value for this quadrant, as a head and a tail. Its slope follows in the same way. */
function entryOf(node: number, quadrant: number): number {
  return (6 * (node | 0) + 6 * 109 + 2 * (quadrant & 1)) | 0;
}

/** The sine of the reduced angle, or in an odd quadrant its cosine, with glibc's own steps. */
function fusedKernel(quadrant: number): number {
  const head = reduced[0];
  const tail = reduced[1];
  const isSine = (quadrant & 1) === 0;
  if (isSine && Math.abs(head) < TABLE_FROM) {
    const square = head * head;
    return head + fusedInFull(square, fusedInFull(horner(SERIES, 0, 4, square), head, -tail / 2), tail);
  }
  const node = nearestInteger(128 * head);
  const at = entryOf(node, quadrant);
  // The cosine takes the tail in at once, and the sine keeps it apart.
  const offset = isSine ? head - node / 128 : head - node / 128 + tail;
  const square = offset * offset;
  const cubic = fused(square, SINE_5, SINE_3);
  const even = square * fused(square, fused(square, VERSINE_6, VERSINE_4), 0.5);
  const sine = isSine
    ? offset + fusedInFull(offset * square, cubic, tail)
    : fused(offset * square, cubic, offset);
  const versine = isSine ? fused(offset, tail, even) : even;
  const small = fusedInFull(-SINE_TABLE[at], versine, fused(SINE_TABLE[at + 3], sine, SINE_TABLE[at + 1]));
  return SINE_TABLE[at] + fusedInFull(SINE_TABLE[at + 2], sine, small);
}

/** Leaves pi / 2 - `size` as the reduced angle, with as much as possible in its head. */
function complement(size: number): void {
  const rough = QUADRANT - size;
  reduced[0] = rough + QUADRANT_TAIL;
  reduced[1] = rough - reduced[0] + QUADRANT_TAIL;
}

/** Reduces `x`, turned on by 0 quadrants for the sine or 1 for the cosine, and gives the quadrant that it is in. */
function reduce(x: number, turn: number): number {
  const size = Math.abs(x);
  if (size >= MODERATE_FROM) return turn + (size < HUGE_FROM ? reduceModerate(x) : reduceHuge(x));
  if (size < ONE_QUADRANT_FROM) {
    reduced[0] = x;
    reduced[1] = 0;
    return turn;
  }
  if (turn === 1) {
    complement(size);
    return 0;
  }
  reduced[0] = QUADRANT - size;
  reduced[1] = QUADRANT_TAIL;
  return 2 - signOf(x);
}

/** The sine of `x`, turned on by 0 or 1 quadrants, with glibc's own steps. */
function fusedCircular(x: number, turn: number): number {
  if (!Number.isFinite(x)) return Number.NaN;
  if (Math.abs(x) < 2 ** -27) return turn === 0 ? x : 1;
  const quadrant = reduce(x, turn);
  return (1 - (quadrant & 2)) * fusedKernel(quadrant);
}

/** The series unfused, or 0 if the result is in doubt. Each margin is above the sum of the roundings that can differ. */
function quickBySeries(head: number, tail: number): number {
  const square = head * head;
  const rest = square * (quickHorner(SERIES, 0, 4, square) * head - tail * 0.5) + tail;
  return roundsSafely(head, rest, 2 ** -49 * Math.abs(rest) + 2 ** -100) ? head + rest : 0;
}

/** The same for the table. The cosine's steps serve the sine too, which spares a branch that cannot be predicted. */
function quickByTable(head: number, tail: number, quadrant: number): number {
  const table = SINE_TABLE;
  const node = nearestInteger(128 * head);
  const at = entryOf(node, quadrant);
  const value = table[at];
  const offset = head - node * (1 / 128) + tail;
  const square = offset * offset;
  const sine = offset * square * (square * SINE_5 + SINE_3) + offset;
  const versine = square * (square * (square * VERSINE_6 + VERSINE_4) + 0.5);
  const rest = table[at + 2] * sine + (table[at + 3] * sine + table[at + 1] - value * versine);
  return roundsSafely(value, rest, 2 ** -50 * Math.abs(rest) + 2 ** -65) ? value + rest : 0;
}

/** {@link fusedCircular} unfused, with the same quadrant and the same angle to within 2^-102, or 0. */
function quickCircular(x: number, turn: number): number {
  const size = Math.abs(x);
  let head = x;
  let tail = 0;
  let quadrant = turn;
  if (!(size < ONE_QUADRANT_FROM)) {
    if (!(size < HUGE_FROM)) return 0;
    // From 3 pi / 4 up to the moderate range, glibc takes off one quadrant where two would be nearer.
    const quadrants = nearestInteger(
      x * (Math.abs(size - (MODERATE_FROM - 0.0390625)) < 0.0390625 ? 0.5 : PER_QUADRANT),
    );
    const rough = x - quadrants * PART_1 - quadrants * PART_2;
    const finer = rough - quadrants * PART_3;
    head = finer - quadrants * PART_4;
    tail = rough - finer - quadrants * PART_3 + (finer - head - quadrants * PART_4);
    quadrant += quadrants | 0;
  }
  const isSeries = Math.abs(head) + (quadrant & 1) < TABLE_FROM;
  return (1 - (quadrant & 2)) * (isSeries ? +quickBySeries(head, tail) : +quickByTable(head, tail, quadrant));
}

/**
 * The sine.
 *
 * @example
 * sin(1e22); // -0.8522008497671888
 */
export function sin(x: number): number {
  const quick = IN_KERNEL ? 0 : +quickCircular(x, 0);
  return quick !== 0 ? quick : +fusedCircular(x, 0);
}

/** The cosine. */
export function cos(x: number): number {
  const quick = IN_KERNEL ? 0 : +quickCircular(x, 1);
  return quick !== 0 ? quick : +fusedCircular(x, 1);
}

/** The sine that `sincos` gives. As in glibc, it differs from `sin` at one argument and its negative. */
export function pairedSine(x: number): number {
  const size = Math.abs(x);
  if (!(size >= ONE_QUADRANT_FROM && size < MODERATE_FROM)) return sin(x);
  complement(size);
  const quick = IN_KERNEL ? 0 : quickByTable(reduced[0], reduced[1], 1);
  return signOf(x) * (quick !== 0 ? quick : fusedKernel(1));
}

/** `[sin(x), cos(x)]`. As in glibc, this sine differs from `sin` at one argument and its negative. */
export function sincos(x: number): [sine: number, cosine: number] {
  return [pairedSine(x), cos(x)];
}
