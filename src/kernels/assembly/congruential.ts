/**
 * AssemblyScript: block kernels for x -> a x + c. `at` and `end` are byte addresses.
 * Each runs several chains side by side, by the map's own power, and may write up to 128 bytes past `end`.
 */

export { toDoubles } from './doubles';

/** Writes the states after `state`, modulo 2^31. */
export function fill31(at: usize, end: usize, state: u32, multiplier: u32, increment: u32): void {
  let wideMultiplier: u32 = 1;
  let wideIncrement: u32 = 0;
  for (let i: usize = 0; i < 16; i++) {
    state = (state * multiplier + increment) & 0x7fffffff;
    store<u32>(at + 4 * i, state);
    wideMultiplier *= multiplier;
    wideIncrement = wideIncrement * multiplier + increment;
  }
  const times = i32x4.splat(wideMultiplier);
  const plus = i32x4.splat(wideIncrement);
  let a = v128.load(at);
  let b = v128.load(at, 16);
  let c = v128.load(at, 32);
  let d = v128.load(at, 48);
  for (at += 64; at < end; at += 64) {
    a = step31(at, a, times, plus);
    b = step31(at + 16, b, times, plus);
    c = step31(at + 32, c, times, plus);
    d = step31(at + 48, d, times, plus);
  }
}

function step31(at: usize, states: v128, times: v128, plus: v128): v128 {
  const next = i32x4.add(i32x4.mul(states, times), plus);
  v128.store(at, v128.and(next, i32x4.splat(0x7fffffff)));
  return next;
}

/**
 * Writes the states after `start` modulo 2^48: their top 31 bits, or with `asFractions` each over 2^48.
 * States sit in the top of 64 bits, where the product wraps by itself. SIMD has no fast 64-bit product.
 *
 * @returns the state after `count` steps
 */
export function fill48(at: usize, count: u32, start: f64, times: f64, plus: f64, asFractions: bool): f64 {
  const multiplier = <u64>times;
  const increment = (<u64>plus) << 16;
  const square = multiplier * multiplier;
  const wideMultiplier = square * square;
  const wideIncrement = increment * (multiplier + 1) * (square + 1);
  let a = (<u64>start) << 16;
  let b = a * multiplier + increment;
  let c = b * multiplier + increment;
  let d = c * multiplier + increment;
  let e = d * multiplier + increment;
  for (let left = <i32>count; ; left -= 4) {
    if (asFractions) {
      store<f64>(at, fraction(b));
      store<f64>(at, fraction(c), 8);
      store<f64>(at, fraction(d), 16);
      store<f64>(at, fraction(e), 24);
      at += 32;
    } else {
      store<u32>(at, <u32>(b >> 33));
      store<u32>(at, <u32>(c >> 33), 4);
      store<u32>(at, <u32>(d >> 33), 8);
      store<u32>(at, <u32>(e >> 33), 12);
      at += 16;
    }
    if (left <= 4) {
      a = left === 1 ? b : left === 2 ? c : left === 3 ? d : e;
      break;
    }
    b = b * wideMultiplier + wideIncrement;
    c = c * wideMultiplier + wideIncrement;
    d = d * wideMultiplier + wideIncrement;
    e = e * wideMultiplier + wideIncrement;
  }
  return <f64>(<i64>(a >> 16));
}

function fraction(state: u64): f64 {
  return <f64>(<i64>(state >> 16)) * (1.0 / 281474976710656.0);
}

/**
 * Continues the 64 states before `at`, as doubles, up to `end`: the folding step of modular.ts, two lanes at
 * a time. The constants are those of 64 steps.
 */
export function extendFolded(
  at: usize,
  end: usize,
  low: f64,
  high: f64,
  plus: f64,
  m: f64,
  inverse: f64,
): void {
  const lowMultiplier = f64x2.splat(low);
  const highMultiplier = f64x2.splat(high);
  const increment = f64x2.splat(plus);
  const modulus = f64x2.splat(m);
  const inversePower = f64x2.splat(inverse);
  const split = f64x2.splat(131072);
  const inverseSplit = f64x2.splat(1.0 / 131072);
  for (; at < end; at += 16) {
    const state = v128.load(at - 512);
    const top = f64x2.floor(f64x2.mul(state, inverseSplit));
    const bottom = f64x2.sub(state, f64x2.mul(top, split));
    const sum = f64x2.add(
      f64x2.mul(top, highMultiplier),
      f64x2.add(f64x2.mul(bottom, lowMultiplier), increment),
    );
    const folded = f64x2.sub(sum, f64x2.mul(f64x2.floor(f64x2.mul(sum, inversePower)), modulus));
    v128.store(at, f64x2.sub(folded, v128.and(f64x2.ge(folded, modulus), modulus)));
  }
}
