/**
 * What an engine tells `distance` and `leapfrog` about its algebra. They work from this description, so an
 * engine carries none of their code and they import no engine.
 */
import type { Engine } from '../core/engine.js';
import type { LagRule } from '../kernels/lagged.js';
import type { AffineMap } from './affine.js';

/** How a raw value, a new state or an unsigned word, becomes the outputs. `next()` is `floor(raw / unit)`. */
interface Outputs {
  readonly unit: number;
  readonly toDouble: (raw: number) => number;
}

/** A congruential generator, whose next draw comes from the image of `state`. */
export interface AffineModel extends Outputs {
  readonly kind: 'affine';
  readonly map: AffineMap;
  readonly state: bigint;
  /** Whether one of the draws still to come is an exception to the map. */
  readonly isOffCycle?: boolean;
}

/** A lagged generator, whose next draws come from the words of `upcoming`, as many as the degree. */
export interface LaggedModel extends Outputs {
  readonly kind: 'lagged';
  readonly rule: LagRule;
  readonly upcoming: Int32Array;
}

/** A generator whose state is too large for the algebra of the others, and which brings its own search. */
export interface SearchedModel {
  readonly kind: 'searched';
  readonly name: string;
  distanceTo(to: Engine): bigint;
}

/** The algebra of one engine at one moment. */
export type Model = AffineModel | LaggedModel | SearchedModel;

/**
 * The model of a built-in engine; undefined for any other. Internal methods have an underscore, not a symbol,
 * because bundlers cannot drop an unused class that has a computed key.
 */
export function modelOf(engine: Engine): Model | undefined {
  return (engine as Engine & { _model?: () => Model })._model?.();
}
