/** `tanf`, after Sun's fdlibm. The angle is reduced in doubles; every other step rounds to float, and none is fused. */
import { signOf } from '../../core/doubles.js';
import { QUADRANT, reduced } from './angle-reduction.js';
import { nearestQuadrant, reduceLargeFloat } from './float-sin-cos.js';
import { floatStep as step, upperHalf } from './float-steps.js';

const float = Math.fround;

/** tan(`head` + `tail`) - `head`. */
function excessOf(head: number, tail: number): number {
  const z = float(head * head);
  const w = float(z * z);
  const cube = float(z * head);
  const lastEven = step(0.0005880412645637989, w, step(7.817944424459711e-5, w, -1.8558637748355977e-5));
  const even = step(
    0.13333334028720856,
    w,
    step(0.021869488060474396, w, step(0.0035920790396630764, w, lastEven)),
  );
  const lastOdd = step(0.0002464631397742778, w, step(7.14072521077469e-5, w, 2.590730582596734e-5));
  const odd = step(
    0.05396825447678566,
    w,
    step(0.008863239549100399, w, step(0.00145620945841074, w, lastOdd)),
  );
  return step(step(tail, z, step(tail, cube, step(even, z, odd))), 0.3333333432674408, cube);
}

/** Near pi / 4, by the angle that is left to it. `turn` is 1, or -1 for the negative cotangent. */
function nearDiagonal(head: number, tail: number, turn: number): number {
  const sign = signOf(head);
  const left = float(float(0.7853981256484985 - Math.abs(head)) + float(3.774894707930798e-8 - sign * tail));
  if (Math.abs(left) < 2 ** -13) return sign * turn * float(1 - 2 * turn * left);
  const excess = excessOf(left, 0);
  const tangent = float(left + excess);
  const share = float(float(tangent * tangent) / float(tangent + turn));
  return sign * float(turn - 2 * float(left - float(share - excess)));
}

/** The tangent, from float to float. */
export function tanf(x: number): number {
  const value = float(x);
  if (!Number.isFinite(value)) return Number.NaN;
  const isSmall = Math.abs(value) < 120;
  const quadrant = isSmall ? nearestQuadrant(value) : reduceLargeFloat(value) | 0;
  const angle = isSmall ? value - quadrant * QUADRANT : reduced[0];
  const head = float(angle);
  const tail = float(angle - head);
  const isEven = (quadrant & 1) === 0;
  if (Math.abs(head) < 2 ** -13) return isEven ? head : float(-1 / head);
  if (Math.abs(head) >= 0.6743354797363281) return nearDiagonal(head, tail, isEven ? 1 : -1);
  const excess = excessOf(head, tail);
  const tangent = float(head + excess);
  if (isEven) return tangent;
  // -1 / tangent, mended by one step of Newton's method on halves whose product is exact.
  const inverse = float(-1 / tangent);
  const upper = upperHalf(tangent);
  const upperInverse = upperHalf(inverse);
  return step(
    upperInverse,
    inverse,
    step(step(1, upperInverse, upper), upperInverse, float(excess - float(upper - head))),
  );
}
