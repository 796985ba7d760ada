/** The conversions `f`, `e`, `g` and `a`, in lower case, of a finite value that is not negative. */
import { divideToEven, toBinary } from '../../core/doubles.js';
import { scaledDigits, significantDigits } from './digits.js';

const ZERO = 48;

/** `digits` with a point before the last `places` of them. The point of a whole number shows only if it is kept. */
function withPoint(digits: string, places: number, keepsPoint: boolean): string {
  if (places === 0) return keepsPoint ? `${digits}.` : digits;
  const whole = digits.length - places;
  return whole > 0 ? `${digits.slice(0, whole)}.${digits.slice(whole)}` : `0.${'0'.repeat(-whole)}${digits}`;
}

function withExponent(digits: string, exponent: number, keepsPoint: boolean): string {
  const size = Math.abs(exponent);
  return `${withPoint(digits, digits.length - 1, keepsPoint)}${exponent < 0 ? 'e-' : 'e+'}${size < 10 ? '0' : ''}${size}`;
}

/** `digits` without the zeros at its end, but with at least `least` digits. */
function withoutZeros(digits: string, least: number): string {
  let end = digits.length;
  while (end > least && digits.charCodeAt(end - 1) === ZERO) end--;
  return digits.slice(0, end);
}

/** `%f`. In each conversion, a negative precision stands for none, and `isAlternate` for the flag `#`. */
export function fixedForm(size: number, precision: number, isAlternate: boolean): string {
  const places = precision < 0 ? 6 : precision;
  return withPoint(scaledDigits(size, places), places, isAlternate);
}

/** `%e`. */
export function exponentForm(size: number, precision: number, isAlternate: boolean): string {
  const { digits, exponent } = significantDigits(size, precision < 0 ? 7 : precision + 1);
  return withExponent(digits, exponent, isAlternate);
}

/** `%g`. */
export function generalForm(size: number, precision: number, isAlternate: boolean): string {
  const count = precision < 0 ? 6 : Math.max(precision, 1);
  const { digits, exponent } = significantDigits(size, count);
  if (exponent >= -4 && exponent < count) {
    const kept = isAlternate ? digits : withoutZeros(digits, exponent + 1);
    return withPoint(kept, kept.length - 1 - exponent, isAlternate);
  }
  // Where only the rounding carries a value into the exponent form, glibc drops the zeros in spite of the `#`.
  const keepsZeros = isAlternate && !(exponent === count && size < 10n ** BigInt(count));
  return withExponent(keepsZeros ? digits : withoutZeros(digits, 1), exponent, isAlternate);
}

const HEX_PLACES = 13;

/** `%a`, without its `0x`. A subnormal starts with 0, and rounding may carry the first digit to 2. */
export function hexForm(size: number, precision: number, isAlternate: boolean): string {
  const { mantissa, exponent } = toBinary(size);
  const power = size === 0 ? 0 : Math.max(exponent + 52, -1022);
  const places = precision < 0 ? HEX_PLACES : Math.min(precision, HEX_PLACES);
  const dropped = size === 0 ? 0 : power - exponent - 4 * places;
  const digits = divideToEven(mantissa, 1n << BigInt(dropped))
    .toString(16)
    .padStart(places + 1, '0');
  const shown = precision < 0 ? withoutZeros(digits, 1) : digits.padEnd(precision + 1, '0');
  return `${withPoint(shown, shown.length - 1, isAlternate)}p${power < 0 ? '' : '+'}${power}`;
}
