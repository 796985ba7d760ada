/** AssemblyScript: turns a block of words into doubles. Arguments are byte addresses. */

/** Writes each unsigned word from `at` to `end`, times the power of two `scale`, from `out` on. Works in eights. */
export function toDoubles(at: usize, end: usize, out: usize, scale: f64): void {
  // A word under the exponent of 2^52 scale is the double (2^52 + word) scale.
  const offset = f64x2.splat(4503599627370496.0 * scale);
  const exponent = i32x4.shuffle(offset, offset, 1, 1, 1, 1);
  for (; at < end; at += 32, out += 64) {
    convert(v128.load(at), out, exponent, offset);
    convert(v128.load(at, 16), out + 32, exponent, offset);
  }
}

function convert(words: v128, out: usize, exponent: v128, offset: v128): void {
  v128.store(out, f64x2.sub(i32x4.shuffle(words, exponent, 0, 4, 1, 5), offset));
  v128.store(out, f64x2.sub(i32x4.shuffle(words, exponent, 2, 6, 3, 7), offset), 16);
}
