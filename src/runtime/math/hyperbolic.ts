/** `sinh`, `cosh` and `tanh`, from `expm1` and `exp`, after K. C. Ng's methods for fdlibm. */
import { signOf } from '../../core/doubles.js';
import { exp } from './exp.js';
import { expm1, HALF_OCTAVE } from './near-zero.js';

/** From here on, e^-x is lost beside e^x. */
const ONE_SIDED_FROM = 22;

/** e^size / 2, in two factors where e^size itself would overflow. */
function halfExp(size: number): number {
  if (size < 709.7822265625) return exp(size) / 2;
  if (size > 710.4758600739439) return Number.POSITIVE_INFINITY;
  const root = exp(size / 2);
  return (root / 2) * root;
}

/** The hyperbolic sine. */
export function sinh(x: number): number {
  const size = Math.abs(x);
  if (size < 2 ** -28) return x;
  const sign = signOf(x);
  if (!(size < ONE_SIDED_FROM)) return sign * halfExp(size);
  const grown = expm1(size);
  return (sign * (size < 1 ? 2 * grown - (grown * grown) / (grown + 1) : grown + grown / (grown + 1))) / 2;
}

/** The hyperbolic cosine. */
export function cosh(x: number): number {
  const size = Math.abs(x);
  if (!(size < ONE_SIDED_FROM)) return +halfExp(size);
  if (size < HALF_OCTAVE) {
    const grown = expm1(size);
    return 1 + (grown * grown) / (2 * (1 + grown));
  }
  const power = exp(size);
  return power / 2 + 0.5 / power;
}

/** The hyperbolic tangent. */
export function tanh(x: number): number {
  const size = Math.abs(x);
  if (size < 2 ** -55) return x;
  if (!(size < ONE_SIDED_FROM)) return Math.sign(x);
  const grown = expm1(size < 1 ? -2 * size : 2 * size);
  return signOf(x) * (size < 1 ? -grown / (grown + 2) : 1 - 2 / (grown + 2));
}
