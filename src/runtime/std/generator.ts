/** What a distribution draws from. A _digit_ is one output, less the least that the engine can give. */
import { checkEngine } from '../../core/checks.js';
import { type Engine, joinHalves, type OutputRange } from '../../core/engine.js';
import { DEFAULT_GCC } from '../../engines/cxx.js';

/** Any Engine that states its range, if its values are consecutive integers. */
export type Generator = Pick<Engine, 'next' | 'range' | 'gcc'>;

/** C++'s own engines have these two, since a method costs a hot loop less than an `instanceof`. */
export interface ShortCuts {
  /** One turn of the loop for an integer below n. It gives -1 for a rejected draw, and where it does not apply. */
  _tryBelow?(n: number): number;
  /** `generate_canonical` for a double, before a result of 1 is replaced. */
  _tryFraction?(): number;
}

/** The digits of `mt19937_64`. */
export const LONG_RADIX = 2 ** 64;

function unfit(gen: Generator): never {
  checkEngine('gen', gen);
  const { range } = gen;
  if (range === undefined) throw new TypeError('gen must state its range, as { min, step: 1, count }');
  throw new RangeError(
    `gen must give two or more consecutive integers, but it has ${range.count} values that are ${range.step} apart`,
  );
}

/** How many digits there are. @throws TypeError or RangeError for anything that is no {@link Generator} */
export function radixOf(gen: Generator): number {
  const range = gen?.range;
  if (range === undefined || range.step !== 1 || !(range.count >= 2)) return unfit(gen);
  // Of C++'s engines, only mt19937_64 has this range, and its `next()` leaves 11 bits out.
  return range.count === 2 ** 53 && gen.gcc !== undefined ? LONG_RADIX : range.count;
}

/** The release of GCC that the distributions follow on this engine. */
export function gccOf(gen: Generator): number {
  return gen.gcc ?? DEFAULT_GCC;
}

/** One digit, for any radix but the long one. */
export function digit(gen: Generator): number {
  return gen.next() - (gen.range as OutputRange).min;
}

const halves = /* @__PURE__ */ new Int32Array(/* @__PURE__ */ new ArrayBuffer(8));

/** One digit of the long radix, low half first. It holds until the next call. */
export function longDigit(gen: Generator): Int32Array {
  (gen as Required<Engine>)._nextHalves(halves);
  return halves;
}

/** One digit of any radix. */
export function bigDigit(gen: Generator, radix: number): bigint {
  return radix === LONG_RADIX ? joinHalves(longDigit(gen)) : BigInt(digit(gen));
}
