/** The values that a program should print: the draws of one seed, each put through an expression. */
import {
  checkEngine,
  checkList,
  checkObject,
  largestOutput,
  show,
  toChoice,
  toInteger,
} from '../core/checks.js';
import type { Engine, Integer } from '../core/engine.js';
import { type Numbers, readNumber, WHOLE } from '../dumps/numbers.js';
import type { GlibcOptions } from '../glibc/glibc-random.js';
import { RAND_MAX } from '../glibc/types.js';
import { checkGlibcOptions, libraryEngines } from '../platforms/named.js';
import { PlatformRand } from '../platforms/rand.js';
import { isWide, randMaxOf } from '../porting/sources.js';
import { type Call, callOf, type Expression, evaluate } from './expression.js';
import { parseExpression } from './expression-parser.js';
import { isShown } from './preimage.js';

/** The stream of one seed. */
export interface StreamOptions extends GlibcOptions {
  /** By default, as in an unseeded program. */
  readonly seed?: Integer | undefined;
  /** The name of a C library's generator, 'glibc' by default; or any Engine, seeded already, which does not move. */
  readonly engine?: string | Engine | undefined;
  /** The C expression that made each value from one draw, such as 'rand() % 100'. A rand48 call picks that engine. */
  readonly as?: string | undefined;
}

/** An engine at its first draw, and what becomes of each draw. */
export interface Stream {
  readonly start: Engine;
  readonly expression: Expression;
  /** Whether the values are the engine's own outputs, with no expression given. */
  readonly isRaw: boolean;
  /** The name of the generator, if a C library has it. */
  readonly name: string | undefined;
}

/** The call in an expression. @throws RangeError if it is no such expression */
export function callIn(as: string): Call {
  return parseExpression(as, { randMax: RAND_MAX }).call;
}

/** The generator of a C library that serves a call. @throws RangeError where the two do not go together */
export function engineForCall(name: string | undefined, call: Call | undefined): string {
  if (call?.endsWith('48')) {
    if (name === undefined || name === 'rand48') return 'rand48';
    if (Object.hasOwn(libraryEngines(), name))
      throw new RangeError(`${call}() is the engine rand48 in every C library that has it, not ${name}`);
  }
  return call === 'random' && (name === 'musl' || name === 'macos') ? `${name}-random` : (name ?? 'glibc');
}

/** Whether an engine is that of Windows, where a `long` has 32 bits. */
export function isWindows(engine: Engine): boolean {
  return engine instanceof PlatformRand && engine.platform === 'windows';
}

/** The stream of this engine. */
export function streamOn(
  start: Engine,
  as: string | undefined,
  name?: string,
  hasShortLong = isWindows(start),
): Stream {
  const isRaw = as === undefined;
  const largest =
    start.range === undefined ? RAND_MAX : Math.max(largestOutput(start.range), randMaxOf(start));
  const expression = isRaw
    ? callOf('rand', largest)
    : parseExpression(as, { randMax: randMaxOf(start), hasShortLong });
  return { start, expression, isRaw, name };
}

/** The stream that the user's options describe. */
export function toStream(options: StreamOptions): Stream {
  checkObject('options', options);
  const { engine, as } = options;
  if (engine !== undefined && typeof engine !== 'string') {
    checkEngine('engine', engine);
    return streamOn(engine.clone(), as);
  }
  const makers = libraryEngines();
  const name = engineForCall(engine, as === undefined ? undefined : callIn(as));
  toChoice('engine, unless it is an Engine from createEngine,', name, Object.keys(makers));
  checkGlibcOptions(name, options);
  return streamOn(makers[name](options), as, name);
}

/** The next `count` results of the expression's call, from an engine that stands somewhere in the stream. */
export function callsOf(
  { expression: { call }, isRaw }: Stream,
  engine: Engine,
  count: number,
): Float64Array {
  const out = new Float64Array(count);
  if (call === 'drand48') return engine.fillDouble(out);
  if (call === 'mrand48') return engine.fillDouble(out).map((fraction) => (fraction * 2 ** 32) | 0);
  return isRaw || !isWide(engine)
    ? engine.fill(out)
    : engine.fillDouble(out).map((fraction) => fraction * 2 ** 31 - ((fraction * 2 ** 31) % 1));
}

/** The next `count` values. */
export function valuesOf(stream: Stream, engine: Engine, count: number): Float64Array {
  const { steps } = stream.expression;
  const calls = callsOf(stream, engine, count);
  return steps.length === 0 ? calls : calls.map((draw) => Number(evaluate(steps, draw)));
}

/** The index of the first number that is not the engine's next value, or -1. The engine draws as many in any case. */
export function firstDifference(stream: Stream, engine: Engine, numbers: Numbers): number {
  const { values } = numbers;
  const expected = valuesOf(stream, engine, values.length);
  const isExact = stream.expression.type.bits > 0;
  for (let i = 0; i < values.length; i++) {
    if (values[i] !== expected[i] && (isExact || !isShown(numbers, i, expected[i]))) return i;
  }
  return -1;
}

/** Printed values: numbers, or strings, which also show their trailing zeros. */
export type Values = ArrayLike<number | bigint | string>;

/** A checked copy of the user's values. A fraction counts as showing the digits that JavaScript prints for it. */
export function toObserved(values: Values): Numbers {
  checkList('values', values);
  const numbers = {
    values: new Float64Array(values.length),
    margins: new Float64Array(values.length).fill(WHOLE),
  };
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (Number.isInteger(value)) {
      numbers.values[i] = value as number;
      continue;
    }
    const printed = typeof value === 'object' ? undefined : readNumber(String(value));
    if (printed === undefined || !Number.isFinite(printed.value)) {
      throw new (typeof value === 'number' ? RangeError : TypeError)(
        `values[${i}] must be a finite number, got ${show(value)}`,
      );
    }
    numbers.values[i] = printed.value;
    numbers.margins[i] = printed.margin;
  }
  return numbers;
}

/** Requires what the engine's `next()` can give, where no expression was named. */
export function checkRaw({ isRaw, expression }: Stream, { values }: Numbers): void {
  if (isRaw) for (const [i, value] of values.entries()) toInteger(`values[${i}]`, value, 0, expression.last);
}
