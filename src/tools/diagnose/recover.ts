/** From outputs back to the state that made them. */
import { checkList, checkObject, toInteger } from '../../core/checks.js';
import type { Engine } from '../../core/engine.js';
import { engineAt, GlibcRandom } from '../../glibc/glibc-random.js';
import { type GlibcType, LAYOUTS, RAND_MAX, toType } from '../../glibc/types.js';
import { type AffineMap, affinePower, applyAffine } from '../../unrank/affine.js';
import { mod } from '../../unrank/integers.js';
import { nearVector } from '../../unrank/lattice.js';
import { type AffineModel, modelOf } from '../../unrank/model.js';
import { affineRank } from '../../unrank/rank.js';
import { type Numbers, WHOLE } from '../dumps/numbers.js';
import { cCatalog } from './families.js';
import { hiddenBits } from './hidden-bits.js';
import { cellOf, chanceOf, MAX_CHANCE, type Preimage, preimageOf, preimagesOf } from './preimage.js';
import { firstDifference, type Stream, streamOn } from './stream.js';

/** This many values settle the state of any type; further ones only confirm it. */
export const ENOUGH_VALUES = 2048;

/** The engine just before some values; 'many' if they do not settle it, 'none' if no state gives them. */
export type Recovered<T = Engine> = T | 'many' | 'none';

function recoverGlibc(values: Int32Array, type: GlibcType): Recovered<GlibcRandom> {
  const { degree } = LAYOUTS[type];
  if (values.length < degree) return 'many';
  let window = values.slice(0, degree);
  if (type !== 0) {
    const bits = hiddenBits(LAYOUTS[type], values.subarray(0, ENOUGH_VALUES));
    if (typeof bits === 'string') return bits;
    window = window.map((value, i) => (value << 1) | bits[i]);
  }
  return engineAt({ type, rear: 0, window }).jump(-degree);
}

/** The most draws whose states are solved for together. */
const MAX_DIMENSION = 10;

/**
 * The state from which the next ones lie in these runs. Less the increments, successive states are a point of a
 * lattice, and it is the one nearest to the runs' centres (Frieze, Hastad, Kannan, Lagarias and Shamir).
 */
function stateBefore(map: AffineMap, runs: readonly bigint[][]): { state: bigint; isSure: boolean } {
  const powers = runs.map((_, i) => affinePower(map, BigInt(i)));
  const basis = runs.map((_, row) =>
    powers.map(({ multiplier }, i) => (row === 0 ? multiplier : i === row ? map.modulus : 0n)),
  );
  const target = runs.map(([low, high], i) => (low + high) / 2n - powers[i].increment);
  const reach = runs.reduce((sum, [low, high]) => sum + ((high - low + 1n) / 2n) ** 2n, 0n);
  const { vector, isSure } = nearVector(basis, target, reach);
  return { state: applyAffine(affinePower(map, -1n), mod(vector[0], map.modulus)), isSure };
}

function recoverCongruential(stream: Stream, { map, state, unit }: AffineModel, numbers: Numbers): Recovered {
  const preimages = preimagesOf(stream, numbers);
  const size = BigInt(unit / cellOf(stream.expressions[0]));
  const isAlike = ({ run }: Preimage, i: number): boolean =>
    run !== null &&
    cellOf(stream.expressions[i % stream.expressions.length]) === cellOf(stream.expressions[0]);
  const runs = preimages
    .slice(0, Math.min(MAX_DIMENSION, preimages.findIndex((one, i) => !isAlike(one, i)) >>> 0))
    .flatMap(({ run }) => (run === null ? [] : [[BigInt(run[0]) * size, BigInt(run[1] + 1) * size - 1n]]));
  if (runs.length === 0 || chanceOf(preimages) * Number(map.modulus) > MAX_CHANCE / 10) return 'many';
  const found = stateBefore(map, runs);
  const position = affineRank(map, state, found.state);
  const engine = position === null ? undefined : stream.start.clone().jump(position);
  if (engine !== undefined && firstDifference(stream, engine.clone(), numbers) < 0) return engine;
  return found.isSure ? 'none' : 'many';
}

/** The draws themselves, if the first numbers show enough to tell each. */
function drawsShown({ expressions, isRaw }: Stream, numbers: Numbers): Int32Array | undefined {
  const draws = new Int32Array(Math.min(numbers.values.length, ENOUGH_VALUES));
  for (let i = 0; i < draws.length; i++) {
    const run = isRaw
      ? [numbers.values[i], numbers.values[i]]
      : preimageOf(expressions[i % expressions.length], numbers, i).run;
    if (run === null || run[0] < run[1]) return i > 0 ? draws.subarray(0, i) : undefined;
    draws[i] = run[0];
  }
  return draws;
}

/** An engine of the stream's kind that gives these numbers. Only the generators of C libraries are solved for. */
export function tryRecover(stream: Stream, numbers: Numbers): Recovered {
  const { start, family, expressions } = stream;
  if (start instanceof GlibcRandom) {
    const draws = expressions.every((one) => cellOf(one) === 1) ? drawsShown(stream, numbers) : undefined;
    const engine = draws === undefined ? 'many' : recoverGlibc(draws, start.type);
    return typeof engine === 'string' || firstDifference(stream, engine.clone(), numbers) < 0
      ? engine
      : 'none';
  }
  const model = modelOf(start);
  return family !== undefined && model?.kind === 'affine' && !model.isOffCycle
    ? recoverCongruential(stream, model, numbers)
    : 'many';
}

/**
 * The generator that gave these consecutive outputs, placed before the first. Type 3 takes about 100 values.
 * Outputs say nothing of the rear index, so it is 0.
 *
 * @throws RangeError if more values are needed, or if they are no sequence of this type
 */
export function recoverState(
  values: ArrayLike<number>,
  options: { readonly type?: GlibcType } = {},
): GlibcRandom {
  checkObject('options', options);
  const type = toType(options.type);
  checkList('values', values);
  const checked = Float64Array.from(values, (value, i) => toInteger(`values[${i}]`, value, 0, RAND_MAX));
  const engine = tryRecover(streamOn(cCatalog(), new GlibcRandom(1, { type }), undefined), {
    values: checked,
    margins: checked.map(() => WHOLE),
  });
  if (engine === 'many') {
    throw new RangeError(`more values are needed: ${values.length} do not settle a type ${type} state`);
  }
  if (engine === 'none') {
    throw new RangeError(`the values are no such sequence: no type ${type} state gives them in this order`);
  }
  return engine as GlibcRandom;
}
