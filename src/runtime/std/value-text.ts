/** One value as a C++ stream prints it. */
import { show } from '../../core/checks.js';
import { isNegative } from '../../core/doubles.js';
import { firstBytes } from '../stdio/bytes.js';
import { exponentForm, fixedForm, generalForm } from '../stdio/floats.js';
import { defaultStyle, type Style, TypedInteger } from './manipulators.js';

/** A double, a `long`, a string, a `bool`, or what `int` and `unsigned` give. */
export type Printable = number | bigint | string | boolean | TypedInteger;

/** @throws TypeError for anything that is no {@link Printable}; RangeError for a bigint that fits no C++ type */
export function checkPrintable(name: string, value: unknown): void {
  const kind = typeof value;
  if (kind === 'number' || kind === 'string' || kind === 'boolean' || value instanceof TypedInteger) return;
  if (typeof value !== 'bigint')
    throw new TypeError(
      `${name} must be a number, a bigint, a string, a boolean or a manipulator, got ${show(value)}`,
    );
  if (value < -(2n ** 63n) || value >= 2n ** 64n)
    throw new RangeError(
      `${name} must fit in 64 bits, got ${show(value)}; wrap it with BigInt.asIntN or BigInt.asUintN`,
    );
}

/** `sign` and `body`, which are `length` bytes together, filled up to the width. */
function padded({ width, fill, alignment }: Style, sign: string, body: string, length: number): string {
  if (length >= width) return sign + body;
  const padding = fill.repeat(width - length);
  if (alignment === 'left') return sign + body + padding;
  return alignment === 'internal' ? sign + padding + body : padding + sign + body;
}

function doubleText(style: Style, value: number): string {
  const { notation } = style;
  const sign = isNegative(value) ? '-' : style.showsPlus ? '+' : '';
  const form = notation === 'general' ? generalForm : notation === 'fixed' ? fixedForm : exponentForm;
  let body = Number.isNaN(value) ? 'nan' : 'inf';
  if (Number.isFinite(value)) body = form(Math.abs(value), style.precision, style.showsPoint);
  if (style.isUpperCase && notation !== 'fixed') body = body.toUpperCase();
  return padded(style, sign, body, sign.length + body.length);
}

/** A number has 32 bits here, and a bigint 64. */
function integerText(style: Style, value: number | bigint, isSigned: boolean): string {
  let sign = '';
  let body: string;
  if (style.base === 10) {
    sign = value < 0 ? '-' : isSigned && style.showsPlus ? '+' : '';
    body = `${value < 0 ? -value : value}`;
  } else {
    body = (typeof value === 'bigint' ? BigInt.asUintN(64, value) : value >>> 0).toString(style.base);
    if (style.isUpperCase) body = body.toUpperCase();
  }
  return padded(style, sign, body, sign.length + body.length);
}

/** The text of `value` in this style. A bigint that is too large for a `long` is an `unsigned long`. */
export function valueText(style: Style, value: Printable): string {
  if (typeof value === 'number') return doubleText(style, value);
  if (typeof value === 'string')
    return style.width > 0 ? padded(style, '', value, firstBytes(value, -1).length) : value;
  if (typeof value === 'bigint') return integerText(style, value, value < 2n ** 63n);
  if (typeof value !== 'boolean') return integerText(style, value.value, value.isSigned);
  return style.namesBooleans ? valueText(style, `${value}`) : integerText(style, Number(value), true);
}

/**
 * C++'s `std::to_string`. A number is a double, and so has six decimals.
 *
 * @example
 * to_string(int(3)) + to_string(0.5); // '30.500000'
 */
export function to_string(value: Printable): string {
  checkPrintable('value', value);
  return valueText({ ...defaultStyle(), notation: 'fixed' }, value);
}
