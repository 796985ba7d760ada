/** `strtod` and its kin, as glibc has them in the C locale. Where no number starts the text, they give 0. */
import { toLong } from '../stdio/number-field.js';
import { leadingInteger, leadingNumber } from '../stdio/texts.js';

function parsedLong(text: string, base: number, isSigned: boolean): [value: bigint, end: number] {
  const [value, end] = leadingInteger(text, base);
  return [toLong(value, isSigned), end];
}

/**
 * The `long` that starts `text`, and the index after it. One that is too large stops at the type's limit.
 *
 * @param base from 2 to 36, or 0 to go by a prefix
 * @example
 * strtol('0x1f rest', 0); // [31n, 4]
 */
export function strtol(text: string, base = 10): [value: bigint, end: number] {
  return parsedLong(text, base, true);
}

/** As {@link strtol}, for an `unsigned long`. A minus wraps around, as in C. */
export function strtoul(text: string, base = 10): [value: bigint, end: number] {
  return parsedLong(text, base, false);
}

/** The double that starts `text`, in decimal or hex or as `inf` or `nan`, and the index after it. */
export function strtod(text: string): [value: number, end: number] {
  return leadingNumber(text, 0, (field) => field.real(false));
}

/** As {@link strtod}, rounded once, straight to float. */
export function strtof(text: string): [value: number, end: number] {
  return leadingNumber(text, 0, (field) => field.real(true));
}

/** The value of `strtol`, wrapped to an `int`. */
export function atoi(text: string): number {
  return Number(BigInt.asIntN(32, atol(text)));
}

/** The value of `strtol`. */
export function atol(text: string): bigint {
  return strtol(text)[0];
}

/** The value of `strtod`. */
export function atof(text: string): number {
  return strtod(text)[0];
}
