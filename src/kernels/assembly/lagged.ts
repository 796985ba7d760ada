/**
 * AssemblyScript: block kernels for lagged generators. Arguments are byte addresses.
 *
 * Each kernel continues the words before `at` up to `end`, and may run up to 32 bytes past it. The glibc
 * kernels also write every word without its lowest bit from `halves` on. That shift is a constant because
 * V8 reloads a variable count on every use, which cost a fifth of the speed.
 */

export { toDoubles } from './doubles';

function put(at: usize, halves: usize, words: v128): v128 {
  v128.store(at, words);
  v128.store(halves, i32x4.shr_u(words, 1));
  return words;
}

/** What a vector adds to the next one under a lag of 3; the last lane gets lane 1 by way of the first. */
function carryThree(v: v128): v128 {
  return i32x4.shuffle(v, v, 1, 2, 3, 1);
}

function firstToLast(v: v128): v128 {
  return i32x4.shuffle(i32x4.splat(0), v, 1, 2, 3, 4);
}

/** Four words under a lag of 1: a running sum of the long-lag words, on top of the last word so far. */
function runningSum(oldest: v128, older: v128, previous: v128): v128 {
  const zero = i32x4.splat(0);
  const lagged = i32x4.shuffle(oldest, older, 1, 2, 3, 4);
  const pairs = i32x4.add(lagged, i32x4.shuffle(zero, lagged, 3, 4, 5, 6));
  const sums = i32x4.add(pairs, i32x4.shuffle(zero, pairs, 2, 3, 4, 5));
  return i32x4.add(sums, i32x4.shuffle(previous, previous, 3, 3, 3, 3));
}

/** Lags (7, 3). Vectors start three words apart and overlap by one, so the short lag is a plain add. */
export function extend7(at: usize, end: usize, halves: usize): void {
  store<i32>(at, load<i32>(at - 28) + load<i32>(at - 12));
  let a = v128.load(at - 36);
  let b = v128.load(at - 24);
  let c = v128.load(at - 12);
  for (; at < end; at += 12, halves += 12) {
    const words = i32x4.add(c, i32x4.shuffle(a, b, 2, 3, 5, 6));
    a = b;
    b = c;
    c = put(at, halves, words);
  }
}

/** Lags (15, 1), with the history in registers: reading it back from memory is half as slow again. */
export function extend15(at: usize, end: usize, halves: usize): void {
  let a = v128.load(at - 64);
  let b = v128.load(at - 48);
  let c = v128.load(at - 32);
  let d = v128.load(at - 16);
  for (; at < end; at += 16, halves += 16) {
    const words = runningSum(a, b, d);
    a = b;
    b = c;
    c = d;
    d = put(at, halves, words);
  }
}

/** Lags (31, 3). Both vectors of a turn hang directly on the last turn, which halves the chain of latencies. */
export function extend31(at: usize, end: usize, halves: usize): void {
  let a = v128.load(at - 128);
  let b = v128.load(at - 112);
  let c = v128.load(at - 96);
  let d = v128.load(at - 80);
  let e = v128.load(at - 64);
  let f = v128.load(at - 48);
  let g = v128.load(at - 32);
  let h = v128.load(at - 16);
  for (; at < end; at += 32, halves += 32) {
    const laggedFirst = i32x4.add(carryThree(a), firstToLast(b));
    const laggedSecond = i32x4.add(carryThree(i32x4.add(b, laggedFirst)), firstToLast(c));
    const first = i32x4.add(laggedFirst, carryThree(h));
    // The shuffle is carryThree applied twice.
    const second = i32x4.add(laggedSecond, i32x4.shuffle(h, h, 2, 3, 1, 2));
    a = c;
    b = d;
    c = e;
    d = f;
    e = g;
    f = h;
    g = put(at, halves, first);
    h = put(at + 16, halves + 16, second);
  }
}

/** Lags (63, 1). The long lag is far enough back to be read from memory without a stall. */
export function extend63(at: usize, end: usize, halves: usize): void {
  let oldest = v128.load(at - 256);
  let previous = v128.load(at - 16);
  for (; at < end; at += 16, halves += 16) {
    const older = v128.load(at - 240);
    previous = put(at, halves, runningSum(oldest, older, previous));
    oldest = older;
  }
}

/** `op` counts add, sub, mul, xor from 0. */
function combine(op: i32, a: v128, b: v128): v128 {
  if (op === 0) return i32x4.add(a, b);
  if (op === 1) return i32x4.sub(a, b);
  return op === 2 ? i32x4.mul(a, b) : v128.xor(a, b);
}

/** Two to four lags of at least a vector each, in bytes; a lag of 0 is absent. Writes no halves. */
export function extendWide(at: usize, end: usize, op: i32, a: usize, b: usize, c: usize, d: usize): void {
  if (op === 0 && c === 0) {
    for (; at < end; at += 32) {
      v128.store(at, i32x4.add(v128.load(at - a), v128.load(at - b)));
      v128.store(at, i32x4.add(v128.load(at - a, 16), v128.load(at - b, 16)), 16);
    }
  }
  for (; at < end; at += 16) {
    let words = combine(op, v128.load(at - a), v128.load(at - b));
    if (c !== 0) words = combine(op, words, v128.load(at - c));
    if (d !== 0) words = combine(op, words, v128.load(at - d));
    v128.store(at, words);
  }
}
