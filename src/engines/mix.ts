/** Spreads a seed over many well-mixed words. The words that a seed gives are part of each engine's stream. */

/** A bijection on 32 bits in which every input bit reaches every output bit (MurmurHash3's constants). */
function avalanche(input: number): number {
  let word = Math.imul(input ^ (input >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

const GOLDEN = 0x9e3779b9;

/** `count` words that depend on every bit of every key. A key may have any size and sign. */
export function mixWords(keys: readonly bigint[], count: number): Int32Array {
  let left = 0;
  let right = 0;
  const absorb = (word: number): void => {
    left = avalanche((left ^ word) + GOLDEN);
    right = avalanche(right + left + GOLDEN);
    left ^= avalanche(right);
  };
  for (const key of keys) {
    let rest = key;
    let length = 0;
    for (; rest !== 0n && rest !== -1n; rest >>= 32n, length++) absorb(Number(rest & 0xffffffffn));
    // Length and sign close a key, so that two lists of keys never feed in the same words.
    absorb(2 * length - Number(rest));
  }
  const words = new Int32Array(count);
  for (let i = 0; i < count; i++) {
    absorb(i);
    words[i] = left;
  }
  return words;
}
