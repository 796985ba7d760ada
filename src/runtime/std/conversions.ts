/** C++'s `stoi` and its kin. They read the number that starts a text, and throw a RangeError where C++ throws. */
import { show } from '../../core/checks.js';
import { toBinary } from '../../core/doubles.js';
import { leadingInteger, leadingNumber } from '../stdio/texts.js';

function checked<Value>(
  name: string,
  text: string,
  [value, end]: [Value, number],
  fits: (value: Value, taken: string) => boolean,
): Value {
  if (end === 0) throw new RangeError(`${name}: no number starts ${show(text)}`);
  if (!fits(value, text.slice(0, end))) throw new RangeError(`${name}: ${show(text)} is out of range`);
  return value;
}

function toWhole(name: string, text: string, base: number, bits: number): bigint {
  const [value, end] = leadingInteger(text, base);
  return checked(name, text, [BigInt(value), end], (whole) => whole === BigInt.asIntN(bits, whole));
}

/** An `int`. @param base from 2 to 36, or 0 to go by a prefix */
export function stoi(text: string, base = 10): number {
  return Number(toWhole('stoi', text, base, 32));
}

/** A `long`, in any such base. */
export function stol(text: string, base = 10): bigint {
  return toWhole('stol', text, base, 64);
}

/** Whether the digits of a real are exactly this value, which is 0 or subnormal. */
function isExactly(size: number, taken: string): boolean {
  const isHex = /x/i.test(taken);
  const [, whole, fraction, exponent = 0] =
    (isHex ? /x(\w*?)(?:\.(\w*?))?(?:p(.*))?$/i : /(\d*)\.?(\d*)(?:e(.*))?$/i).exec(taken) ?? [];
  const digits = BigInt(`${isHex ? '0x' : ''}0${whole}${fraction ?? ''}`);
  if (size === 0 || digits === 0n) return digits === 0n;
  const power = Number(exponent) - (isHex ? 4 : 1) * (fraction?.length ?? 0);
  const binary = toBinary(size);
  return (
    power < 0 && digits << BigInt(-binary.exponent) === binary.mantissa * (isHex ? 2n : 10n) ** BigInt(-power)
  );
}

/** glibc's `strtod` reports a result that overflows, or that loses bits below the least normal value. */
function toReal(name: string, text: string, isFloat: boolean): number {
  const read = leadingNumber(text, 0, (field) => field.real(isFloat));
  return checked(name, text, read, (value, taken) => {
    if (!Number.isFinite(value)) return /n/i.test(taken);
    return Math.abs(value) >= (isFloat ? 2 ** -126 : 2 ** -1022) || isExactly(Math.abs(value), taken);
  });
}

/** A float. */
export function stof(text: string): number {
  return toReal('stof', text, true);
}

/** A double. */
export function stod(text: string): number {
  return toReal('stod', text, false);
}
