/** The values that a program should print: the draws of one seed, each put through an expression. */
import {
  checkEngine,
  checkList,
  checkObject,
  largestOutput,
  show,
  toChoice,
  toInteger,
} from '../../core/checks.js';
import { type Engine, type Integer, joinHalves } from '../../core/engine.js';
import { checkGlibcOptions } from '../../engines/libraries.js';
import { PlatformRand } from '../../engines/library-rand.js';
import type { GlibcOptions } from '../../glibc/glibc-random.js';
import { RAND_MAX } from '../../glibc/types.js';
import { isWide, randMaxOf } from '../../runtime/idioms/sources.js';
import type { Due } from '../dumps/fit.js';
import { type Numbers, readNumber, toNumbers, WHOLE } from '../dumps/numbers.js';
import type { Value } from './c-arithmetic.js';
import { type Call, callOf, type Expression, evaluate } from './expression.js';
import { parseExpressions } from './expression-parser.js';
import { type Catalog, engineForCalls, type Family, familyIn, isCxx, namesIn } from './families.js';
import { isShown, preimageOf } from './preimage.js';

/** The stream of one seed. */
export interface StreamOptions extends GlibcOptions {
  /** By default, as in an unseeded program. */
  readonly seed?: Integer | undefined;
  /** The name of a generator that `identify` knows, 'glibc' by default; or any Engine, seeded already, which does not move. */
  readonly engine?: string | Engine | undefined;
  /**
   * The C expression that made each value from one draw, such as 'rand() % 100', or a distribution of C++. Several, with
   * commas between, are used in turn. A call that only one generator serves picks that generator.
   */
  readonly as?: string | undefined;
}

/** An engine at its first draw, and what becomes of each draw. */
export interface Stream {
  /** Under distributions, each output of this engine is one of their values. */
  readonly start: Engine;
  /** They take turns, from the first on. */
  readonly expressions: readonly Expression[];
  /** Whether the values are the engine's own outputs, with no expression given. */
  readonly isRaw: boolean;
  /** Whether they are all 64 bits of its draws, which a double cannot hold. */
  readonly isLong?: boolean;
  /** The generator, if it was named. */
  readonly family: Family | undefined;
  readonly catalog: Catalog;
}

/** The calls in some expressions. @throws RangeError if they are no such expressions */
export function callsIn(as: string | undefined): Call[] {
  return as === undefined ? [] : parseExpressions(as, { randMax: RAND_MAX }).map(({ call }) => call);
}

/** The generator of a library's `rand()`, if this engine is one. */
export function platformOf(catalog: Catalog, engine: Engine): Family | undefined {
  return engine instanceof PlatformRand ? familyIn(catalog, engine.platform) : undefined;
}

/** The stream of this engine. */
export function streamOn(catalog: Catalog, engine: Engine, as: string | undefined, family?: Family): Stream {
  if (engine._nextHalves && as?.replace(/\s/g, '') === 'gen()')
    return {
      start: engine,
      expressions: [
        {
          ...callOf('gen', 2 ** 53 - 1),
          chanceOf: (value) => (Number.isInteger(value) && value >= 0 ? 2 ** -53 : 0),
        },
      ],
      isRaw: false,
      isLong: true,
      family,
      catalog,
    };
  const randMax = randMaxOf(engine);
  const largest = engine.range === undefined ? RAND_MAX : Math.max(largestOutput(engine.range), randMax);
  const hasShortLong = (family ?? platformOf(catalog, engine))?.hasShortLong === true;
  const parsed =
    as === undefined ? [callOf('gen', largest)] : parseExpressions(as, { randMax, largest, hasShortLong });
  const isVaried = hasVariates({ expressions: parsed });
  if (isVaried && !parsed.every(({ call }) => isCxx(call)))
    throw new RangeError(
      'a distribution can take turns with other distributions and gen(), but not with a call of C',
    );
  const [start, expressions] = isVaried ? catalog.variatesOf(engine, parsed) : [engine, parsed];
  return { start, expressions, isRaw: as === undefined, family, catalog };
}

/** The stream that the user's options describe, `skip` draws on. */
export function toStream(catalog: Catalog, options: StreamOptions, skip: Integer = 0): Stream {
  checkObject('options', options);
  const { engine, as } = options;
  if (engine !== undefined && typeof engine !== 'string') {
    checkEngine('engine', engine);
    return streamOn(catalog, engine.clone().jump(skip), as);
  }
  const name = engineForCalls(catalog, engine, callsIn(as));
  const family = familyIn(
    catalog,
    toChoice('engine, unless it is an Engine from createEngine,', name, namesIn(catalog)),
  ) as Family;
  checkGlibcOptions(name, options);
  return streamOn(catalog, family.make(options).jump(skip), as, family);
}

