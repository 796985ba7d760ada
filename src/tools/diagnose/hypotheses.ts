/** The ways in which a generator may have made some values, each with a quick test for many seeds. */

import { largeFactor, withFactors } from '../../kernels/common-factors.js';
import { SEED_BLOCK } from '../../kernels/search-module.js';
import { passes, sieve } from '../../kernels/sieve.js';
import { randMaxOf } from '../../runtime/idioms/sources.js';
import { type Numbers, sliceOf } from '../dumps/numbers.js';
import { type Catalog, type Family, seeded } from './families.js';
import { cellOf, chanceOf, type Preimage, preimagesOf, runFilter } from './preimage.js';
import { boundsOf, couldFill, integerChance, Line, type Scaling, signed } from './scaling.js';
import { type Explainer, type Fit, type Sifter, searchSeeds } from './seed-search.js';
import { firstDifference, type Stream, streamOn } from './stream.js';

/** One generator under one expression, or under several that one search serves. */
export interface Hypothesis extends Explainer {
  /** The chance that an unrelated seed fits. */
  readonly chance: number;
  /** By what factor one more value would lower it. */
  readonly chanceAValue: number;
  /** The expressions, where they are known ahead. */
  readonly streams: readonly (readonly [string, Stream])[];
  /** Whether it is searched after the others, with a smaller share of the chance that is allowed. */
  readonly isRare: boolean;
  /** Set if it looks at the start of the values alone: how many seeds that can tell apart. */
  readonly partialSeeds?: number;
  /** The least seed from `first` up to `end` that fits. */
  search(first: number, end: number, skip: number): Fit | undefined;
}

/** A generator that is searched in a way of its own. */
export interface SearchedFamily extends Family {
  readonly hypothesesOf: (numbers: Numbers, as: string | undefined) => Hypothesis[];
}

function sifted(
  parts: Omit<Hypothesis, 'search' | 'isRare'> & Sifter,
  isRare = parts.family.isRare === true,
): Hypothesis {
  return { ...parts, isRare, search: (first, end, skip) => searchSeeds(parts, first, end, skip) };
}

/** Expressions of one call whose values differ only in their last digits share one search. */
function fixedHypothesis(
  catalog: Catalog,
  family: Family,
  texts: readonly string[],
  numbers: Numbers,
): Hypothesis | undefined {
  const start = seeded(family, 1);
  const all = texts.map((text) => {
    const stream = streamOn(catalog, start, text, family);
    return { text, stream, preimages: preimagesOf(stream, numbers) };
  });
  const possible = all.filter(({ preimages }) => chanceOf(preimages) > 0);
  if (possible.length === 0) return undefined;
  const depth = Math.min(...possible.map(({ preimages }) => preimages.length));
  const either = (draw: number): Pick<Preimage, 'filter' | 'accepts'> => {
    const runs = possible
      .flatMap(({ preimages }) => preimages[draw].run ?? [])
      .map((end) => Math.floor(end / cellOf(possible[0].stream.expressions[0])));
    const filter = runFilter(Math.min(...runs), Math.max(...runs));
    return { filter, accepts: (value) => passes(filter, value) };
  };
  const tests =
    possible.length === 1 ? possible[0].preimages : Array.from({ length: depth }, (_, draw) => either(draw));
  const chance = possible.reduce((sum, { preimages }) => sum + chanceOf(preimages), 0);
  const head = sliceOf(numbers, 0, depth);
  return sifted({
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
  });
}

/** The family's own call, as C writes it. */
function callText({ call }: Family): string {
  return call === 'rand_r' ? 'rand_r(&seed)' : `${call}()`;
}

/** `call % n + c`, where n is a divisor of `factor` and the first draw leaves the first value. */
function remainderText(call: string, factor: number, draw: number, values: Float64Array): string | undefined {
  const [lowest, highest] = boundsOf(values);
  const fits: { n: number; c: number }[] = [];
  for (let times = 1; times <= 1000 && factor / times > Math.max(1, highest - lowest); times++) {
    const n = factor / times;
    const c = values[0] - (draw % n);
    if (Number.isInteger(n) && c <= lowest && highest < c + n) fits.push({ n, c });
  }
  const best = fits.find(({ c }) => c === 0) ?? fits.find(({ c }) => c === 1) ?? fits[0];
  return best && `${call} % ${best.n}${signed(best.c)}`;
}

/** For the right seed, n divides each (draw - value) less the first of them, so a gcd finds it. */
function remainderHypothesis(family: Family, numbers: Numbers): Hypothesis | undefined {
  const values = numbers.values.subarray(0, 128);
  const [lowest, highest] = boundsOf(values);
  const least = Math.max(2, highest - lowest + 1);
  const randMax = randMaxOf(seeded(family, 1));
  if (values.length < 3 || least > randMax / 2) return undefined;
  const { count, chance } = integerChance(least, values.length);
  const [bases, factors] = [new Float64Array(SEED_BLOCK), new Float64Array(SEED_BLOCK)];
  const keeps = (draw: number, index: number, value: number): boolean => {
    if (draw === 0) bases[index] = value - values[0];
    factors[index] = draw === 0 ? 0 : largeFactor(value - values[draw] - bases[index], factors[index], least);
    return factors[index] !== 1;
  };
  return sifted({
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
      return remainderText(callText(family), factor, draws[0], values.subarray(0, count));
    },
  });
}

