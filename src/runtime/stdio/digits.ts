/** The decimal digits of a double: its exact value, rounded half to even at any place. */
import { divideToEven, exponentOf, toBinary } from '../../core/doubles.js';
import { productError } from '../../core/rounding-errors.js';

/** Within 10^-MAX_POWER to 10^MAX_POWER, no part of a product in two doubles overflows or underflows. */
const MAX_POWER = 280;

/** No double has a digit other than 0 after this many decimal places. */
const LAST_PLACE = 1074;

/** Each power of ten as a head and a tail, worked out on first use. */
export const POWERS_OF_TEN = /* @__PURE__ */ new Float64Array(2 * (2 * MAX_POWER + 1));

/** Where 10^power stands in the table. */
export function powerAt(power: number): number {
  const at = 2 * (power + MAX_POWER);
  if (POWERS_OF_TEN[at] === 0) {
    const head = Number(`1e${power}`);
    const { mantissa, exponent } = toBinary(head);
    // The power in units of 2^-64 of the head's last place, less the head.
    const rest = roundExactly(1n, 64 - exponent, power) - (mantissa << 64n);
    POWERS_OF_TEN[at] = head;
    POWERS_OF_TEN[at + 1] = head * (Number(rest) / Number(mantissa << 64n));
  }
  return at;
}

/** `mantissa` 2^`exponent` 10^`power`, to the nearest integer. */
function roundExactly(mantissa: bigint, exponent: number, power: number): bigint {
  const part = (twos: number, tens: number): bigint =>
    (10n ** BigInt(Math.max(tens, 0))) << BigInt(Math.max(twos, 0));
  return divideToEven(mantissa * part(exponent, power), part(-exponent, -power));
}

const ZEROS = '000000000';

/** As {@link scaledDigits} in two doubles, or null if the digits are more than 18 or are nearly a tie. */
function quickDigits(size: number, power: number): string | null {
  if (Math.abs(power) > MAX_POWER) return null;
  const at = powerAt(power);
  const head = size * POWERS_OF_TEN[at];
  if (!(head < 1e18)) return null;
  const tail = productError(size, POWERS_OF_TEN[at], head) + size * POWERS_OF_TEN[at + 1];
  // Nine digits on each side. The product with 10^9 is exact, so only the last sum rounds, by under 10^-7.
  let upper = Math.floor(head / 1e9);
  const rest = head - upper * 1e9 + tail;
  let lower = Math.floor(rest + 0.5);
  if (Math.abs(rest - lower) > 0.499999) return null;
  const carry = Math.floor(lower / 1e9);
  upper += carry;
  lower -= carry * 1e9;
  const last = `${lower | 0}`;
  return upper === 0 ? last : `${upper | 0}${ZEROS.slice(last.length)}${last}`;
}

/** The digits of the integer nearest to `size` 10^`power`, for a finite size that is not negative. */
export function scaledDigits(size: number, power: number): string {
  if (size === 0) return '0';
  const quick = quickDigits(size, power);
  if (quick !== null) return quick;
  const { mantissa, exponent } = toBinary(size);
  const places = Math.min(power, LAST_PLACE);
  return roundExactly(mantissa, exponent, places) + '0'.repeat(power - places);
}

/** `size` rounded to `count` significant digits, and the power of ten that the first of them stands for. */
export function significantDigits(size: number, count: number): { digits: string; exponent: number } {
  if (size === 0) return { digits: '0'.repeat(count), exponent: 0 };
  // This guess is never too high. If it is too low, or the rounding carries, there is one digit too many.
  let exponent = Math.floor(exponentOf(size) * (Math.LN2 / Math.LN10));
  if (Math.abs(exponent) < MAX_POWER && size > POWERS_OF_TEN[powerAt(exponent + 1)]) exponent++;
  for (; ; exponent++) {
    const digits = scaledDigits(size, count - 1 - exponent);
    if (digits.length === count) return { digits, exponent };
  }
}
