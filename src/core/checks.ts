/** Argument checks. Public functions call these once, before they change anything. */
import type { Engine, OutputArray, OutputRange } from './engine.js';

const MAX_SHOWN = 48;

/** A value as an error message quotes it: short, and with control characters escaped. */
export function show(value: unknown): string {
  if (ArrayBuffer.isView(value)) return `${arrayKind(value) ?? 'DataView'} of ${value.byteLength} bytes`;
  if (Array.isArray(value)) return `an array of ${value.length}`;
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'object' && value !== null) return 'an object';
  const text = String(value);
  const short = text.length > MAX_SHOWN ? `${text.slice(0, MAX_SHOWN)}...` : text;
  return typeof value === 'string' ? JSON.stringify(short) : short;
}

/** The tag, unlike `instanceof`, also knows arrays made in another realm, such as a test sandbox. */
function arrayKind(value: unknown): string | undefined {
  return ArrayBuffer.isView(value) ? (value as Uint8Array)[Symbol.toStringTag] : undefined;
}

/** No integer may have more bits than this. The longest lags have stream numbers of three quarters of it. */
export const MAX_BITS = 0x200000;

/** Requires a bigint of at most `bits` bits. It never looks at the digits, so it is quick at any size. */
export function checkBits(name: string, value: bigint, bits: number): void {
  if (value < 0x10000000000000000n && value > -0x10000000000000000n) return;
  if ((value < 0n ? -value : value) >> BigInt(bits) !== 0n) {
    throw new RangeError(`${name} is too large: the limit is 2^${bits}`);
  }
}

/** Requires a bigint or a safe integer. */
export function checkWhole(name: string, value: unknown): asserts value is number | bigint {
  if (Number.isSafeInteger(value)) return;
  if (typeof value === 'bigint') {
    checkBits(name, value, MAX_BITS);
    return;
  }
  if (typeof value !== 'number') throw new TypeError(`${name} must be an integer, got ${show(value)}`);
  throw new RangeError(
    Number.isInteger(value)
      ? `${name} must be a safe integer, got ${value}; pass a bigint above 2^53`
      : `${name} must be an integer, got ${value}`,
  );
}

function checkBetween(name: string, value: unknown, min: number | bigint, max?: number | bigint): void {
  checkWhole(name, value);
  if (value >= min && (max === undefined || value <= max)) return;
  const bounds = max === undefined ? `at least ${min}` : `from ${min} to ${max}`;
  throw new RangeError(`${name} must be ${bounds}, got ${show(value)}`);
}

/** An integer of any size, within the bounds where they are given. */
export function toBigInt(name: string, value: unknown, min?: bigint, max?: bigint): bigint {
  if (min === undefined) checkWhole(name, value);
  else checkBetween(name, value, min, max);
  return BigInt(value as number | bigint);
}

/** An integer from `min` to `max`, as a number. */
export function toInteger(name: string, value: unknown, min: number, max = Number.MAX_SAFE_INTEGER): number {
  checkBetween(name, value, min, max);
  return Number(value);
}

/** A seed as C's `unsigned` takes it: cut toward zero, then modulo 2^32. */
export function toSeed(value: unknown): number {
  const whole = typeof value === 'number' ? Math.trunc(value) : value;
  checkWhole('seed', whole);
  return typeof whole === 'bigint' ? Number(BigInt.asUintN(32, whole)) : whole >>> 0;
}

/** Requires one of `choices`. */
export function toChoice<T>(name: string, value: unknown, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  throw new RangeError(`${name} must be one of ${choices.map(show).join(', ')}, got ${show(value)}`);
}

/** Requires an object, such as a set of options. */
export function checkObject(name: string, value: unknown): void {
  if (typeof value !== 'object' || value === null) {
    throw new TypeError(`${name} must be an object, got ${show(value)}`);
  }
}

/** Requires a string. */
export function checkString(name: string, value: unknown): asserts value is string {
  if (typeof value !== 'string') throw new TypeError(`${name} must be a string, got ${show(value)}`);
}

/** Requires a function. */
export function checkFunction(name: string, value: unknown): void {
  if (typeof value !== 'function') throw new TypeError(`${name} must be a function, got ${show(value)}`);
}

/** Requires something to draw from. */
export function checkEngine(name: string, value: unknown): void {
  if (typeof (value as Partial<Engine> | null | undefined)?.next !== 'function') {
    throw new TypeError(`${name} must be an Engine, got ${show(value)}`);
  }
}

/** Requires a typed array of one kind, with at least `minLength` elements. */
export function checkArray(name: string, value: unknown, kind: string, minLength = 0): void {
  if (arrayKind(value) !== kind) throw new TypeError(`${name} must be of type ${kind}, got ${show(value)}`);
  const { length } = value as Uint8Array;
  if (length < minLength) throw new RangeError(`${name} needs a length of ${minLength}, got ${length}`);
}

// These run with every draw. V8 folds an `instanceof` of one fixed class away, while reading a tag costs as much as the draw.

/** Requires the three shorts of a 48-bit state. */
export function checkShorts(name: string, value: unknown): void {
  if (!(value instanceof Uint16Array && value.length >= 3)) checkArray(name, value, 'Uint16Array', 3);
}

/** Requires the array that takes a C function's integer result. */
export function checkIntegerResult(value: unknown): void {
  if (!(value instanceof Int32Array && value.length >= 1)) checkArray('result', value, 'Int32Array', 1);
}

/** Requires the array that takes a C function's double result. */
export function checkDoubleResult(value: unknown): void {
  if (!(value instanceof Float64Array && value.length >= 1)) checkArray('result', value, 'Float64Array', 1);
}

/** Requires the cell that holds the state of `rand_r`. */
export function checkCell(value: unknown): void {
  if (!(value instanceof Uint32Array && value.length >= 1)) checkArray('cell', value, 'Uint32Array', 1);
}

/** Requires an array that `fill` can write, and whose elements can hold every value of `range`. */
export function checkOutput(out: unknown, range?: OutputRange): asserts out is OutputArray {
  const kind = arrayKind(out);
  if (kind === 'Float64Array') return;
  if (kind !== 'Int32Array' && kind !== 'Uint32Array') {
    throw new TypeError(`out must be an Int32Array, Uint32Array or Float64Array, got ${show(out)}`);
  }
  if (range !== undefined && largestOutput(range) > 0xffffffff) {
    throw new RangeError(`out must be a Float64Array for values above 32 bits, got ${show(out)}`);
  }
}

/** The last value of a range. */
export function largestOutput({ min, step, count }: OutputRange): number {
  return min + step * (count - 1);
}

/** Requires an array or a typed array. */
export function checkList(name: string, value: unknown): asserts value is ArrayLike<unknown> {
  if (Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value)) return;
  throw new TypeError(`${name} must be an array, got ${show(value)}`);
}

/** A copy of exactly `length` 32-bit words, given signed or unsigned. */
export function toWords(name: string, value: unknown, length: number): Int32Array {
  checkList(name, value);
  if (value.length !== length) throw new RangeError(`${name} must hold ${length} words, got ${value.length}`);
  return Int32Array.from(value, (word, i) => toInteger(`${name}[${i}]`, word, -0x80000000, 0xffffffff));
}