/** The usual ways to scale a draw to a range of integers or of reals. */
function scalingsOf(family: Family, isWhole: boolean): Scaling[] {
  const call = callText(family);
  const real = (b: number): string => (/^\d+$/.test(String(b)) ? `${b}.0` : String(b));
  const from = (a: number): string => (a === 0 ? '' : `${a} + `);
  const unit = family.call === 'lrand48' ? 'drand48()' : `${call} / (RAND_MAX + 1.0)`;
  if (isWhole) return [{ unit, text: (a, b) => `(int)(${real(b)} * ${unit})${signed(a)}` }];
  const open: Scaling = { unit, text: (a, b) => `${from(a)}${real(b)} * ${unit}` };
  if (family.call === 'lrand48') return [open];
  const closed = `${call} / (double)RAND_MAX`;
  return [
    { unit: closed, text: (a, b) => `${from(a)}${real(b)} * ${call} / RAND_MAX` },
    { unit: closed, text: (a, b) => `${from(a)}${real(b)} * (${closed})` },
    open,
    {
      unit: closed,
      isFloat: true,
      text: (a, b) => `${a === 0 ? '' : `(float)${a} + `}${real(b)}f * ((float)${call} / RAND_MAX)`,
    },
  ];
}

/** For the right seed, the values lie on a line over the draws. Each draw narrows the slopes that the line may have. */
function scaledHypothesis(catalog: Catalog, family: Family, numbers: Numbers): Hypothesis | undefined {
  const line = Line.through(numbers);
  const size = randMaxOf(seeded(family, 1)) + 1;
  if (line === undefined || line.leastSlope > size / 2) return undefined;
  const [units, slopes, indices] = [
    new Float64Array(SEED_BLOCK),
    new Float64Array(2 * SEED_BLOCK),
    new Int32Array(SEED_BLOCK),
  ];
  const keeps = (draw: number, index: number, value: number): boolean =>
    line.narrows(slopes, 2 * index, draw, value / size - units[index]);
  const sift = (blockOf: (draw: number) => Int32Array): Int32Array => {
    const [first, second, third] = [0, 1, 2].map(blockOf);
    let count = 0;
    for (let i = 0; i < SEED_BLOCK; i++) {
      units[i] = first[i] / size;
      if (keeps(1, i, second[i]) && keeps(2, i, third[i])) indices[count++] = i;
    }
    return indices.subarray(0, count);
  };
  const explain: Hypothesis['explain'] = (engine) =>
    line.explain(scalingsOf(family, line.isWhole), (text) => streamOn(catalog, engine.clone(), text, family));
  const { chance, chanceAValue, depth } = line;
  return sifted(
    { family, chance, chanceAValue, streams: [], sift, firstDraw: 3, depth, keeps, explain },
    true,
  );
}

/** The usual ways to a fraction, in groups that give nearly the same. */
function fractionTexts(family: Family): string[][] {
  if (family.call === 'lrand48') return [['drand48()'], ['2 * drand48() - 1']];
  const call = callText(family);
  const unit = [
    `${call} / (double)RAND_MAX`,
    `${call} / (RAND_MAX + 1.0)`,
    `(float)${call} / RAND_MAX`,
    `(${call} + 1.0) / (RAND_MAX + 2.0)`,
  ];
  return [unit, [`2.0 * ${call} / RAND_MAX - 1`]];
}

/** What to try on these numbers: the given expression, or else raw values, fractions, remainders and scaled draws. */
export function hypothesesOf(
  catalog: Catalog,
  family: Family,
  numbers: Numbers,
  as: string | undefined,
): Hypothesis[] {
  if ('hypothesesOf' in family) return (family as SearchedFamily).hypothesesOf(numbers, as);
  const { values } = numbers;
  const [lowest, highest] = boundsOf(values);
  const fixed = (groups: string[][]): Hypothesis[] =>
    groups.flatMap((texts) => fixedHypothesis(catalog, family, texts, numbers) ?? []);
  if (as !== undefined) return fixed([[as]]);
  const scaled = scaledHypothesis(catalog, family, numbers) ?? [];
  if (!values.every(Number.isInteger))
    return fixed(fractionTexts(family).slice(0, lowest < 0 || couldFill(values, 0.5) ? 2 : 1)).concat(scaled);
  const raw =
    lowest >= 0 && couldFill(values, (highest + 1) / randMaxOf(seeded(family, 1)))
      ? [[callText(family)]]
      : [];
  const wide =
    family.call === 'lrand48' && couldFill(values, (highest - lowest + 1) / 2 ** 31) ? [['mrand48()']] : [];
  return fixed([...raw, ...wide]).concat(remainderHypothesis(family, numbers) ?? [], scaled);
}
