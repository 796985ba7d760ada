/** The ways in which a generator may have made some values, each with a quick test for many seeds. */
import type { Engine } from '../core/engine.js';
import { type Numbers, sliceOf } from '../dumps/numbers.js';
import { largeFactor, withFactors } from '../kernels/common-factors.js';
import { SEED_BLOCK } from '../kernels/search-module.js';
import { passes, sieve } from '../kernels/sieve.js';
import { randMaxOf } from '../porting/sources.js';
import type { Family } from './families.js';
import { cellOf, chanceOf, type Preimage, preimagesOf, runFilter } from './preimage.js';
import { firstDifference, type Stream, streamOn } from './stream.js';

/** One generator under one expression, or under a few that give nearly the same. */
export interface Hypothesis {
  readonly family: Family;
  /** The chance that an unrelated seed fits. */
  readonly chance: number;
  /** By what factor one more value would lower it. */
  readonly chanceAValue: number;
  /** The expressions, where they are known ahead. */
  readonly streams: readonly (readonly [string, Stream])[];
  /** The indices in a block of seeds that may fit, from the blocks of their first draws. */
  sift(blockOf: (draw: number) => Int32Array): Int32Array;
  /** The draws that `keeps` is asked about, in order: from `firstDraw` up to `depth`. */
  readonly firstDraw: number;
  readonly depth: number;
  keeps(draw: number, index: number, value: number): boolean;
  /** The expression under which this engine gives the first values, if there is one. */
  explain(engine: Engine): string | undefined;
}

/** Expressions of one call whose values differ only in their last digits share one search. */
function fixedHypothesis(family: Family, texts: readonly string[], numbers: Numbers): Hypothesis | undefined {
  const start = family.seeded(1);
  const all = texts.map((text) => {
    const stream = streamOn(start, text, family.engine);
    return { text, stream, preimages: preimagesOf(stream.expression, numbers) };
  });
  const possible = all.filter(({ preimages }) => chanceOf(preimages) > 0);
  if (possible.length === 0) return undefined;
  const depth = Math.min(...possible.map(({ preimages }) => preimages.length));
  const either = (draw: number): Pick<Preimage, 'filter' | 'accepts'> => {
    const runs = possible
      .flatMap(({ preimages }) => preimages[draw].run ?? [])
      .map((end) => Math.floor(end / cellOf(possible[0].stream.expression)));
    const filter = runFilter(Math.min(...runs), Math.max(...runs));
    return { filter, accepts: (value) => passes(filter, value) };
  };
  const tests =
    possible.length === 1 ? possible[0].preimages : Array.from({ length: depth }, (_, draw) => either(draw));
  const chance = possible.reduce((sum, { preimages }) => sum + chanceOf(preimages), 0);
  const head = sliceOf(numbers, 0, depth);
  return {
    family,
    chance,
    chanceAValue: chanceOf(possible[0].preimages) ** (1 / possible[0].preimages.length),
    streams: possible.map(({ text, stream }) => [text, stream]),
    sift: (blockOf) => sieve(tests[0].filter, blockOf(0)),
    firstDraw: tests[0].filter.multiplier === 0 ? 0 : 1,
    depth,
    keeps: (draw, _index, value) => passes(tests[draw].filter, value) && tests[draw].accepts(value),
    explain: (engine) =>
      [numbers, head].flatMap(
        (shown) =>
          possible.find(({ stream }) => firstDifference(stream, engine.clone(), shown) < 0)?.text ?? [],
      )[0],
  };
}

