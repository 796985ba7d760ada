/** `tanhf`, after Sun's fdlibm. Every step rounds to float, and none is fused. */
import { twoTo } from '../../core/doubles.js';
import { floatHorner } from './float-steps.js';
import { HALF_OCTAVE } from './near-zero.js';

const float = Math.fround;

/** 1 / log 2, and log 2 in two parts. */
const OCTAVES_PER_UNIT = 1.4426950216293335;
const OCTAVE_HEAD = 0.6931381225585938;
const OCTAVE_TAIL = 9.05800061445916e-6;

const TERMS = [
  1, -0.03333333507180214, 0.0015873016091063619, -7.936507608974352e-5, 4.00821772927884e-6,
  -2.0109921194944036e-7,
];

/** glibc's `expm1f` where `tanhf` calls it: from -2 to 0, and from 2 up to 44. */
function expm1f(x: number): number {
  if (Math.abs(x) < 2 ** -25) return x;
  const octaves =
    Math.abs(x) <= HALF_OCTAVE ? 0 : Math.trunc(float(float(OCTAVES_PER_UNIT * x) + Math.sign(x) / 2));
  const head = float(x - float(octaves * OCTAVE_HEAD));
  const tail = float(octaves * OCTAVE_TAIL);
  const rest = float(head - tail);
  const lost = float(float(head - rest) - tail);
  const halfSquare = float(rest * (rest / 2));
  const series = floatHorner(TERMS, halfSquare);
  const t = float(3 - float(series * (rest / 2)));
  const ratio = float(halfSquare * float(float(series - t) / float(6 - float(rest * t))));
  if (octaves === 0) return float(rest - float(float(rest * ratio) - halfSquare));
  // e^rest - 1 is rest - shortfall.
  const shortfall = float(float(float(rest * float(ratio - lost)) - lost) - halfSquare);
  if (octaves === -1) return float(float(rest - shortfall) / 2 - 0.5);
  const power = twoTo(octaves);
  if (octaves < 0 || octaves > 56) return float(float(1 - float(shortfall - rest)) * power - 1);
  if (octaves < 23) return float(1 - 1 / power - float(shortfall - rest)) * power;
  return float(float(rest - float(shortfall + 1 / power)) + 1) * power;
}

/**
 * The hyperbolic tangent of a float.
 *
 * @example
 * tanhf(0.75); // 0.6351489424705505
 */
export function tanhf(x: number): number {
  const size = Math.abs(float(x));
  if (!(size < 22) || size === 0) return Math.sign(float(x));
  const grown = expm1f(size < 1 ? -2 * size : 2 * size);
  return Math.sign(x) * float(size < 1 ? -grown / float(grown + 2) : 1 - float(2 / float(grown + 2)));
}
