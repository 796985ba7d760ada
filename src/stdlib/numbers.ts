/** `strtod` and its kin, as glibc has them in the C locale. Where no number starts the text, they give 0. */
import { checkString, toInteger } from '../core/checks.js';
import { NumberField, toLong } from '../stdio/number-field.js';
import { Reader } from '../stdio/reader.js';

/** The value that `read` finds after any white space, and the index after it. */
function parsed<T>(text: string, none: T, read: (field: NumberField) => T): [value: T, end: number] {
  checkString('text', text);
  // Only what could be part of a number is copied, so that walking through a long text stays cheap.
  const [start] = /^[\t-\r ]*[-+.()\w]*/.exec(text) as RegExpExecArray;
  const reader = new Reader(start);
  reader.skipSpace();
  const [from, field] = [reader.at, new NumberField(reader)];
  const value = read(field);
  return field.valid === 0 ? [none, 0] : [value, from + field.valid];
}

function parsedLong(text: string, base: number, isSigned: boolean): [value: bigint, end: number] {
  if (toInteger('base', base, 0, 36) === 1) throw new RangeError('base must be 0, or from 2 to 36, got 1');
  return parsed(text, 0n, (field) => toLong(field.integer(base), isSigned));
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
  return parsed(text, 0, (field) => field.real(false));
}

/** As {@link strtod}, rounded once, straight to float. */
export function strtof(text: string): [value: number, end: number] {
  return parsed(text, 0, (field) => field.real(true));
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
