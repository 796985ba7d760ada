/** Takes whole quadrants, multiples of pi / 2, off an angle. What is left is kept in two doubles. */
import { doubleCells, exponentOf, twoTo } from '../../core/doubles.js';
import { leadingBits, sumError } from '../../core/rounding-errors.js';
import { rint } from './basic.js';
import { fused, fusedInFull, nearestInteger, nearestToProduct } from './fma.js';
import { TWO_OVER_PI_DIGITS } from './tables.js';

/** pi / 2 in two doubles, and its reciprocal. */
export const QUADRANT = 1.5707963267948966;
export const QUADRANT_TAIL = 6.123233995736766e-17;
export const PER_QUADRANT = 0.6366197723675814;

/** pi / 2 in four parts, of which the first three have exact products with any count below 2^26. */
export const PART_1 = 1.5707963407039642;
export const PART_2 = -1.3909067564377153e-8;
export const PART_3 = -4.97899623147991e-17;
export const PART_4 = -1.9034889620193266e-25;

/** The last two parts as one, and what QUADRANT has beyond the first. */
const PARTS_3_AND_4 = -4.9789962505147994e-17;
const BEYOND_PART_1 = -1.3909067675399456e-8;

/** The head and the tail of the angle that the last reduction left. Each function returns the quadrants. */
export const reduced: Float64Array = /* @__PURE__ */ doubleCells(2);

/** For the tangent of angles up to 25, in three parts. */
export function reduceSmall(x: number): number {
  const quadrants = nearestToProduct(x, PER_QUADRANT);
  const rough = x - quadrants * PART_1 - quadrants * PART_2;
  const head = fused(-quadrants, PARTS_3_AND_4, rough);
  reduced[0] = head;
  reduced[1] = fusedInFull(-quadrants, PARTS_3_AND_4, rough - head);
  return quadrants & 3;
}

/** For angles up to about 10^8, after Cody and Waite. */
export function reduceModerate(x: number): number {
  const quadrants = nearestToProduct(x, PER_QUADRANT);
  const rough = x - quadrants * PART_1 - quadrants * PART_2;
  const finer = rough - quadrants * PART_3;
  const head = fused(quadrants, -PART_4, finer);
  reduced[0] = head;
  reduced[1] = rough - finer - quadrants * PART_3 + fusedInFull(quadrants, -PART_4, finer - head);
  return quadrants & 3;
}

const DOWN = 600;
const terms = /* @__PURE__ */ new Float64Array(6);

/** Multiplies a value of 26 bits, scaled down by 2^600, by the six digits of 2 / pi that decide its fraction. */
function toQuadrants(part: number): number {
  const first = part === 0 ? 0 : Math.max(0, Math.floor((exponentOf(part) + DOWN - 27) / 24));
  let whole = 0;
  let sum = 0;
  for (let i = 5; i >= 0; i--) {
    const term = part * twoTo(DOWN - 24 * (first + i + 1)) * TWO_OVER_PI_DIGITS[first + i];
    const nearest = i < 3 ? rint(term) : 0;
    whole += nearest - 4 * Math.floor(nearest / 4);
    terms[i] = term - nearest;
    sum += terms[i];
  }
  const lost = terms[0] - sum + terms[1] + terms[2] + terms[3] + terms[4] + terms[5];
  const nearest = nearestInteger(sum);
  reduced[0] = sum - nearest + lost;
  reduced[1] = sum - nearest - reduced[0] + lost;
  return whole + nearest;
}

/** For any large angle, after Payne and Hanek, in Dekker's double-length arithmetic. */
export function reduceHuge(x: number): number {
  // Each of the two parts of x gives whole quadrants and a fraction of one.
  const scaled = x * twoTo(-DOWN);
  const leading = leadingBits(scaled);
  let quadrants = toQuadrants(leading);
  const firstHead = reduced[0];
  const firstTail = reduced[1];
  quadrants += toQuadrants(scaled - leading);
  // Add the fractions, and bring the sum within a half of 0.
  const sum = firstHead + reduced[0];
  const lost = sumError(firstHead, reduced[0], sum);
  const carry = Math.abs(sum) > 0.5 ? Math.sign(sum) : 0;
  const fraction = sum - carry + (lost + firstTail + reduced[1]);
  const fractionTail = sum - carry - fraction + lost + (firstTail + reduced[1]);
  // Turn quadrants back into radians.
  const high = leadingBits(fraction);
  const low = fraction - high;
  const angle = fraction * QUADRANT;
  const larger = high * PART_1 - angle + high * BEYOND_PART_1 + low * PART_1;
  const error = larger + (low * BEYOND_PART_1 + fraction * QUADRANT_TAIL + fractionTail * QUADRANT);
  reduced[0] = angle + error;
  reduced[1] = angle - reduced[0] + error;
  return (quadrants + carry) & 3;
}
