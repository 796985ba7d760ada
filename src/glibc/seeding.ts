/** From a seed to a state. */
import { toChoice } from '../core/checks.js';
import { skipLagged } from '../kernels/lagged.js';
import { stepLcg32 } from '../kernels/lcg31.js';
import { type GlibcType, LAYOUTS, type Snapshot, spareWindow } from './types.js';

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

/**
 * The state after seeding. Its window is the type's {@link spareWindow}; copy it to keep it.
 *
 * @param seed from 0 to 2^32 - 1
 * @param rule also 'unsigned': glibc's rule with the seed misread, as many ports have it
 */
export function seededSnapshot(
  type: GlibcType,
  seed: number,
  rule: Seeding | 'unsigned' = 'glibc',
): Snapshot {
  const first = seed === 0 ? 1 : seed | 0;
  if (type === 0) return { type, rear: 0, window: Int32Array.of(first) };
  const layout = LAYOUTS[type];
  const { degree, separation } = layout;
  const window = spareWindow(type);
  let word = first;
  if (rule === 'unsigned') word = (first >>> 0) % PRIME;
  else if (rule === 'glibc') word = first < 0 ? ((first % PRIME) + PRIME) % PRIME : first % PRIME;
  // Ring word i is window word i - separation, since the oldest word is the one at the front.
  window[degree - separation] = first;
  const isBsd = rule === 'bsd';
  for (let i = 1; i < degree; i++) {
    word = isBsd ? stepLcg32(word) : stepMinstd(word);
    window[i < separation ? i - separation + degree : i - separation] = word;
  }
  skipLagged(layout, window, WARM_UP_TURNS * degree);
  return { type, rear: 0, window };
}