function boundsOf(values: Float64Array): [number, number] {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/** `call() % n + c`, where n is a divisor of `factor` and the first draw leaves the first value. */
function remainderText(call: string, factor: number, draw: number, values: Float64Array): string | undefined {
  const [lowest, highest] = boundsOf(values);
  const fits: { n: number; c: number }[] = [];
  for (let times = 1; times <= 1000 && factor / times > Math.max(1, highest - lowest); times++) {
    const n = factor / times;
    const c = values[0] - (draw % n);
    if (Number.isInteger(n) && c <= lowest && highest < c + n) fits.push({ n, c });
  }
  const best = fits.find(({ c }) => c === 0) ?? fits.find(({ c }) => c === 1) ?? fits[0];
  return (
    best && `${call}() % ${best.n}${best.c === 0 ? '' : ` ${best.c < 0 ? '-' : '+'} ${Math.abs(best.c)}`}`
  );
}

/** For the right seed, n divides each (draw - value) less the first of them, so a gcd finds it. */
function remainderHypothesis(family: Family, numbers: Numbers): Hypothesis | undefined {
  const values = numbers.values.subarray(0, 128);
  const [lowest, highest] = boundsOf(values);
  const least = Math.max(2, highest - lowest + 1);
  const randMax = randMaxOf(family.seeded(1));
  if (values.length < 3 || least > randMax / 2) return undefined;
  // Each n has n - least + 1 values of c, and each of those fits with the chance n^-count. The sum is below this bound.
  const count = Math.min(values.length, Math.max(3, Math.ceil(100 / Math.log2(least))));
  const chance = least ** -count * (1 + least / (count - 1) + least ** 2 / ((count - 1) * (count - 2)));
  const [bases, factors] = [new Float64Array(SEED_BLOCK), new Float64Array(SEED_BLOCK)];
  const keeps = (draw: number, index: number, value: number): boolean => {
    if (draw === 0) bases[index] = value - values[0];
    factors[index] = draw === 0 ? 0 : largeFactor(value - values[draw] - bases[index], factors[index], least);
    return factors[index] !== 1;
  };
  return {
    family,
    chance,
    chanceAValue: 1 / least,
    streams: [],
    sift: (blockOf) => withFactors({ draws: [0, 1, 2].map(blockOf), values, least }),
    firstDraw: 0,
    depth: count,
    keeps,
    explain(engine) {
      const draws = engine.clone().fill(new Int32Array(count));
      const factor = draws.reduce(
        (common, draw, i) => largeFactor(draw - values[i] - (draws[0] - values[0]), common, 1),
        0,
      );
      return remainderText(family.call, factor, draws[0], values.subarray(0, count));
    },
  };
}

/** The usual ways to a fraction, in groups that give nearly the same. */
function fractionTexts({ call }: Family): string[][] {
  if (call === 'lrand48') return [['drand48()'], ['2 * drand48() - 1']];
  const unit = [
    `${call}() / (double)RAND_MAX`,
    `${call}() / (RAND_MAX + 1.0)`,
    `(float)${call}() / RAND_MAX`,
    `(${call}() + 1.0) / (RAND_MAX + 2.0)`,
  ];
  return [unit, [`2.0 * ${call}() / RAND_MAX - 1`]];
}

/** What to try on these numbers: the given expression, or else the raw values, the usual fractions and `% n + c`. */
export function hypothesesOf(family: Family, numbers: Numbers, as: string | undefined): Hypothesis[] {
  const { values } = numbers;
  const [lowest, highest] = boundsOf(values);
  const fixed = (groups: string[][]): Hypothesis[] =>
    groups.flatMap((texts) => fixedHypothesis(family, texts, numbers) ?? []);
  // Values that all lie in a small part of an expression's range are not worth a search.
  const couldFill = (share: number): boolean => share ** values.length > 1e-9 || values.length === 1;
  if (as !== undefined) return fixed([[as]]);
  if (!values.every(Number.isInteger))
    return fixed(fractionTexts(family).slice(0, lowest < 0 || couldFill(0.5) ? 2 : 1));
  const raw =
    lowest >= 0 && couldFill((highest + 1) / randMaxOf(family.seeded(1))) ? [[`${family.call}()`]] : [];
  const signed =
    family.call === 'lrand48' && couldFill((highest - lowest + 1) / 2 ** 31) ? [['mrand48()']] : [];
  return [...fixed([...raw, ...signed]), ...[remainderHypothesis(family, numbers) ?? []].flat()];
}
