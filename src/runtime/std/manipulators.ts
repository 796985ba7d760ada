/** What can stand in a chain of `<<` besides a value: the manipulators, and the marks of integer types. */
import { checkWhole, show, toInteger } from '../../core/checks.js';
import { MAX_FIELD } from '../stdio/format.js';

/** How a stream prints. It lasts until it is changed, but for the width, which each value resets. */
export interface Style {
  width: number;
  precision: number;
  fill: string;
  notation: 'general' | 'fixed' | 'scientific';
  alignment: 'right' | 'left' | 'internal';
  base: 8 | 10 | 16;
  showsPoint: boolean;
  showsPlus: boolean;
  isUpperCase: boolean;
  namesBooleans: boolean;
}

/** The style of a new stream. */
export function defaultStyle(): Style {
  return {
    width: 0,
    precision: 6,
    fill: ' ',
    notation: 'general',
    alignment: 'right',
    base: 10,
    showsPoint: false,
    showsPlus: false,
    isUpperCase: false,
    namesBooleans: false,
  };
}

/** An item that changes a stream's style, or flushes it. */
export class Manipulator {
  /** @internal */
  constructor(
    /** @internal */
    readonly apply: (style: Style) => void,
    /** @internal What is written before a flush; null for no flush. */
    readonly flushedText: string | null = null,
  ) {}
}

/** An integer with its C++ type. */
export class TypedInteger {
  /** @internal */
  constructor(
    /** @internal */
    readonly value: number | bigint,
    /** @internal */
    readonly isSigned: boolean,
  ) {}
}

/** Prints `n` as an `int`, to which it wraps. A plain number prints as a double, and a bigint as a `long`. */
export function int(n: number): TypedInteger {
  checkWhole('n', n);
  return new TypedInteger(typeof n === 'bigint' ? Number(BigInt.asIntN(32, n)) : n | 0, true);
}

/** Prints `n` as an `unsigned`, to which it wraps; a bigint as an `unsigned long`. */
export function unsigned(n: number | bigint): TypedInteger {
  checkWhole('n', n);
  return new TypedInteger(typeof n === 'bigint' ? BigInt.asUintN(64, n) : n >>> 0, false);
}

function setting<Name extends keyof Style>(name: Name, value: Style[Name]): Manipulator {
  return new Manipulator((style) => {
    style[name] = value;
  });
}

/** The least number of bytes of the next value, up to 10^7. */
export function setw(width: number): Manipulator {
  return setting('width', toInteger('width', width, -MAX_FIELD, MAX_FIELD));
}

/** The significant digits, or after `fixed` or `scientific` those behind the point, up to 10^7. */
export function setprecision(precision: number): Manipulator {
  return setting('precision', toInteger('precision', precision, -MAX_FIELD, MAX_FIELD));
}

/** The character that pads a value to its width. */
export function setfill(fill: string): Manipulator {
  if (typeof fill !== 'string' || fill.length !== 1 || fill > '\x7f')
    throw new RangeError(`fill must be one ASCII character, got ${show(fill)}`);
  return setting('fill', fill);
}

/** Ends the line, and flushes. */
export const endl: Manipulator = /* @__PURE__ */ new Manipulator(() => undefined, '\n');
/** Writes out what is buffered. */
export const flush: Manipulator = /* @__PURE__ */ new Manipulator(() => undefined, '');
/** Doubles print as with `%f`. */
export const fixed: Manipulator = /* @__PURE__ */ setting('notation', 'fixed');
/** Doubles print as with `%e`. */
export const scientific: Manipulator = /* @__PURE__ */ setting('notation', 'scientific');
/** Doubles print as with `%g`, as they do at first. */
export const defaultfloat: Manipulator = /* @__PURE__ */ setting('notation', 'general');
/** Doubles keep their point and their trailing zeros. */
export const showpoint: Manipulator = /* @__PURE__ */ setting('showsPoint', true);
/** Undoes `showpoint`. */
export const noshowpoint: Manipulator = /* @__PURE__ */ setting('showsPoint', false);
/** Signed values that are not negative get a plus. */
export const showpos: Manipulator = /* @__PURE__ */ setting('showsPlus', true);
/** Undoes `showpos`. */
export const noshowpos: Manipulator = /* @__PURE__ */ setting('showsPlus', false);
/** The letters in numbers are capitals. */
export const uppercase: Manipulator = /* @__PURE__ */ setting('isUpperCase', true);
/** Undoes `uppercase`. */
export const nouppercase: Manipulator = /* @__PURE__ */ setting('isUpperCase', false);
/** Booleans print as `true` and `false`. */
export const boolalpha: Manipulator = /* @__PURE__ */ setting('namesBooleans', true);
/** Booleans print as 1 and 0, as they do at first. */
export const noboolalpha: Manipulator = /* @__PURE__ */ setting('namesBooleans', false);
/** The padding goes after a value. */
export const left: Manipulator = /* @__PURE__ */ setting('alignment', 'left');
/** The padding goes before a value, as it does at first. */
export const right: Manipulator = /* @__PURE__ */ setting('alignment', 'right');
/** The padding goes between a number's sign and its digits. */
export const internal: Manipulator = /* @__PURE__ */ setting('alignment', 'internal');
/** Integers print in base 16, as if unsigned. */
export const hex: Manipulator = /* @__PURE__ */ setting('base', 16);
/** Integers print in base 8, as if unsigned. */
export const oct: Manipulator = /* @__PURE__ */ setting('base', 8);
/** Integers print in base 10, as they do at first. */
export const dec: Manipulator = /* @__PURE__ */ setting('base', 10);
