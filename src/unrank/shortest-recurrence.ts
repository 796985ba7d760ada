/** The Berlekamp-Massey algorithm over GF(2). */

/** The falling lags of the shortest rule b[n] = b[n - l] xor b[n - k] xor ... that gives all of `bits`. */
export function shortestRecurrence(bits: ArrayLike<number>): number[] {
  // Bit i of a connection polynomial says that lag i takes part; bit 0 stands for b[n] itself.
  let connection = 1n;
  let beforeGrowth = 1n;
  let length = 0;
  let recent = 0n;
  for (let n = 0; n < bits.length; n++) {
    recent = (recent << 1n) | BigInt(bits[n]);
    beforeGrowth <<= 1n;
    const ones = (connection & recent).toString(2).replaceAll('0', '').length;
    if (ones % 2 === 0) continue;
    const mended = connection ^ beforeGrowth;
    if (2 * length <= n) {
      beforeGrowth = connection;
      length = n + 1 - length;
    }
    connection = mended;
  }
  return Array.from({ length }, (_, i) => length - i).filter((lag) => (connection >> BigInt(lag)) & 1n);
}
