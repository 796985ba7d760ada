/** AssemblyScript: kernels that look through many draws or many seeds. Pointers are byte addresses. */

function passing(at: usize, shift: i32, offset: v128, mask: v128, multiplier: v128, limit: v128): v128 {
  const rest = i32x4.sub(i32x4.shr_u(v128.load(at), shift), offset);
  const isSmall = i32x4.le_u(i32x4.mul(rest, multiplier), limit);
  return v128.and(isSmall, i32x4.eq(v128.and(rest, mask), i32x4.splat(0)));
}

/** Lists at `out` the indices of the words that pass a filter of sieve.ts, and gives their number. Works in sixteens. */
export function sieve(
  words: usize,
  count: i32,
  out: usize,
  shift: i32,
  from: i32,
  low: i32,
  times: i32,
  most: i32,
): i32 {
  const offset = i32x4.splat(from);
  const mask = i32x4.splat(low);
  const multiplier = i32x4.splat(times);
  const limit = i32x4.splat(most);
  let found = 0;
  for (let first = 0; first < count; first += 16, words += 64) {
    const a = passing(words, shift, offset, mask, multiplier, limit);
    const b = passing(words + 16, shift, offset, mask, multiplier, limit);
    const c = passing(words + 32, shift, offset, mask, multiplier, limit);
    const d = passing(words + 48, shift, offset, mask, multiplier, limit);
    let bits = i8x16.bitmask(i8x16.narrow_i16x8_s(i16x8.narrow_i32x4_s(a, b), i16x8.narrow_i32x4_s(c, d)));
    // The first is stored whether there is one or not, which spares a branch that could not be predicted.
    do {
      const index = first + ctz(bits);
      store<i32>(out + 4 * <usize>found, index);
      found += <i32>(bits !== 0) & <i32>(index < count);
      bits &= bits - 1;
    } while (bits !== 0);
  }
  return found;
}

function carried(sum: v128, keys: usize, threshold: v128, weight: v128): v128 {
  return i32x4.add(sum, v128.and(i32x4.gt_s(v128.load(keys), threshold), weight));
}

/**
 * For `count` seeds, sixteen at a time: a base, plus `offset`, plus the weight of each term whose key is above its
 * threshold, shifted down. `table` holds sixteen bases and then sixteen keys for each term, again and again, and
 * `terms` holds pairs of a threshold and a weight up to `end`.
 */
export function sumCarries(
  table: usize,
  terms: usize,
  end: usize,
  offset: i32,
  shift: i32,
  out: usize,
  count: i32,
): void {
  const start = i32x4.splat(offset);
  for (; count > 0; count -= 16, out += 64) {
    let a = i32x4.add(start, v128.load(table));
    let b = i32x4.add(start, v128.load(table, 16));
    let c = i32x4.add(start, v128.load(table, 32));
    let d = i32x4.add(start, v128.load(table, 48));
    table += 64;
    for (let term = terms; term < end; term += 8, table += 64) {
      const threshold = v128.load32_splat(term);
      const weight = v128.load32_splat(term, 4);
      a = carried(a, table, threshold, weight);
      b = carried(b, table + 16, threshold, weight);
      c = carried(c, table + 32, threshold, weight);
      d = carried(d, table + 48, threshold, weight);
    }
    v128.store(out, i32x4.shr_u(a, shift));
    v128.store(out, i32x4.shr_u(b, shift), 16);
    v128.store(out, i32x4.shr_u(c, shift), 32);
    v128.store(out, i32x4.shr_u(d, shift), 48);
  }
}

/**
 * The sum of the terms up to `end` for the k-th seed. Two terms take four vectors: their starts, steps and moduli
 * as doubles, and their weights in the first and the third word.
 */
export function sumTerms(terms: usize, end: usize, k: f64): i32 {
  const seeds = f64x2.splat(k);
  // Added to a small whole double, 2^52 leaves it in the low word.
  const lowWord = f64x2.splat(4503599627370496.0);
  let sum = i32x4.splat(0);
  for (; terms < end; terms += 64) {
    const total = f64x2.add(v128.load(terms), f64x2.mul(v128.load(terms, 16), seeds));
    const carries = f64x2.add(f64x2.floor(f64x2.div(total, v128.load(terms, 32))), lowWord);
    sum = i32x4.add(sum, i32x4.mul(carries, v128.load(terms, 48)));
  }
  return i32x4.extract_lane(sum, 0) + i32x4.extract_lane(sum, 2);
}

/**
 * Euclid's algorithm on `count` pairs of doubles at once, a step for all in each pass, for as long as any remainder
 * is at least `least`. A pair whose remainder reaches 0 from there gets a flag of all ones.
 */
export function flagCommonFactors(larger: usize, smaller: usize, flags: usize, count: i32, least: f64): void {
  const bound = f64x2.splat(least);
  const zero = f64x2.splat(0);
  for (let isBusy = true; isBusy; ) {
    let busy = zero;
    for (let at: usize = 0; at < <usize>(8 * count); at += 16) {
      const x = v128.load(larger + at);
      const y = v128.load(smaller + at);
      // After a remainder of 0 come NaNs, which pass no comparison.
      const rest = f64x2.abs(f64x2.sub(x, f64x2.mul(f64x2.nearest(f64x2.div(x, y)), y)));
      const divides = v128.and(f64x2.eq(rest, zero), f64x2.ge(y, bound));
      v128.store(flags + at, v128.or(v128.load(flags + at), divides));
      v128.store(larger + at, y);
      v128.store(smaller + at, rest);
      busy = v128.or(busy, f64x2.ge(rest, bound));
    }
    isBusy = v128.any_true(busy);
  }
}
