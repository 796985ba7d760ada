/** The interface that every generator offers. */

/** A whole number. A `number` must be a safe integer; pass a bigint above 2^53. */
export type Integer = number | bigint;

/** The arrays that {@link Engine.fill} writes to. An Int32Array shows values from 2^31 up as negative. */
export type OutputArray = Int32Array | Uint32Array | Float64Array;

/** A saved generator: plain JSON, with the format version and the name of the engine that reads it. */
export interface EngineState {
  readonly version: number;
  readonly engine: string;
  readonly [field: string]: unknown;
}

/** The values that `next()` can return: `min`, `min + step` and so on, `count` of them. */
export interface OutputRange {
  readonly min: number;
  readonly step: number;
  readonly count: number;
}

/** A generator that can be drawn from, moved both ways, copied and saved. None is fit for secrets. */
export interface Engine {
  /** What `next()` can return. Every built-in engine states it; your own may leave it out. */
  readonly range?: OutputRange | undefined;
  /** The `RAND_MAX` that goes with `next()`, for the idioms. An engine whose values need over 31 bits has none. */
  readonly randMax?: number | undefined;
  /** For C++'s engines, the major release of GCC whose distributions draw from it. */
  readonly gcc?: number | undefined;
  /** One draw, as the generator's own integer output. */
  next(): number;
  /** One draw, as a double in [0, 1). */
  nextDouble(): number;
  /** Writes `out.length` calls of `next()` into `out` and returns it. */
  fill<T extends OutputArray>(out: T): T;
  /** Writes `out.length` calls of `nextDouble()` into `out` and returns it. */
  fillDouble(out: Float64Array): Float64Array;
  /** Moves as `stride` calls of `next()` would. A negative stride undoes calls. */
  jump(stride: Integer): this;
  /** A copy that draws the same values and moves on its own. */
  clone(): this;
  /** The state as versioned JSON, which the class's `fromJSON` reads. */
  toJSON(): EngineState;
  /** @internal All 64 bits of one draw, low half first. Only `mt19937_64` has them, and whatever wraps it. */
  _nextHalves?(halves: Int32Array): void;
  /** @internal For `runProgram`: unseeds both global states, and gives what puts them back. Only `globalRandom` has it. */
  _startAnew?(): () => void;
}

/** The unsigned number of 64 bits that two words stand for. */
export function joinWords(high: number, low: number): bigint {
  return (BigInt(high >>> 0) << 32n) | BigInt(low >>> 0);
}

/** The same for the two halves at `at`, low half first, as `_nextHalves` gives them. */
export function joinHalves(halves: Int32Array, at = 0): bigint {
  return joinWords(halves[at + 1], halves[at]);
}

/** Every value below 2^31: the range of `random()` and `lrand48()`. */
export const RANGE_31: OutputRange = { min: 0, step: 1, count: 0x80000000 };

/** Every value below 2^32. */
export const RANGE_32: OutputRange = { min: 0, step: 1, count: 0x100000000 };
