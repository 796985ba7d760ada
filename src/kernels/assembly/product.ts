/** AssemblyScript: the product of two polynomials over Z/2^32. */

/**
 * Writes the product of the `length` words at `left` and at `right` from `out` on, 16 coefficients a turn.
 * The 16 words on either side of `right` must be zero, since the loads at its ends reach into them.
 */
export function multiply(left: usize, right: usize, out: usize, length: i32): void {
  for (let first = 0; first < 2 * length - 1; first += 16, out += 64) {
    let a = i32x4.splat(0);
    let b = a;
    let c = a;
    let d = a;
    const from = max(0, first - length + 1);
    const end = left + 4 * <usize>min(length, first + 16);
    let words = right + <usize>(4 * (first - from));
    for (let at = left + 4 * <usize>from; at < end; at += 4, words -= 4) {
      const factor = v128.load32_splat(at);
      a = i32x4.add(a, i32x4.mul(factor, v128.load(words)));
      b = i32x4.add(b, i32x4.mul(factor, v128.load(words, 16)));
      c = i32x4.add(c, i32x4.mul(factor, v128.load(words, 32)));
      d = i32x4.add(d, i32x4.mul(factor, v128.load(words, 48)));
    }
    v128.store(out, a);
    v128.store(out, b, 16);
    v128.store(out, c, 32);
    v128.store(out, d, 48);
  }
}
