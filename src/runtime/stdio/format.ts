/** Fills a format with its arguments, as glibc does in the C locale. */
import { show, toInteger } from '../../core/checks.js';
import { isNegative } from '../../core/doubles.js';
import { byteAsText, firstBytes, LONE_BYTE } from './bytes.js';
import { type Directive, readFormat } from './directives.js';
import { exponentForm, fixedForm, generalForm, hexForm } from './floats.js';

/** What a conversion takes: a number or a bigint, for an integer conversion also a boolean, and for `%s` a string or null. */
export type Argument = number | bigint | boolean | string | null;

/** The largest width and precision. */
export const MAX_FIELD = 10_000_000;

function argumentAt(args: readonly Argument[], index: number, { text }: Directive): Argument {
  if (index < args.length) return args[index];
  throw new TypeError(
    `too few arguments: ${show(text)} needs value ${index + 1}, but the call gives ${args.length}`,
  );
}

function wrongKind({ text }: Directive, kind: string, value: unknown): TypeError {
  const got = typeof value === 'bigint' ? `the bigint ${show(value)}` : show(value);
  return new TypeError(`${show(text)} takes ${kind}, got ${got}`);
}

/** The value as the C type of this size has it. */
function toCInteger(directive: Directive, value: Argument, bits: number, isSigned: boolean): number | bigint {
  if (typeof value === 'number') {
    if (!Number.isInteger(value)) {
      const advice = Number.isFinite(value)
        ? "; C's division of integers cuts the fraction off, so use Math.trunc"
        : '';
      throw new RangeError(`${show(directive.text)} takes an integer, got ${value}${advice}`);
    }
    if (bits <= 32)
      return isSigned ? (value << (32 - bits)) >> (32 - bits) : (value << (32 - bits)) >>> (32 - bits);
    if (Number.isSafeInteger(value) && (isSigned || value >= 0)) return value;
  } else if (typeof value === 'boolean') return Number(value);
  else if (typeof value !== 'bigint') throw wrongKind(directive, 'an integer', value);
  return isSigned ? BigInt.asIntN(bits, BigInt(value)) : BigInt.asUintN(bits, BigInt(value));
}

function toField(directive: Directive, value: Argument): number {
  return Number(toCInteger(directive, value, 32, true));
}

/** `text`, which is `length` bytes long, with spaces up to the width; a negative width puts them after it. */
function spaced(text: string, length: number, width: number): string {
  if (length >= Math.abs(width)) return text;
  return width < 0 ? text + ' '.repeat(-width - length) : ' '.repeat(width - length) + text;
}

function number(
  directive: Directive,
  prefix: string,
  body: string,
  width: number,
  mayTakeZeros: boolean,
): string {
  const takesZeros = mayTakeZeros && directive.padsWithZeros;
  const text = prefix + (takesZeros ? body.padStart(width - prefix.length, '0') : body);
  return spaced(directive.isUpperCase ? text.toUpperCase() : text, text.length, width);
}

function integer(directive: Directive, value: Argument, width: number, precision: number): string {
  const { conversion, isAlternate } = directive;
  const isSigned = conversion === 'd' || conversion === 'i';
  const whole = toCInteger(directive, value, directive.bits, isSigned);
  const size = whole < 0 ? -whole : whole;
  let digits = conversion === 'x' ? size.toString(16) : conversion === 'o' ? size.toString(8) : `${size}`;
  let prefix = whole < 0 ? '-' : isSigned ? directive.plus : '';
  if (precision >= 0) digits = (size > 0 ? digits : '').padStart(precision, '0');
  if (isAlternate && conversion === 'o' && !digits.startsWith('0')) digits = `0${digits}`;
  if (isAlternate && conversion === 'x' && size > 0) prefix = '0x';
  return number(directive, prefix, digits, width, precision < 0);
}

