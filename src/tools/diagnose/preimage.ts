/** Works back from a printed value to the draws that an expression turns into it. */

import { type Filter, passes } from '../../kernels/sieve.js';
import { inverseMod } from '../../unrank/integers.js';
import { type Numbers, shows } from '../dumps/numbers.js';
import type { Value } from './c-arithmetic.js';
import { type Expression, evaluate, type Step } from './expression.js';

/** The draws that give one value. */
export interface Preimage {
  /** Their share of all draws. */
  readonly chance: number;
  /** The first and the last of them, as the call's integers, if they are one unbroken run. */
  readonly run: readonly [number, number] | null;
  /** A quick test that all of them pass, on the 31 bits that an engine's `next()` gives. Others may pass too. */
  readonly filter: Filter;
  /** A closer test of the same kind. */
  readonly accepts: (draw: number) => boolean;
}

/** Whether `value` rounds to the digits of number `i`. */
export function isShown({ values, margins }: Numbers, i: number, value: Value): boolean {
  return shows(values[i], margins[i], Number(value));
}

const EVERY_DRAW: Filter = { shift: 0, offset: 0, mask: 0, multiplier: 0, limit: 0 };

/** The filter for the draws from `first` to `last`. */
export function runFilter(first: number, last: number): Filter {
  return { shift: 0, offset: first | 0, mask: 0, multiplier: 1, limit: (last - first) | 0 };
}

function remainderFilter(shift: number, modulus: number, remainder: number): Filter {
  const twos = modulus & -modulus;
  const odd = modulus / twos;
  return {
    shift,
    offset: remainder | 0,
    mask: twos - 1,
    multiplier: Number(inverseMod(BigInt(odd), 1n << 32n)) | 0,
    limit: (0xffffffff / odd) | 0,
  };
}

/** The integers from `first` to `last` on which a monotone function gives number `i`. The run is empty if it ends before it starts. */
function runOf(
  valueAt: (index: number) => Value,
  first: number,
  last: number,
  numbers: Numbers,
  i: number,
): [number, number] {
  const direction = valueAt(last) < valueAt(first) ? -1 : 1;
  const side = (index: number): number =>
    isShown(numbers, i, valueAt(index))
      ? 0
      : direction * Math.sign(Number(valueAt(index)) - numbers.values[i]);
  const firstFrom = (least: number): number => {
    let [low, high] = [first, last + 1];
    while (low < high) {
      const middle = low + Math.floor((high - low) / 2);
      if (side(middle) >= least) high = middle;
      else low = middle + 1;
    }
    return low;
  };
  return [firstFrom(0), firstFrom(1) - 1];
}

const SAMPLES = 4096;

/** For an expression with no shape: the share among draws spread by the golden ratio, never put at 0. */
function sampledChance({ first, last, scale, steps }: Expression, numbers: Numbers, i: number): number {
  let hits = 1;
  for (let n = 1; n <= SAMPLES; n++) {
    const index = first + Math.floor(((n * 0.6180339887498949) % 1) * (last - first + 1));
    hits += +isShown(numbers, i, evaluate(steps, index * scale));
  }
  return Math.min(1, hits / SAMPLES);
}

function isOrdered({ shape }: Step): boolean {
  return shape !== 'modulo' && shape !== 'other';
}

/** How many of the call's integers share one value of an engine's `next()`. */
export function cellOf({ call }: Expression): number {
  return call === 'drand48' ? 2 ** 17 : call === 'mrand48' ? 2 : 1;
}

/** The draws that give number `i`. */
export function preimageOf(expression: Expression, numbers: Numbers, i: number): Preimage {
  const { first, last, scale, steps } = expression;
  const [size, cell] = [last - first + 1, cellOf(expression)];
  const cut = steps.findLastIndex((step) => !isOrdered(step));
  const filtered = (chance: number, filter: Filter, run: Preimage['run'] = null): Preimage => ({
    chance,
    run,
    filter,
    accepts: (draw) => passes(filter, draw),
  });
  if (expression.chanceOf !== undefined)
    return filtered(expression.chanceOf(numbers.values[i], numbers.margins[i]), EVERY_DRAW);
  if (cut < 0) {
    const run = runOf((index) => evaluate(steps, index * scale), first, last, numbers, i);
    const [low, high] = run.map((index) => Math.floor(index / cell) + (index < 0 ? 2 ** 31 : 0));
    return filtered(
      (run[1] - run[0] + 1) / size,
      run[0] < 0 && run[1] >= 0 ? EVERY_DRAW : runFilter(low, high),
      run,
    );
  }
  const gives = (draw: number): boolean => isShown(numbers, i, evaluate(steps, draw));
  const accepts = (draw: number): boolean =>
    cell === 1 ? gives(draw) : cell > 2 || gives(draw << 1) || gives((draw << 1) + 1);
  const { shape, amount: modulus } = steps[cut];
  const before = steps.slice(0, cut).filter((step) => step.shape !== 'same');
  const isPlain =
    shape === 'modulo' && cell === 1 && modulus < 2 ** 31 && before.every((step) => step.shape === 'shift');
  const shift = before.reduce((sum, step) => sum + step.amount, 0);
  if (!isPlain || shift > 31)
    return { chance: sampledChance(expression, numbers, i), run: null, filter: EVERY_DRAW, accepts };
  const [low, high] = runOf((index) => evaluate(steps.slice(cut + 1), index), 0, modulus - 1, numbers, i);
  const chance = Math.min(1, ((high - low + 1) * Math.ceil(size / 2 ** shift / modulus) * 2 ** shift) / size);
  return low === high
    ? filtered(chance, remainderFilter(shift, modulus, low))
    : { chance, run: null, filter: EVERY_DRAW, accepts };
}

/** After this many values, or at this small a chance, more add nothing to the evidence. */
export const [MAX_WEIGHED, NEGLIGIBLE] = [128, 1e-30];

/** The preimages of the first numbers: as many as are worth weighing. The expressions take turns. */
export function preimagesOf(
  { expressions }: { readonly expressions: readonly Expression[] },
  numbers: Numbers,
): Preimage[] {
  const preimages: Preimage[] = [];
  for (let i = 0, chance = 1; i < Math.min(numbers.values.length, MAX_WEIGHED) && chance > NEGLIGIBLE; i++) {
    preimages.push(preimageOf(expressions[i % expressions.length], numbers, i));
    chance *= preimages[i].chance;
  }
  return preimages;
}

/** The chance that unrelated draws would give all these values. */
export function chanceOf(preimages: readonly Preimage[]): number {
  return preimages.reduce((product, { chance }) => product * chance, 1);
}

export { MAX_CHANCE } from '../dumps/numbers.js';
