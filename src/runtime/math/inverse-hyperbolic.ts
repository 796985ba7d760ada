/** `asinh`, `acosh` and `atanh`, after Sun's fdlibm. No step here is fused. */
import { signOf } from '../../core/doubles.js';
import { log } from './log.js';
import { log1p } from './near-zero.js';

/** The inverse hyperbolic sine. */
export function asinh(x: number): number {
  const size = Math.abs(x);
  if (!(size >= 2 ** -28)) return x;
  const square = size * size;
  if (size < 2 + 2 ** -19) return signOf(x) * log1p(size + square / (1 + Math.sqrt(1 + square)));
  if (size < 2 ** 28 + 256) return signOf(x) * log(2 * size + 1 / (Math.sqrt(square + 1) + size));
  return signOf(x) * (log(size) + Math.LN2);
}

/** The inverse hyperbolic cosine. */
export function acosh(x: number): number {
  if (!(x >= 1)) return Number.NaN;
  const above = x - 1;
  if (x <= 2) return log1p(above + Math.sqrt(2 * above + above * above));
  return x < 2 ** 28 ? log(2 * x - 1 / (x + Math.sqrt(x * x - 1))) : log(x) + Math.LN2;
}

/** The inverse hyperbolic tangent. */
export function atanh(x: number): number {
  const size = Math.abs(x);
  if (size < 2 ** -28) return x;
  if (!(size <= 1)) return Number.NaN;
  const twice = 2 * size;
  return (signOf(x) * log1p(size < 0.5 ? twice + (twice * size) / (1 - size) : twice / (1 - size))) / 2;
}
