/** C++'s `seed_seq`, which spreads a few numbers over an engine's whole state. */
import { checkList, toInteger, toSeed } from '../core/checks.js';
import type { Integer } from '../core/engine.js';

const MAX_WORDS = 0x1000000;

function fold(word: number): number {
  return word ^ (word >>> 27);
}

/** How far apart the two words lie that a step adds to. */
function gapFor(count: number): number {
  if (count >= 623) return 11;
  if (count >= 68) return 7;
  if (count >= 39) return 5;
  return count >= 7 ? 3 : (count - 1) >> 1;
}

/**
 * C++'s `std::seed_seq`. It never changes, so it seeds every engine alike.
 *
 * @example
 * new mt19937(new seed_seq([42])).draw(); // 2614276261
 */
export class SeedSeq {
  readonly #values: number[];

  /** @param values integers, each taken modulo 2^32 */
  constructor(values: ArrayLike<Integer> = []) {
    checkList('values', values);
    this.#values = Array.from(values, toSeed);
  }

  /** How many values it was given. */
  size(): number {
    return this.#values.length;
  }

  /** What C++'s `generate` writes into a range of `count` words. @param count at most 2^24 */
  generate(count: number): Uint32Array {
    const words = new Uint32Array(toInteger('count', count, 0, MAX_WORDS)).fill(0x8b8b8b8b);
    const n = words.length;
    const inputs = [this.#values.length, ...this.#values];
    const gap = gapFor(n);
    const half = (n - gap) >> 1;
    const rounds = n === 0 ? 0 : Math.max(inputs.length, n);
    for (let k = 0; k < rounds + n; k++) {
      const [here, before, near, far] = [k % n, (k + n - 1) % n, (k + half) % n, (k + half + gap) % n];
      if (k < rounds) {
        const mixed = Math.imul(1664525, fold(words[here] ^ words[near] ^ words[before]));
        const placed = mixed + here + (inputs[k] ?? 0);
        words[near] += mixed;
        words[far] += placed;
        words[here] = placed;
      } else {
        const mixed = Math.imul(1566083941, fold(words[here] + words[near] + words[before]));
        words[near] ^= mixed;
        words[far] ^= mixed - here;
        words[here] = mixed - here;
      }
    }
    return words;
  }
}
