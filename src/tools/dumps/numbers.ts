/** Numbers as programs print them: a value, and how much the digits shown leave open. */
import { show } from '../../core/checks.js';

/** A printed number. It stands for anything within `margin`, half a unit of its last digit. */
export interface Printed {
  /** NaN for a value that was lost or damaged. */
  readonly value: number;
  readonly margin: number;
  /** An integer from 2^53 up, which `value` has rounded. */
  readonly long?: bigint | undefined;
}

/** Printed numbers, in order. */
export interface Numbers {
  readonly values: Float64Array;
  readonly margins: Float64Array;
  /** Each `long`, if there is one. */
  readonly longs?: readonly (bigint | undefined)[] | undefined;
}

/** The margin of a number that is printed as an integer. */
export const WHOLE = 0.5;

const DECIMAL = /^([-+]?(?=\.?\d)\d*(?:\.(\d*))?(?:e([-+]?\d+))?)(?:u?l{0,2}|f|n)$/i;
const HEX = /^([-+]?)0x([\da-f]+)(?:(?:\.([\da-f]*))?p([-+]?\d+)|u?l{0,2})$/i;

/** The `long` of a token that has this value. */
export function longOf(token: string, value: number): bigint | undefined {
  const digits = value >= 2 ** 53 ? /^\+?(0x)?([\da-f]+?)(u?l{0,2}|n)$/i.exec(token) : null;
  if (digits === null) return undefined;
  const readings = [/^\d+$/.test(digits[2]) ? digits[2] : '0', `0x${digits[2]}`].map(BigInt);
  return readings.find((reading) => Number(reading) === value);
}

/** A number in C's, Fortran's or JavaScript's notation, or undefined. */
export function readNumber(token: string): Printed | undefined {
  const decimal = DECIMAL.exec(token) ?? DECIMAL.exec(token.replace(/(?<=\.\d*)d(?=[-+]?\d+$)/i, 'e'));
  if (decimal !== null) {
    const [, digits, fraction = '', exponent = '0'] = decimal;
    const place = Number(exponent) - fraction.length;
    const value = Number(digits) + 0;
    return place === 0
      ? { value, margin: WHOLE, long: longOf(token, value) }
      : { value, margin: Number(`5e${place - 1}`) };
  }
  const hex = HEX.exec(token);
  if (hex === null) return undefined;
  const [, sign, whole, fraction = '', exponent = '0'] = hex;
  const unit = 2 ** (Number(exponent) - 4 * fraction.length);
  const value = Number(`${sign}1`) * Number(`0x${whole}${fraction}`) * unit;
  return { value, margin: unit / 2, long: longOf(token, value) };
}

/** Whether `exact` rounds to the digits that are shown. The slack is what reading those digits may have rounded away. */
export function shows(value: number, margin: number, exact: number): boolean {
  const gap = Math.abs(exact - value);
  return gap === 0 || gap <= margin + Math.abs(value) * 2 ** -53;
}

/** Why a number cannot be a generator's own output, from 0 to `largest`; undefined if it can. */
export function whyNotRaw({ value, margin }: Printed, token: string, largest: number): string | undefined {
  if (!Number.isInteger(value)) return `${show(token)} is not a whole number`;
  if (margin > WHOLE) return `${show(token)} has been rounded, and has lost digits`;
  if (/^\d{1,3}\.000$/.test(token)) return `${show(token)} may have a thousands separator`;
  return value < 0 || value > largest
    ? `${token} is out of range: values run from 0 to ${largest}`
    : undefined;
}

/** The numbers from `start` up to `end`, which share their memory with these. */
export function sliceOf({ values, margins, longs }: Numbers, start: number, end?: number): Numbers {
  return {
    values: values.subarray(start, end),
    margins: margins.subarray(start, end),
    longs: longs?.slice(start, end),
  };
}

/** A list of printed numbers in two arrays. */
export function toNumbers(list: readonly Printed[]): Numbers {
  return {
    values: Float64Array.from(list, ({ value }) => value),
    margins: Float64Array.from(list, ({ margin }) => margin),
    longs: list.some(({ long }) => long) ? list.map(({ long }) => long) : undefined,
  };
}

/** `first`, and then as many of `second` as keep the whole within `limit`. */
export function joined(first: Numbers, second: Numbers, limit: number): Numbers {
  const added = sliceOf(second, 0, Math.max(0, limit - first.values.length));
  if (added.values.length === 0) return first;
  const join = (a: Float64Array, b: Float64Array): Float64Array => Float64Array.of(...a, ...b);
  return { values: join(first.values, added.values), margins: join(first.margins, added.margins) };
}

/** A match or a pattern counts only if chance would give it less often than this. */
export const MAX_CHANCE = 1e-3;
