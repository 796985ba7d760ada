/** AssemblyScript: the loops of the Mersenne Twisters. Places are counted in words of 32 bits. */

export { toDoubles } from './doubles';

/** A block of either Twister, in bytes. */
const BLOCK = 4 * 624;

/** Makes the words from `from` to `to`, each from three of the block before it. */
export function extend32(from: usize, to: usize, middle: usize, twist: i32): void {
  const low = i32x4.splat(0x7fffffff);
  const row = i32x4.splat(twist);
  for (let at: usize = 4 * from - BLOCK; at < 4 * to - BLOCK; at += 16) {
    const following = v128.load(at, 4);
    const joined = v128.or(v128.and(following, low), v128.andnot(v128.load(at), low));
    const ifOdd = v128.and(row, i32x4.shr_s(i32x4.shl(following, 31), 31));
    v128.store(at, v128.xor(v128.xor(v128.load(at + 4 * middle), ifOdd), i32x4.shr_u(joined, 1)), BLOCK);
  }
}

/** The same on pairs of words, low half first. */
export function extend64(from: usize, to: usize, middle: usize, twistLow: i32, twistHigh: i32): void {
  const low = i64x2.splat(0x7fffffff);
  const one = i64x2.splat(1);
  const row = i64x2.splat(joinHalves(twistHigh, twistLow));
  for (let at: usize = 4 * from - BLOCK; at < 4 * to - BLOCK; at += 16) {
    const following = v128.load(at, 8);
    const joined = v128.or(v128.and(following, low), v128.andnot(v128.load(at), low));
    const ifOdd = v128.and(row, i64x2.neg(v128.and(following, one)));
    v128.store(at, v128.xor(v128.xor(v128.load(at + 4 * middle), ifOdd), i64x2.shr_u(joined, 1)), BLOCK);
  }
}

/** Fills the block at `at` from a seed of 64 bits. */
export function seed64(at: usize, low: u32, high: u32): void {
  let value = <u64>joinHalves(high, low);
  const factor = <u64>joinHalves(0x5851f42d, 0x4c957f2d);
  for (let i: usize = 1; i <= <usize>BLOCK / 8; i++) {
    store<u64>(4 * at + 8 * i - 8, value);
    value = factor * (value ^ (value >> 62)) + i;
  }
}

/** Writes the outputs of the words from `from` to `to`, from `out` on. */
export function temper32(from: usize, to: usize, out: usize): void {
  const second = i32x4.splat(0x9d2c5680);
  const third = i32x4.splat(0xefc60000);
  for (let at: usize = 4 * from, target: usize = 4 * out; at < 4 * to; at += 16, target += 16) {
    let word = v128.load(at);
    word = v128.xor(word, i32x4.shr_u(word, 11));
    word = v128.xor(word, v128.and(i32x4.shl(word, 7), second));
    word = v128.xor(word, v128.and(i32x4.shl(word, 15), third));
    v128.store(target, v128.xor(word, i32x4.shr_u(word, 18)));
  }
}

/** The same on pairs of words. */
export function temper64(from: usize, to: usize, out: usize): void {
  const first = i64x2.splat(joinHalves(0x55555555, 0x55555555));
  const second = i64x2.splat(joinHalves(0x71d67fff, 0xeda60000));
  const third = i64x2.splat(joinHalves(0xfff7eee0, 0));
  for (let at: usize = 4 * from, target: usize = 4 * out; at < 4 * to; at += 16, target += 16) {
    let word = v128.load(at);
    word = v128.xor(word, v128.and(i64x2.shr_u(word, 29), first));
    word = v128.xor(word, v128.and(i64x2.shl(word, 17), second));
    word = v128.xor(word, v128.and(i64x2.shl(word, 37), third));
    v128.store(target, v128.xor(word, i64x2.shr_u(word, 43)));
  }
}

/** As `toDoubles`, on byte addresses too, for the top 53 bits of each pair of words. */
export function topToDoubles(at: usize, end: usize, out: usize, scale: f64): void {
  // A half under the exponent of a power of two is that power, plus the half in units of its last place.
  const lowOffset = f64x2.splat(4503599627370496.0 * scale);
  const highOffset = f64x2.splat(4503599627370496.0 * 2097152.0 * scale);
  for (; at < end; at += 16, out += 16) {
    const pairs = v128.load(at);
    const low = f64x2.sub(v128.or(i64x2.shr_u(i64x2.shl(pairs, 32), 43), lowOffset), lowOffset);
    v128.store(out, f64x2.add(f64x2.sub(v128.or(i64x2.shr_u(pairs, 32), highOffset), highOffset), low));
  }
}

function joinHalves(high: u32, low: u32): i64 {
  return ((<i64>high) << 32) | <i64>low;
}

/**
 * Xors `count` windows of the memory into the words from `from` to `to`, eight words a turn. The list at `starts`
 * gives the bit at which each window begins, counted from the bit `origin`.
 */
export function addWindows(from: usize, to: usize, origin: i32, starts: usize, count: usize): void {
  for (let out: usize = 4 * from; out < 4 * to; out += 32, origin += 256) {
    let first = v128.load(out);
    let second = v128.load(out, 16);
    for (let entry: usize = 4 * starts; entry < 4 * (starts + count); entry += 4) {
      const bit = origin + load<i32>(entry);
      first = v128.xor(first, bitsAt(bit >> 3, bit & 7));
      second = v128.xor(second, bitsAt((bit >> 3) + 16, bit & 7));
    }
    v128.store(out, first);
    v128.store(out, second, 16);
  }
}

/** The 128 bits that begin `shift` bits into the byte `at`. Where the two parts overlap, they agree. */
function bitsAt(at: usize, shift: i32): v128 {
  return v128.or(i64x2.shr_u(v128.load(at), shift), i64x2.shl(v128.load(at, 1), 8 - shift));
}