/** The stream with the expression first whose turn it is after `count` values. Its start stays. */
export function turned(stream: Stream, count: number): Stream {
  const { expressions } = stream;
  const turn = ((count % expressions.length) + expressions.length) % expressions.length;
  return { ...stream, expressions: [...expressions.slice(turn), ...expressions.slice(0, turn)] };
}

/** The stream from its value `index` on. */
export function streamFrom(stream: Stream, index: number): Stream {
  return { ...turned(stream, index), start: stream.start.clone().jump(index) };
}

/** Whether the values come from distributions, which take a varying number of draws. */
export function hasVariates({ expressions }: Pick<Stream, 'expressions'>): boolean {
  return expressions.some(({ variate }) => variate !== undefined);
}

/** Whether the stream's calls are made from the engine's fractions. */
function takesFractions({ start, expressions }: Stream): boolean {
  return expressions.some(
    ({ call }) => call === 'drand48' || call === 'mrand48' || (!isCxx(call) && isWide(start)),
  );
}

/** The next draws of a stream that `isLong`. */
export function longsOf(engine: Engine, count: number): bigint[] {
  const halves = new Int32Array(2);
  return Array.from({ length: count }, () => {
    engine._nextHalves?.(halves);
    return joinHalves(halves);
  });
}

/** The next `count` draws, and what an expression makes of one. */
export function drawsOf(
  stream: Stream,
  engine: Engine,
  count: number,
): [Float64Array, (draw: number, turn: number) => Value] {
  const { expressions } = stream;
  if (stream.isLong) {
    const longs = longsOf(engine, count);
    return [Float64Array.from(longs, Number), (_, i) => longs[i]];
  }
  const isFraction = takesFractions(stream);
  const draws = isFraction
    ? engine.fillDouble(new Float64Array(count))
    : engine.fill(new Float64Array(count));
  const valueAt = (draw: number, turn: number): Value => {
    const { call, steps } = expressions[turn % expressions.length];
    if (!isFraction || call === 'drand48') return evaluate(steps, draw);
    return evaluate(
      steps,
      call === 'mrand48'
        ? (draw * 2 ** 32) | 0
        : Math.floor(draw * (call === 'gen' ? (engine.range?.count ?? 0) : 2 ** 31)),
    );
  };
  return [draws, valueAt];
}

function tooLarge(value: bigint): never {
  throw new RangeError(
    `the expression gives ${value}, but integers beyond 2^53 cannot be compared exactly; use the draws themselves, or a remainder`,
  );
}

/** The next `count` values. @throws RangeError for an integer that a double does not hold */
export function valuesOf(stream: Stream, engine: Engine, count: number): Float64Array {
  const [draws, valueAt] = drawsOf(stream, engine, count);
  if (stream.isRaw || stream.isLong) return draws;
  return draws.map((draw, i) => {
    const value = valueAt(draw, i);
    return typeof value === 'bigint' ? tooLarge(value) : value;
  });
}

/** The index of the first number that is not the engine's next value, or -1. The engine draws as many in any case. */
export function firstDifference(stream: Stream, engine: Engine, numbers: Numbers): number {
  const { values, longs } = numbers;
  if (stream.isLong)
    return longsOf(engine, values.length).findIndex((long, i) =>
      long < 2 ** 53 ? Number(long) !== values[i] : long !== longs?.[i],
    );
  const expected = valuesOf(stream, engine, values.length);
  const isExact = stream.expressions.map(({ type }) => type.bits > 0);
  for (let i = 0; i < values.length; i++) {
    if (values[i] !== expected[i] && (isExact[i % isExact.length] || !isShown(numbers, i, expected[i])))
      return i;
  }
  return -1;
}

/** The stream as the reader of a dump asks it. */
export function dueOf(stream: Stream): Due {
  let [rest, passed] = [stream, 0];
  return {
    valuesAt(index, count) {
      [rest, passed] = [streamFrom(rest, index - passed), index];
      return valuesOf(rest, rest.start.clone(), count);
    },
    chanceOf: (number) =>
      Math.max(...stream.expressions.map((one) => preimageOf(one, toNumbers([number]), 0).chance)),
  };
}

/** Printed values: numbers, or strings, which also show their trailing zeros. */
export type Values = ArrayLike<number | bigint | string>;

/** A checked copy of the user's values. A fraction counts as showing the digits that JavaScript prints for it. */
export function toObserved(values: Values): Numbers {
  checkList('values', values);
  const longs: (bigint | undefined)[] = [];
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
    if (printed.long !== undefined) longs[i] = printed.long;
  }
  return longs.length > 0 ? { ...numbers, longs } : numbers;
}

/** Requires what the engine's `next()` can give, where no expression was named. */
export function checkRaw({ isRaw, expressions }: Stream, { values }: Numbers): void {
  if (isRaw)
    for (const [i, value] of values.entries()) toInteger(`values[${i}]`, value, 0, expressions[0].last);
}
