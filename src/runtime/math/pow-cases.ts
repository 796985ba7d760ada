/** The cases of `pow` and `powf` that C99's Annex F decides. */
import { isNegative } from '../../core/doubles.js';

/** x^y for any arguments, from `positivePower`, which serves a finite positive base and a finite exponent. */
export function powerByCases(x: number, y: number, positivePower: (x: number, y: number) => number): number {
  if (y === 0 || x === 1) return 1;
  if (Number.isNaN(x) || Number.isNaN(y)) return Number.NaN;
  const size = Math.abs(x);
  const limit = size > 1 === y > 0 ? Number.POSITIVE_INFINITY : 0;
  if (!Number.isFinite(y)) return size === 1 ? 1 : limit;
  const isOrdinary = size > 0 && size <= Number.MAX_VALUE;
  if (isOrdinary && x < 0 && !Number.isInteger(y)) return Number.NaN;
  const power = size === 1 ? 1 : isOrdinary ? positivePower(size, y) : limit;
  return isNegative(x) && Number.isInteger(y) && !Number.isInteger(y / 2) ? -power : power;
}