function float(directive: Directive, value: Argument, width: number, precision: number): string {
  if (typeof value === 'bigint') return float(directive, Number(value), width, precision);
  if (typeof value !== 'number') throw wrongKind(directive, 'a number', value);
  const { conversion, isAlternate } = directive;
  const sign = isNegative(value) ? '-' : directive.plus;
  if (!Number.isFinite(value))
    return number(directive, sign, Number.isNaN(value) ? 'nan' : 'inf', width, false);
  const size = Math.abs(value);
  if (conversion === 'a')
    return number(directive, `${sign}0x`, hexForm(size, precision, isAlternate), width, true);
  const form = conversion === 'f' ? fixedForm : conversion === 'g' ? generalForm : exponentForm;
  return number(directive, sign, form(size, precision, isAlternate), width, true);
}

function string(directive: Directive, value: Argument, width: number, precision: number): string {
  // glibc prints a null pointer whole or not at all.
  const whole = value === null ? (precision < 0 || precision >= 6 ? '(null)' : '') : value;
  if (typeof whole !== 'string') throw wrongKind(directive, 'a string', value);
  if (width === 0 && precision < 0) return whole;
  const { text, length } = firstBytes(whole, precision);
  return spaced(text, length, width);
}

function character(directive: Directive, value: Argument, width: number, loneByte: number): string {
  if (typeof value !== 'string') {
    return spaced(byteAsText(Number(toCInteger(directive, value, 8, false)), loneByte), 1, width);
  }
  if ([...value.slice(0, 3)].length !== 1) throw wrongKind(directive, 'one character or its code', value);
  return string(directive, value, width, -1);
}

function convert(
  directive: Directive,
  value: Argument,
  width: number,
  precision: number,
  loneByte: number,
): string {
  switch (directive.conversion) {
    case 'f':
    case 'g':
    case 'e':
    case 'a':
      return float(directive, value, width, precision);
    case 's':
      return string(directive, value, width, precision);
    case 'c':
      return character(directive, value, width, loneByte);
    default:
      return integer(directive, value, width, precision);
  }
}

/** @param loneByte what to add to a code of `%c` that is no character; see bytes.ts */
export function fillFormat(format: string, args: readonly Argument[], loneByte: number): string {
  const { directives, end } = readFormat(format);
  let result = '';
  for (const directive of directives) {
    let { width, precision } = directive;
    if (directive.widthAt >= 0) width = toField(directive, argumentAt(args, directive.widthAt, directive));
    if (directive.precisionAt >= 0)
      precision = toField(directive, argumentAt(args, directive.precisionAt, directive));
    if (Math.max(Math.abs(width), precision) > MAX_FIELD) {
      throw new RangeError(`the width and precision of ${show(directive.text)} must be at most ${MAX_FIELD}`);
    }
    if (directive.isLeft && width > 0) width = -width;
    result += directive.before;
    result +=
      directive.conversion === '%'
        ? '%'
        : convert(directive, argumentAt(args, directive.valueAt, directive), width, precision, loneByte);
  }
  return result + end;
}

/**
 * The text that C's `sprintf` would write. Arguments beyond the last conversion are ignored, as in C.
 *
 * @throws TypeError or RangeError for too few arguments, one of the wrong kind, or an unknown conversion
 * @example
 * sprintf('%5.2f|%g|%#x', 0.125, 1e-5, 255); // ' 0.12|1e-05|0xff'
 */
export function sprintf(format: string, ...args: Argument[]): string {
  return fillFormat(format, args, 0);
}

/** What `sprintf` gives, cut to the `size` - 1 bytes that C keeps. */
export function snprintf(size: number, format: string, ...args: Argument[]): string {
  const kept = Math.max(0, toInteger('size', size, 0) - 1);
  const { text, units } = firstBytes(fillFormat(format, args, LONE_BYTE), kept);
  if (!/[\udc80-\udcff]/.test(text)) return text;
  // The two fillings differ only in single units, where `%c` has a code from 128 up.
  return fillFormat(format, args, 0).slice(0, units) + text.slice(units);
}
