/** A generator's early draws as functions of its seed, which lets a search go without seeding. */

import { WIDE_MULTIPLIER } from '../../engines/library-rand.js';
import { WARM_UP_TURNS } from '../../glibc/seeding.js';
import { DEFAULT_TYPE, LAYOUTS } from '../../glibc/types.js';
import type { SeedForm } from '../../kernels/seed-form.js';
import { mod } from '../../unrank/integers.js';
import { ringOf } from '../../unrank/lag-ring.js';
import { type AffineModel, modelOf } from '../../unrank/model.js';
import { type Family, seeded } from './families.js';

/** A 32-bit word as a function of the seed. */
type Word = Omit<SeedForm, 'shift'>;

const PRIME = 0x7fffffffn;

/** `start + step k` modulo 2^31 - 1: that sum itself, less the prime each time that it passes a multiple. */
function moduloPrime(start: bigint, step: bigint): Word {
  const ramp = { start: Number(mod(start, PRIME)), step: Number(mod(step, PRIME)) };
  return { ...ramp, terms: [{ ...ramp, modulus: Number(PRIME), weight: -Number(PRIME) }] };
}

/** The bits from `split` up of `start + step k` modulo 2^64: their own sum, and the carries of the bits below. */
function highBits(start: bigint, step: bigint, split = 32): Word {
  const [high, low] = [
    (value: bigint) => Number(BigInt.asUintN(64, value) >> BigInt(split)) | 0,
    (value: bigint) => Number(BigInt.asUintN(split, value)),
  ];
  const terms =
    low(step) === 0 ? [] : [{ start: low(start), step: low(step), modulus: 2 ** split, weight: 1 }];
  return { start: high(start), step: high(step), terms };
}

/** The sum of each word times its factor, modulo 2^32. */
function combination(words: readonly Word[], factors: ArrayLike<number>): Word {
  const sum = (part: 'start' | 'step'): number =>
    words.reduce((total, word, i) => (total + Math.imul(word[part], factors[i])) | 0, 0);
  const terms = words.flatMap((word, i) =>
    word.terms.map(({ start, step, modulus, weight }) => ({
      start,
      step,
      modulus,
      weight: Math.imul(weight, factors[i]),
    })),
  );
  return { start: sum('start'), step: sum('step'), terms: terms.filter(({ weight }) => weight !== 0) };
}

/** Word i is 16807^i times the seed, which from 2^31 up counts as negative, and word 0 is the seed itself. */
function glibcRing(first: number, degree: number): Word[] {
  const ring: Word[] = [{ start: first | 0, step: 1, terms: [] }];
  for (let power = 16807n; ring.length < degree; power = (power * 16807n) % PRIME)
    ring.push(moduloPrime(power * BigInt(first | 0), power));
  return ring;
}

/** Each word is the top of a congruential state. The first is made odd: twice its top 31 bits, and 1. */
function muslRing(first: number, degree: number): Word[] {
  const ring: Word[] = [];
  for (let state = BigInt(first), step = 1n; ring.length < degree; ) {
    [state, step] = [
      BigInt.asUintN(64, WIDE_MULTIPLIER * state + 1n),
      BigInt.asUintN(64, WIDE_MULTIPLIER * step),
    ];
    ring.push(
      ring.length > 0
        ? highBits(state, step)
        : combination([highBits(state, step, 33), { start: 1, step: 0, terms: [] }], [2, 1]),
    );
  }
  return ring;
}

/** A draw is a fixed linear form in the ring's words. */
function laggedForms(
  { hasWideSeeding, type = DEFAULT_TYPE }: Family,
  first: number,
): (draw: number) => SeedForm {
  const layout = LAYOUTS[type];
  const { degree, separation } = layout;
  const ring = (hasWideSeeding ? muslRing : glibcRing)(first, degree);
  const window = ring.map((_, i) => ring[(i + separation) % degree]);
  const ahead = degree * (1 + (hasWideSeeding ? 0 : WARM_UP_TURNS));
  return (draw) => ({ ...combination(window, ringOf(layout).power(BigInt(ahead) + BigInt(draw))), shift: 1 });
}

/** A state is affine in the seed, so two neighbouring seeds fix it. */
function congruentialForms(family: Family, first: number): (draw: number) => SeedForm {
  return (draw) => {
    const [{ state, map, unit }, next] = [first, first + 1].map(
      (seed) => modelOf(seeded(family, seed).jump(draw + 1)) as AffineModel,
    );
    if (map.modulus === PRIME)
      return { ...combination([moduloPrime(state, next.state - state)], [2]), shift: 1 };
    const spread = (1n << 64n) / map.modulus;
    const shift = 32 - Math.log2(Number(map.modulus) / unit);
    return { ...highBits(state * spread, (next.state - state) * spread), shift };
  };
}

/** For a stretch of regular seeds from `first` on that does not cross 2^31: the form of each draw, by its number. */
export function seedForms(family: Family, first: number): (draw: number) => SeedForm {
  return (modelOf(seeded(family, 1))?.kind === 'lagged' ? laggedForms : congruentialForms)(family, first);
}
