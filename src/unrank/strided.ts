/** Reads every p-th raw value of a generator, at a cost that does not grow with p. */
import { modularStep } from '../kernels/modular.js';
import { affinePower, applyAffine } from './affine.js';
import { advanceWindow, wordReader } from './lag-jump.js';
import { type Polynomial, ringOf } from './lag-ring.js';
import type { AffineModel, LaggedModel } from './model.js';

/** Draws read from one window, before a single product moves it on. */
const DRAWS_A_WINDOW = 256;

/** For states that no double holds. The bits below the unit are dropped, so that the rest is exact. */
function wideAffineReader({ map, state, unit }: AffineModel, stride: bigint): () => number {
  const step = affinePower(map, stride);
  let upcoming = applyAffine(map, state);
  return () => {
    const raw = upcoming;
    upcoming = applyAffine(step, raw);
    return Number(raw / BigInt(unit)) * unit;
  };
}

function affineReader({ map, state }: AffineModel, stride: bigint): () => number {
  const { multiplier, increment, modulus } = affinePower(map, stride);
  const step = modularStep(Number(multiplier), Number(increment), Number(modulus));
  const upcoming = Float64Array.of(Number(applyAffine(map, state)));
  return () => {
    const raw = upcoming[0];
    upcoming[0] = step.apply(raw);
    return raw;
  };
}

/**
 * Draw i is the dot product of z^(i p) with the window, so it costs O(l) once those powers are tabled. The
 * recurrence of the strided words would cost the same a draw, but finding it takes O(l^4) without division,
 * which rules out long lags.
 */
function laggedReader({ rule, upcoming }: LaggedModel, stride: bigint): () => number {
  const ring = ringOf(rule);
  const powers: Polynomial[] = [ring.monomial(0), ring.power(stride)];
  let read = wordReader(rule, upcoming);
  let drawn = 0;
  return () => {
    powers[drawn] ??= ring.multiply(powers[drawn - 1], powers[1]);
    if (drawn === DRAWS_A_WINDOW) {
      advanceWindow(rule, upcoming, powers[drawn]);
      read = wordReader(rule, upcoming);
      drawn = 0;
    }
    return read(powers[drawn++]) >>> 0;
  };
}

/** A function that gives the model's next raw value, and after that every `stride`-th. It uses the model up. */
export function stridedReader(model: AffineModel | LaggedModel, stride: bigint): () => number {
  if (model.kind === 'lagged') return laggedReader(model, stride);
  return (model.map.modulus > Number.MAX_SAFE_INTEGER ? wideAffineReader : affineReader)(model, stride);
}
