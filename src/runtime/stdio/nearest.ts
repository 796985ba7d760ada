/** From digits to the nearest double or float, rounded once. */
import { divideToEven, scale } from '../../core/doubles.js';
import { productError, sumError } from '../../core/rounding-errors.js';
import { POWERS_OF_TEN, powerAt } from './digits.js';

/** No tie between two doubles has more significant digits than this, so further ones only break ties. */
const MAX_DIGITS = 800;

/** This many decimal digits are exact in a double. */
const EXACT_DIGITS = 15;

function bitLength(value: bigint): number {
  return value.toString(2).length;
}

/** The value nearest to a positive fraction times 2^`twos`. */
function nearestToRatio(numerator: bigint, denominator: bigint, twos: number, isFloat: boolean): number {
  const shifted = (value: bigint, by: number): bigint => (by > 0 ? value << BigInt(by) : value);
  let octave = bitLength(numerator) - bitLength(denominator);
  if (shifted(numerator, -octave) < shifted(denominator, octave)) octave--;
  if (octave + twos > 1024) return Number.POSITIVE_INFINITY;
  if (octave + twos < -1080) return 0;
  const lastPlace = isFloat ? Math.max(octave + twos - 23, -149) : Math.max(octave + twos - 52, -1074);
  const units = divideToEven(shifted(numerator, twos - lastPlace), shifted(denominator, lastPlace - twos));
  const value = scale(Number(units), lastPlace);
  return isFloat ? Math.fround(value) : value;
}

/** The significant digits of a number that is being read, in base 10 or 16. */
export class Digits {
  private readonly kept = new Uint8Array(MAX_DIGITS + 1);
  /** How many were added, from the first that is not 0. */
  private count = 0;

  clear(): void {
    this.count = 0;
    this.kept[MAX_DIGITS] = 0;
  }

  add(digit: number): void {
    if (this.count < MAX_DIGITS) this.kept[this.count] = digit;
    else if (digit > 0) this.kept[MAX_DIGITS] = 1;
    if (digit > 0 || this.count > 0) this.count++;
  }

  /** The digits as a hexadecimal integer, times 2^`twos`. */
  timesTwoTo(twos: number, isFloat: boolean): number {
    if (this.count === 0) return 0;
    const length = Math.min(this.count, MAX_DIGITS + 1);
    return nearestToRatio(this.integer(length, 16n), 1n, twos + 4 * (this.count - length), isFloat);
  }

  /** The digits as a decimal integer, times 10^`tens`. */
  timesTenTo(tens: number, isFloat: boolean): number {
    const { count } = this;
    if (count === 0 || count + tens < -330) return 0;
    if (count + tens > 310) return Number.POSITIVE_INFINITY;
    const quick = this.quickly(tens);
    if (quick > 0 && !isFloat) return quick;
    // A double that lies on a tie between two floats no longer tells which side the text was on.
    if (quick > 0 && Math.fround(quick * (1 + 2 ** -52)) === Math.fround(quick * (1 - 2 ** -52)))
      return Math.fround(quick);
    const length = Math.min(count, MAX_DIGITS + 1);
    const power = tens + count - length;
    const [up, down] = [power, -power].map((exponent) => 10n ** BigInt(Math.max(exponent, 0)));
    return nearestToRatio(this.integer(length, 10n) * up, down, 0, isFloat);
  }

  private integer(length: number, base: bigint): bigint {
    return this.kept.subarray(0, length).reduce((sum, digit) => sum * base + BigInt(digit), 0n);
  }

  private part(from: number, to: number): number {
    let sum = 0;
    for (let i = from; i < to; i++) sum = 10 * sum + this.kept[i];
    return sum;
  }

  /** The nearest double, from 30 digits and a power of ten in two doubles each; 0 if that leaves it in doubt. */
  private quickly(tens: number): number {
    const first = Math.min(this.count, EXACT_DIGITS);
    const used = Math.min(this.count, 2 * EXACT_DIGITS);
    const power = tens + this.count - used;
    if (Math.abs(power) > 250) return 0;
    const upper = this.part(0, first);
    const lower = this.part(first, used);
    const shift = POWERS_OF_TEN[powerAt(used - first)];
    const shifted = upper * shift;
    const whole = shifted + lower;
    const rest = productError(upper, shift, shifted) + sumError(shifted, lower, whole);
    const at = powerAt(power);
    const head = whole * POWERS_OF_TEN[at];
    const tail =
      productError(whole, POWERS_OF_TEN[at], head) + whole * POWERS_OF_TEN[at + 1] + rest * POWERS_OF_TEN[at];
    // The digits left out weigh under 10^-29, and the roundings far less.
    const margin = head * 2 ** -90;
    return head + (tail + margin) === head + (tail - margin) ? head + tail : 0;
  }
}
