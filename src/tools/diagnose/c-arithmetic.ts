/** C's arithmetic types and operators, as gcc has them on x86-64. */

/** An integer is a number while it is safe, and else a bigint. NaN stands for a result that C leaves undefined. */
export type Value = number | bigint;

/** An arithmetic type. Of two, the one of the higher rank is that of their sum. */
export interface CType {
  readonly name: string;
  readonly rank: number;
  /** 0 for the floating types. */
  readonly bits: 0 | 32 | 64;
  readonly isSigned: boolean;
}

/** The types. */
export const INT: CType = { name: 'int', rank: 0, bits: 32, isSigned: true };
export const UNSIGNED: CType = { name: 'unsigned', rank: 1, bits: 32, isSigned: false };
export const LONG: CType = { name: 'long', rank: 2, bits: 64, isSigned: true };
export const UNSIGNED_LONG: CType = { name: 'unsigned long', rank: 3, bits: 64, isSigned: false };
export const FLOAT: CType = { name: 'float', rank: 4, bits: 0, isSigned: true };
export const DOUBLE: CType = { name: 'double', rank: 5, bits: 0, isSigned: true };

/** The binary operators. */
export type Operator = '+' | '-' | '*' | '/' | '%' | '>>' | '<<' | '&';

/** The form that a {@link Value} gives this integer. */
export function narrowed(value: bigint): Value {
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

/** An integer of any size, as an integer type holds it. */
export function wrapped({ bits, isSigned }: CType, value: Value): Value {
  if (typeof value === 'number') {
    if (Number.isNaN(value)) return value;
    if (bits === 32) return isSigned ? value | 0 : value >>> 0;
    if (isSigned || value >= 0) return value + 0;
  }
  return narrowed(isSigned ? BigInt.asIntN(bits, BigInt(value)) : BigInt.asUintN(bits, BigInt(value)));
}

/** A float from an integer too large for a double. Its last bit notes what is cut off, so that it rounds only once. */
function floatOfLarge(value: bigint): number {
  const size = value < 0n ? -value : value;
  return (
    Math.sign(Number(value)) * Math.fround(Number((size >> 11n) | (size % 2048n === 0n ? 0n : 1n)) * 2048)
  );
}

/** A cast, before an integer is wrapped to its type. */
export function converted(value: Value, from: CType, to: CType): Value {
  if (to === FLOAT) return typeof value === 'bigint' ? floatOfLarge(value) : Math.fround(value);
  if (to === DOUBLE) return Number(value);
  if (from.bits > 0) return value;
  const whole = Math.trunc(value as number) + 0;
  const limit = 2 ** (to.bits - +to.isSigned);
  // Out of range C promises nothing. The processor gives a signed type its least value, and wraps for unsigned.
  if (to.isSigned && !(whole >= -limit && whole < limit)) return narrowed(BigInt(-limit));
  return Math.abs(whole) < 2 ** 64 ? narrowed(BigInt(whole)) : Number.NaN;
}

function onNumbers(operator: Operator, a: number, b: number): number {
  switch (operator) {
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return a * b;
    case '/':
      return (a - (a % b)) / b;
    case '%':
      return a % b;
    case '>>':
      return Math.floor(a / 2 ** b);
    case '<<':
      return a * 2 ** b;
    default:
      return (a | 0) === a && (b | 0) === b ? a & b : Number.POSITIVE_INFINITY;
  }
}

function onBigInts(operator: Operator, a: bigint, b: bigint): bigint {
  switch (operator) {
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return a * b;
    case '/':
      return a / b;
    case '%':
      return a % b;
    case '>>':
      return a >> b;
    case '<<':
      return a << b;
    default:
      return a & b;
  }
}

/** An operation on two values of `type`, before an integer is wrapped to it. */
export function operated(operator: Operator, type: CType, a: Value, b: Value): Value {
  if (type.bits === 0) {
    const result =
      operator === '/' ? (a as number) / (b as number) : onNumbers(operator, a as number, b as number);
    return type === FLOAT ? Math.fround(result) : result;
  }
  const isShift = operator === '>>' || operator === '<<';
  const isUndefined = isShift
    ? !(b >= 0 && b < type.bits)
    : b === 0 && (operator === '/' || operator === '%');
  if (isUndefined || Number.isNaN(a) || Number.isNaN(b)) return Number.NaN;
  const quick = typeof a === 'number' && typeof b === 'number' ? onNumbers(operator, a, b) : Number.NaN;
  return Number.isSafeInteger(quick) ? quick + 0 : narrowed(onBigInts(operator, BigInt(a), BigInt(b)));
}
