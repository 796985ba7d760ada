/**
 * AssemblyScript: block kernels for lagged generators. Arguments are byte addresses.
 *
 * Each kernel continues the words before `at` up to `end`, and may run up to 160 bytes past it. The glibc
 * kernels also write every word without its lowest bit from `outputs` on. That shift is a constant because
 * V8 reloads a variable count on every use, which cost a fifth of the speed. Those that have their history
 * in registers leave out the whole words before `keepFrom`, since stores are the limit on some processors.
 */

export { toDoubles } from './doubles';

function putOutputs(outputs: usize, words: v128): v128 {
  v128.store(outputs, i32x4.shr_u(words, 1));
  return words;
}

function put(at: usize, outputs: usize, words: v128): v128 {
  v128.store(at, words);
  return putOutputs(outputs, words);
}

// Under a short lag of 3, vectors start three words apart and overlap by one, so that the short lag is simply
// the vector before. The last lane of that vector is the first new word, which is therefore made on its own.

/** The words at the long lag, 3 m + 1, from the vectors m + 1 and m back. */
function longLag(older: v128, newer: v128): v128 {
  return i32x4.shuffle(older, newer, 2, 3, 5, 6);
}

function twoLongLags(a: v128, b: v128, c: v128): v128 {
  return i32x4.add(longLag(a, b), longLag(b, c));
}

function putFour(at: usize, a: v128, b: v128, c: v128, d: v128): void {
  v128.store(at, a);
  v128.store(at, b, 12);
  v128.store(at, c, 24);
  v128.store(at, d, 36);
}

/** Lags (7, 3). */
export function extend7(at: usize, end: usize, outputs: usize): void {
  store<i32>(at, load<i32>(at - 28) + load<i32>(at - 12));
  let a = v128.load(at - 36);
  let b = v128.load(at - 24);
  let c = v128.load(at - 12);
  for (; at < end; at += 12, outputs += 12) {
    const words = i32x4.add(c, longLag(a, b));
    a = b;
    b = c;
    c = put(at, outputs, words);
  }
}

/**
 * Lags (31, 3), with the whole history in registers, since reading it back from memory stalls. Both vectors
 * of a pair hang directly on the pair before, which outputs the chain of latencies and saves a third.
 */
export function extend31(at: usize, end: usize, outputs: usize, keepFrom: usize): void {
  store<i32>(at, load<i32>(at - 124) + load<i32>(at - 12));
  let a = v128.load(at - 144);
  let b = v128.load(at - 132);
  let c = v128.load(at - 120);
  let d = v128.load(at - 108);
  let e = v128.load(at - 96);
  let f = v128.load(at - 84);
  let g = v128.load(at - 72);
  let h = v128.load(at - 60);
  let i = v128.load(at - 48);
  let j = v128.load(at - 36);
  let k = v128.load(at - 24);
  let l = v128.load(at - 12);
  for (; at < end; at += 144, outputs += 144) {
    a = putOutputs(outputs, i32x4.add(longLag(b, c), l));
    b = putOutputs(outputs + 12, i32x4.add(twoLongLags(b, c, d), l));
    c = putOutputs(outputs + 24, i32x4.add(longLag(d, e), b));
    d = putOutputs(outputs + 36, i32x4.add(twoLongLags(d, e, f), b));
    e = putOutputs(outputs + 48, i32x4.add(longLag(f, g), d));
    f = putOutputs(outputs + 60, i32x4.add(twoLongLags(f, g, h), d));
    g = putOutputs(outputs + 72, i32x4.add(longLag(h, i), f));
    h = putOutputs(outputs + 84, i32x4.add(twoLongLags(h, i, j), f));
    i = putOutputs(outputs + 96, i32x4.add(longLag(j, k), h));
    j = putOutputs(outputs + 108, i32x4.add(twoLongLags(j, k, l), h));
    k = putOutputs(outputs + 120, i32x4.add(longLag(l, a), j));
    l = putOutputs(outputs + 132, i32x4.add(twoLongLags(l, a, b), j));
    if (at + 144 < keepFrom) continue;
    putFour(at, a, b, c, d);
    putFour(at + 48, e, f, g, h);
    putFour(at + 96, i, j, k, l);
  }
}

// Under a short lag of 1, x[n] = x[n-2] + y[n] with y[n] = x[n-l-1] + x[n-l], and so x[n] = x[n-4] + y[n] +
// y[n-2]: a whole vector hangs on the one before by a single add.

/** Runs the recurrence backwards for the one word before the window, and gives the last two y. */
function startUnitLag(at: usize, degree: usize): v128 {
  store<i32>(at - 4 * degree - 4, load<i32>(at - 4) - load<i32>(at - 8));
  return i32x4.sub(v128.load(at - 16), v128.load(at - 24));
}

function neighbourSums(older: v128, newer: v128): v128 {
  return i32x4.add(older, i32x4.shuffle(older, newer, 1, 2, 3, 4));
}

function afterUnitLag(previous: v128, previousSums: v128, sums: v128): v128 {
  return i32x4.add(i32x4.add(sums, i32x4.shuffle(previousSums, sums, 2, 3, 4, 5)), previous);
}

/** Lags (15, 1), with the history in registers. */
export function extend15(at: usize, end: usize, outputs: usize, keepFrom: usize): void {
  let sums = startUnitLag(at, 15);
  let a = v128.load(at - 64);
  let b = v128.load(at - 48);
  let c = v128.load(at - 32);
  let d = v128.load(at - 16);
  for (; at < end; at += 32, outputs += 32) {
    const firstSums = neighbourSums(a, b);
    const first = afterUnitLag(d, sums, firstSums);
    sums = neighbourSums(b, c);
    a = c;
    b = d;
    c = putOutputs(outputs, first);
    d = putOutputs(outputs + 16, afterUnitLag(first, firstSums, sums));
    if (at + 32 < keepFrom) continue;
    v128.store(at, c);
    v128.store(at, d, 16);
  }
}

/** Lags (63, 1). The long lag is far enough back to be read from memory without a stall. */
export function extend63(at: usize, end: usize, outputs: usize): void {
  let sums = startUnitLag(at, 63);
  let oldest = v128.load(at - 256);
  let last = v128.load(at - 16);
  for (; at < end; at += 32, outputs += 32) {
    const older = v128.load(at - 240);
    const firstSums = neighbourSums(oldest, older);
    const first = put(at, outputs, afterUnitLag(last, sums, firstSums));
    oldest = v128.load(at - 224);
    sums = neighbourSums(older, oldest);
    last = put(at + 16, outputs + 16, afterUnitLag(first, firstSums, sums));
  }
}

/** `op` counts add, sub, mul, xor from 0. */
function combine(op: i32, a: v128, b: v128): v128 {
  if (op === 0) return i32x4.add(a, b);
  if (op === 1) return i32x4.sub(a, b);
  return op === 2 ? i32x4.mul(a, b) : v128.xor(a, b);
}

/** Two to four lags of at least a vector each, in bytes; a lag of 0 is absent. Writes no outputs. */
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
