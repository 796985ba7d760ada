/** From a seed to a state. */
import { toChoice } from '../core/checks.js';
import { extendWords } from '../kernels/lagged.js';
import { stepLcg32 } from '../kernels/lcg31.js';
import { type GlibcType, LAYOUTS } from './types.js';

/** How a seed fills the ring: glibc's rule, or BSD's older one, under which older results were published. */
export type Seeding = 'glibc' | 'bsd';

/** The rules that users can ask for. */
export const SEEDINGS: readonly Seeding[] = ['glibc', 'bsd'];

/** A checked rule, glibc's if there is none. */
export function toSeeding(value: unknown = 'glibc'): Seeding {
  return toChoice('seeding', value, SEEDINGS);
}

/** Turns of the ring that are thrown away after seeding. */
export const WARM_UP_TURNS = 10;

const PRIME = 0x7fffffff;

/** 16807 times `word` modulo 2^31 - 1, for a word from 0 to 2^31 - 2. */
export function stepMinstd(word: number): number {
  // The product's bits from 31 up, which count once more at the bottom since 2^31 = 1.
  const high = (Math.imul(word >>> 16, 16807) + (Math.imul(word & 0xffff, 16807) >>> 16)) >>> 15;
  const folded = ((Math.imul(word, 16807) & PRIME) + high) | 0;
  return folded < 0 ? (folded + 1) & PRIME : folded;
}

/** One workspace for each type, as allocating would cost more than the seeding. */
const workspaces: { words: Int32Array; window: Int32Array }[] = [];

/**
 * The window after seeding, when the rear index is 0. It holds until the next call; copy it to keep it.
 *
 * @param seed from 0 to 2^32 - 1
 * @param rule also 'unsigned': glibc's rule with the seed misread, as many ports have it
 */
export function seedWindow(type: GlibcType, seed: number, rule: Seeding | 'unsigned'): Int32Array {
  const first = seed === 0 ? 1 : seed | 0;
  if (type === 0) return Int32Array.of(first);
  const layout = LAYOUTS[type];
  const { degree, separation } = layout;
  if (workspaces[type] === undefined) {
    const words = new Int32Array(degree * (WARM_UP_TURNS + 1));
    workspaces[type] = { words, window: words.subarray(-degree) };
  }
  const { words, window } = workspaces[type];
  let word = first;
  if (rule === 'unsigned') word = (first >>> 0) % PRIME;
  else if (rule === 'glibc') word = first < 0 ? ((first % PRIME) + PRIME) % PRIME : first % PRIME;
  // Ring word i is window word i - separation, since the oldest word is the one at the front.
  words[degree - separation] = first;
  for (let i = 1; i < degree; i++) {
    word = rule === 'bsd' ? stepLcg32(word) : stepMinstd(word);
    words[i < separation ? i - separation + degree : i - separation] = word;
  }
  extendWords(layout, words, degree, words.length);
  return window;
}
