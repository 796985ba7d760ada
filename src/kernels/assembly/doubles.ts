/** AssemblyScript: turns a block of words into doubles. Arguments are byte addresses. */

/** Writes each unsigned word from `at` to `end`, times `scale`, from `out` on. Works in fours. */
export function toDoubles(at: usize, end: usize, out: usize, scale: f64): void {
  const factor = f64x2.splat(scale);
  // A word under the exponent of 2^52 is the double 2^52 + word.
  const exponent = i32x4.splat(0x43300000);
  const offset = f64x2.splat(4503599627370496.0);
  for (; at < end; at += 16, out += 32) {
    const words = v128.load(at);
    v128.store(out, f64x2.mul(f64x2.sub(i32x4.shuffle(words, exponent, 0, 4, 1, 5), offset), factor));
    v128.store(out, f64x2.mul(f64x2.sub(i32x4.shuffle(words, exponent, 2, 6, 3, 7), offset), factor), 16);
  }
}
