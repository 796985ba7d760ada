/** Odd words as ±3^e modulo 2^32, which turns their products into sums of exponents and of signs. */

/** The exponents (which count modulo 2^30) and the signs (1 for minus, modulo 2) of a window of odd words. */
export function logarithms(window: Int32Array): { exponents: Int32Array; signs: Int32Array } {
  // Powers of 3 are 1 or 3 modulo 8, so bit 2 is the sign.
  const signs = window.map((word) => (word >>> 2) & 1);
  return { exponents: window.map((word, i) => logarithm(signs[i] === 1 ? -word : word)), signs };
}

function logarithm(word: number): number {
  let exponent = (word >>> 1) & 1;
  let reached = exponent === 1 ? 3 : 1;
  // For j from 1 on, 3^(2^j) is 1 + 2^(j+2) + higher bits: it flips bit j + 2 and none below.
  for (let j = 1, power = 9; j < 30; j++, power = Math.imul(power, power)) {
    if (((reached ^ word) >>> (j + 2)) & 1) {
      reached = Math.imul(reached, power);
      exponent |= 1 << j;
    }
  }
  return exponent;
}

/** The word with this exponent and sign. */
export function oddWord(exponent: number, sign: number): number {
  let word = sign & 1 ? -1 : 1;
  for (
    let rest = exponent & 0x3fffffff, power = 3;
    rest !== 0;
    rest >>>= 1, power = Math.imul(power, power)
  ) {
    if (rest & 1) word = Math.imul(word, power);
  }
  return word;
}
