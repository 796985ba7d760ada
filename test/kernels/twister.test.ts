// The Twisters' kernels and their plain twins on the same input, and the polynomial against the outputs.
import { createEngine } from 'glibc-random/engines';
import { expect, test } from 'vitest';
import { AREAS, plainWorkspace, RULE_32, RULE_64, simdWorkspace } from '../../src/kernels/twister.js';
import { lowerTerms } from '../../src/unrank/twister-jump.js';
import { lcgModel } from '../support/models.js';

const noise = Int32Array.from(lcgModel(69069, 1, 2 ** 32, 7, 4000), (word) => word ^ (word >>> 15));

function onBoth(action) {
  return [plainWorkspace(), simdWorkspace()].map((space) => {
    space.words.fill(0).set(noise);
    action(space);
    return Buffer.from(space.words.slice(0, AREAS.end).buffer);
  });
}

test.each([RULE_32, RULE_64])('both make, temper and convert the same values, of $width words', (rule) => {
  const [plain, simd] = onBoth(({ extend, temper, doublesOf }) => {
    extend(rule, 624, 624 * 9);
    temper(rule, 624 * 3, 624 * 9, AREAS.outputs);
    doublesOf(rule, 1600, 2 ** -9);
  });
  expect(plain.readInt32LE(4 * (AREAS.outputs + 624 * 6 - 1))).not.toBe(0);
  expect(plain.equals(simd)).toBe(true);
});

test('both seed a block of 64-bit values alike', () => {
  for (const [low, high] of [
    [0, 0],
    [-1, 0],
    [noise[0], noise[1]],
    [-1, -1],
  ]) {
    const [plain, simd] = onBoth(({ seed64 }) => seed64(624, low, high));
    expect([plain.readInt32LE(4 * 624), plain.readInt32LE(4 * 625)]).toEqual([low, high]);
    expect(plain.equals(simd)).toBe(true);
  }
});

test('both add the windows that start at any bit', () => {
  const starts = Array.from(noise.subarray(0, 200), (word) => word >>> 17);
  const bitAt = (bit) => (noise[bit >> 5] >>> bit) & 1;
  for (const memory of onBoth(({ words, addWindows }) => {
    words.set(starts, AREAS.starts);
    addWindows(AREAS.remainder, AREAS.remainder + 24, 77, AREAS.starts, starts.length);
  })) {
    for (let bit = 0; bit < 32 * 24; bit++) {
      const expected = starts.reduce((sum, start) => sum ^ bitAt(77 + start + bit), 0);
      expect((memory[4 * AREAS.remainder + (bit >> 3)] >> (bit & 7)) & 1).toBe(expected);
    }
  }
});

test.each([
  ['mt19937', RULE_32, 135],
  ['mt19937_64', RULE_64, 285],
])(
  'the outputs of %s obey the derived polynomial, which has the published number of terms',
  (name, rule, count) => {
    const values = createEngine(name).fill(new Float64Array(19937 + 500));
    const terms = lowerTerms(rule);
    for (let i = 0; i < 500; i++)
      expect(terms.reduce((sum, term) => sum ^ values[i + term], 0)).toBe(values[i + 19937] | 0);
    expect(terms.length + 1).toBe(count);
    // The long division relies on this gap.
    expect(19937 - terms[0]).toBeGreaterThanOrEqual(256);
  },
);
