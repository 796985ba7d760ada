/** Picks the seeds for which two differences of draws share a large factor: the plain twin and the SIMD driver. */
import { loadSearch, SEARCH_AREAS, SEED_BLOCK } from './search-module.js';

/** The greatest common divisor of two integers, or 1 if it is below `least`. That of 0 and 0 is 0. */
export function largeFactor(a: number, b: number, least: number): number {
  let larger = Math.abs(a);
  let smaller = Math.abs(b);
  while (smaller >= least) {
    const rest = Math.abs(larger - Math.floor(larger / smaller + 0.5) * smaller);
    larger = smaller;
    smaller = rest;
  }
  return smaller === 0 && (larger === 0 || larger >= least) ? larger : 1;
}

/** Three draws of a block of seeds, and the three values that they are to leave modulo one number of at least `least`. */
export interface FactorTest {
  readonly draws: readonly Int32Array[];
  readonly values: Float64Array;
  readonly least: number;
}

/** The plain twin of {@link withFactorsSimd}. */
export function withFactorsPlain({ draws, values, least }: FactorTest): Int32Array {
  const difference = (draw: number, i: number): number =>
    draws[draw][i] - draws[0][i] - (values[draw] - values[0]);
  return Int32Array.from(draws[0].keys()).filter(
    (i) => largeFactor(difference(1, i), difference(2, i), least) !== 1,
  );
}

/** As {@link withFactors}, but null without WebAssembly. */
export function withFactorsSimd({ draws, values, least }: FactorTest): Int32Array | null {
  const module = loadSearch();
  if (module === null) return null;
  const { kernels, words, doubles } = module;
  const { larger, smaller, flags, found } = SEARCH_AREAS;
  const [first, second, third] = draws;
  const [secondGap, thirdGap] = [values[1] - values[0], values[2] - values[0]];
  for (let i = 0; i < SEED_BLOCK; i++) {
    const x = Math.abs(second[i] - first[i] - secondGap);
    const y = Math.abs(third[i] - first[i] - thirdGap);
    doubles[(larger >> 1) + i] = x;
    doubles[(smaller >> 1) + i] = y;
    words[flags + 2 * i] = y === 0 && (x === 0 || x >= least) ? -1 : 0;
  }
  kernels.flagCommonFactors(4 * larger, 4 * smaller, 4 * flags, SEED_BLOCK, least);
  let count = 0;
  for (let i = 0; i < SEED_BLOCK; i++) {
    words[found + count] = i;
    count -= words[flags + 2 * i];
  }
  return words.subarray(found, found + count);
}

/** The indices at which a number of at least `least`, which is 2 or more, divides both differences. It holds until the next call. */
export function withFactors(test: FactorTest): Int32Array {
  return withFactorsSimd(test) ?? withFactorsPlain(test);
}
