/**
 * A C expression around one draw. Everything else in it is constant, so it is a chain of steps from the draw to the
 * value. Each step knows its shape, which lets preimage.ts work back from a value to the draws that give it.
 */
import {
  type CType,
  converted,
  DOUBLE,
  INT,
  LONG,
  type Operator,
  operated,
  UNSIGNED_LONG,
  type Value,
  wrapped,
} from './c-arithmetic.js';

/** The calls that an expression may hold. */
export const CALLS = ['rand', 'random', 'lrand48', 'mrand48', 'drand48', 'rand_r', 'gen'] as const;

/** One of {@link CALLS}, or a distribution of C++. `gen()` is an engine's own output. */
export type Call = (typeof CALLS)[number] | 'distribution';

/** A distribution of C++, as it was written. */
export interface Variate {
  readonly name: string;
  readonly parameters: readonly (number | number[])[];
  readonly isFloat: boolean;
}

/** 'same' changes no value, and 'monotone' keeps or reverses their order. `amount` is the shift or the modulus. */
export interface Step {
  readonly apply: (value: Value) => Value;
  readonly shape: 'same' | 'monotone' | 'shift' | 'modulo' | 'other';
  readonly amount: number;
}

/** A part of an expression that holds the draw. */
export interface Expression {
  readonly call: Call;
  /** The call gives `scale` times each integer from `first` to `last`. */
  readonly first: number;
  readonly last: number;
  readonly scale: number;
  readonly steps: readonly Step[];
  readonly type: CType;
  /** Its least and greatest value, in either order, while those are known. */
  readonly ends: readonly Value[] | null;
  /** For a distribution: which it is, and the share of its values that print as a number. */
  readonly variate?: Variate;
  readonly chanceOf?: (value: number, margin: number) => number;
}

/** A part of an expression that does not. */
export interface Constant {
  readonly value: Value;
  readonly type: CType;
}

/** Any part of an expression. */
export type Operand = Expression | Constant;

/** The bare call, for a generator whose `rand()` goes up to `largest`. */
export function callOf(call: Call, largest: number): Expression {
  const [first, last] =
    call === 'drand48' ? [0, 2 ** 48 - 1] : call === 'mrand48' ? [-(2 ** 31), 2 ** 31 - 1] : [0, largest];
  const scale = call === 'drand48' ? 2 ** -48 : 1;
  const type =
    call === 'drand48'
      ? DOUBLE
      : call === 'gen'
        ? UNSIGNED_LONG
        : call.startsWith('rand') && call !== 'random'
          ? INT
          : LONG;
  return { call, first, last, scale, steps: [], type, ends: [first, last * scale] };
}

/** The value after these steps. */
export function evaluate(steps: readonly Step[], draw: Value): Value {
  let value = draw;
  for (const { apply } of steps) value = apply(value);
  return value;
}

/** Applies `exact` and wraps the result to `type`. A step that wraps at one of the ends has no shape. */
function stepped(
  operand: Operand,
  type: CType,
  exact: (value: Value) => Value,
  shape: Step['shape'],
  amount = 0,
): Operand {
  const apply = type.bits === 0 ? exact : (value: Value): Value => wrapped(type, exact(value));
  if ('value' in operand) return { value: apply(operand.value), type };
  const { ends, steps } = operand;
  const isSound = ends?.every((end) => apply(end) === exact(end) && Number.isFinite(Number(exact(end))));
  const isKnown = isSound && shape !== 'other' && (shape !== 'modulo' || ends?.every((end) => end >= 0));
  const newEnds = !isKnown ? null : shape === 'modulo' ? [0, amount - 1] : (ends?.map(apply) ?? null);
  return {
    ...operand,
    type,
    ends: newEnds,
    steps: [...steps, { apply, shape: isKnown ? shape : 'other', amount }],
  };
}

/** `(type)operand`. */
export function cast(operand: Operand, type: CType): Operand {
  const from = operand.type;
  if (from === type) return operand;
  const isInRange =
    'ends' in operand &&
    operand.ends?.every((end) => Math.abs(Number(end)) < 2 ** (type.bits - +type.isSigned));
  const shape = type.bits === 0 ? 'monotone' : from.bits > 0 ? 'same' : isInRange ? 'monotone' : 'other';
  return stepped(operand, type, (value) => converted(value, from, type), shape);
}

/** `-operand`. */
export function negated(operand: Operand): Operand {
  return stepped(operand, operand.type, (value) => -value, 'monotone');
}

/** The shape of `draw operator constant`. */
function shapeOf(operator: Operator, constant: number): [Step['shape'], number] {
  if (operator === '>>') return ['shift', constant];
  if (operator === '%') return [Number.isSafeInteger(constant) ? 'modulo' : 'other', Math.abs(constant)];
  if (operator !== '&') return ['monotone', 0];
  return [Number.isInteger(Math.log2(constant + 1)) && constant < 2 ** 32 ? 'modulo' : 'other', constant + 1];
}

/** `left operator right`, or the reason why C would not take it. At most one side holds the draw. */
export function combined(operator: Operator, left: Operand, right: Operand): Operand | string {
  const isShift = operator === '>>' || operator === '<<';
  if ((isShift || operator === '%' || operator === '&') && left.type.bits * right.type.bits === 0) {
    return `${operator} takes integers, not a ${left.type.bits === 0 ? left.type.name : right.type.name}`;
  }
  const type = isShift || left.type.rank > right.type.rank ? left.type : right.type;
  const [a, b] = [cast(left, type), isShift ? right : cast(right, type)];
  if ('value' in b) {
    if (Number.isNaN(operated(operator, type, 0, b.value)))
      return isShift ? `a ${type.name} cannot be shifted by ${b.value}` : 'it divides by zero';
    return stepped(
      a,
      type,
      (value) => operated(operator, type, value, b.value),
      ...shapeOf(operator, Number(b.value)),
    );
  }
  const { value: constant } = a as Constant;
  const shape = '+-*&'.includes(operator) ? shapeOf(operator, Number(constant)) : (['other', 0] as const);
  return stepped(b, type, (value) => operated(operator, type, constant, value), shape[0], shape[1]);
}
