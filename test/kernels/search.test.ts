// The search kernels and their plain twins, on the same input, against models.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withFactorsPlain, withFactorsSimd } from '../../src/kernels/common-factors.js';
import { blocksPlain, blocksSimd, drawsSimd } from '../../src/kernels/seed-form.js';
import { sievePlain, sieveSimd } from '../../src/kernels/sieve.js';
import { cCatalog, seeded } from '../../src/tools/diagnose/families.js';
import { seedForms } from '../../src/tools/diagnose/seed-forms.js';
import { lcgModel, range } from '../support/models.js';

const words = (count, seed) => Int32Array.from(lcgModel(48271, 0, 2 ** 31 - 1, seed, count));

test.each([
  [
    { shift: 0, offset: 1000, mask: 0, multiplier: 1, limit: 2e8 },
    (draw) => draw >= 1000 && draw <= 2e8 + 1000,
  ],
  [
    { shift: 3, offset: 5, mask: 3, multiplier: 0xaaaaaaab | 0, limit: 0x55555555 },
    (draw) => (draw >> 3) % 12 === 5,
  ],
  [{ shift: 0, offset: 0, mask: 0, multiplier: 0, limit: 0 }, () => true],
])('the sieve %j', (filter, model) => {
  for (const count of [8192, 1, 17, 500]) {
    const draws = words(count, count);
    for (const sieve of [sieveSimd, sievePlain])
      expect([...sieve(filter, draws)]).toEqual(range(count).filter((i) => model(draws[i])));
  }
});

test('the seeds with a common factor', () => {
  const gcd = (a, b) => (b === 0 ? Math.abs(a) : gcd(b, a % b));
  fc.assert(
    fc.property(fc.integer({ min: 2, max: 300 }), fc.constantFrom(0x7fffffff, 0x7fff, 15), (least, mask) => {
      const draws = [1, 2, 3].map((i) => words(512, 7919 * least * i + i * i).map((word) => word & mask));
      const values = Float64Array.of(3, 1, 4);
      const factors = range(512).map((i) =>
        gcd(draws[1][i] - draws[0][i] + 2, draws[2][i] - draws[0][i] - 1),
      );
      for (const pick of [withFactorsSimd, withFactorsPlain]) {
        expect([...pick({ draws, values, least })]).toEqual(
          range(512).filter((i) => factors[i] === 0 || factors[i] >= least),
        );
      }
    }),
  );
});

test.each(cCatalog().families.filter(({ drawOfSeed }) => drawOfSeed === undefined))(
  'the draws of consecutive seeds of $engine $type equal those of seeding',
  (family) => {
    for (const [first, draw, k] of [
      [1, 0, 0],
      [1_327_000_000, 3, 523_776],
      [2 ** 31 + 2, 1000, 512],
      [2 ** 32 - 600, 0, 0],
    ]) {
      const form = seedForms(family, first)(draw);
      const expected = range(512).map((i) =>
        seeded(family, first + k + i)
          .jump(draw)
          .next(),
      );
      expect(
        range(512)
          .map((i) => k + i)
          .map(drawsSimd(form, 7)),
      ).toEqual(expected);
      for (const blocks of [blocksSimd(form, 7), blocksPlain(form)]) expect([...blocks(k)]).toEqual(expected);
    }
  },
);

test('a remainder of 33 bits carries exactly at its modulus', () => {
  const step = 2 ** 32 + 1;
  for (const start of [2 ** 32 - 2, 2 ** 32 - 1, 2 ** 32]) {
    const form = { start: 0, step: 0, shift: 0, terms: [{ start, step, modulus: 2 ** 33, weight: 1 }] };
    expect([...blocksSimd(form, 0)(0)]).toEqual(
      range(512).map((i) => Math.floor((start + step * i) / 2 ** 33)),
    );
  }
});
