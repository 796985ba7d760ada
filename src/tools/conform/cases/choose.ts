/** Seeded choices for the questions. They use nothing inexact, so they are the same in every runtime. */

/** A source of 32-bit words. */
export function seededWords(seed: number): () => number {
  let state = Math.imul(seed, 0x2c1b3c6d);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let word = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    word = Math.imul(word ^ (word >>> 15), 0x735a2d97);
    return (word ^ (word >>> 15)) >>> 0;
  };
}

/** Ways to choose. Both ends of `whole` may come. */
export interface Chooser {
  whole(low: number, high: number): number;
  between(low: number, high: number): number;
  pick<Choices extends unknown[]>(...choices: Choices): Choices[number];
  big(bits: number): bigint;
}

/** They all draw on one source. */
export function chooser(seed: number): Chooser {
  const word = seededWords(seed);
  return {
    whole: (low, high) => low + (word() % (high - low + 1)),
    between: (low, high) => low + ((high - low) * word()) / 2 ** 32,
    pick: (...choices) => choices[word() % choices.length],
    big: (bits) => BigInt.asUintN(bits, (BigInt(word()) << 32n) | BigInt(word())),
  };
}

/** What `make` gives for each index. */
export function listOf<Item>(count: number, make: (i: number) => Item): Item[] {
  return Array.from({ length: count }, (_, i) => make(i));
}
