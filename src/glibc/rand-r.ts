/** The stream of glibc's `rand_r`, as an Engine. */
import { BaseEngine } from '../core/base-engine.js';
import { toBigInt, toInteger, toSeed } from '../core/checks.js';
import { type Engine, type EngineState, type Integer, type OutputRange, RANGE_31 } from '../core/engine.js';
import { openState, saveState } from '../core/state.js';
import { LCG_INCREMENT, LCG_MULTIPLIER } from '../kernels/lcg31.js';
import { type AffineMap, affinePower, applyAffine } from '../unrank/affine.js';
import type { Model } from '../unrank/model.js';
import { affineRank } from '../unrank/rank.js';
import { rand_r } from './reentrant.js';
import { RAND_MAX } from './types.js';

/** No output depends on the state's bits from this one up, so this is the period too. */
export const RAND_R_STATES = 0x8000000;

/** What so many draws do to the state. Each takes three steps. */
export function randRMap(draws: bigint): AffineMap {
  const modulus = BigInt(RAND_R_STATES);
  const step = { multiplier: BigInt(LCG_MULTIPLIER) % modulus, increment: BigInt(LCG_INCREMENT), modulus };
  return affinePower(step, 3n * (draws % modulus));
}

/** What `rand_r(&seed)` gives, call after call. Not for secrets. */
export class RandR extends BaseEngine implements Engine {
  readonly randMax: number = RAND_MAX;
  readonly #cell = new Uint32Array(1);

  constructor(seed: Integer = 1) {
    super();
    this.#cell[0] = toSeed(seed);
  }

  /** Revives what {@link toJSON} saved. */
  static fromJSON(state: unknown): RandR {
    return new RandR(toInteger('state.state', openState(state, 'rand_r').state, 0, RAND_R_STATES - 1));
  }

  get #state(): bigint {
    return BigInt(this.#cell[0] % RAND_R_STATES);
  }

  get range(): OutputRange {
    return RANGE_31;
  }

  next(): number {
    return rand_r(this.#cell);
  }

  nextDouble(): number {
    return this.next() / (RAND_MAX + 1);
  }

  jump(stride: Integer): this {
    this.#cell[0] = Number(applyAffine(randRMap(toBigInt('stride', stride)), this.#state));
    return this;
  }

  clone(): this {
    return new RandR(this.#cell[0]) as this;
  }

  toJSON(): EngineState {
    return saveState('rand_r', { state: Number(this.#state) });
  }

  /** @internal Its outputs are not the top of its state, so it is no affine model. */
  _model(): Model {
    const distanceTo = (to: Engine): bigint =>
      affineRank(randRMap(1n), this.#state, (to as RandR).#state) as bigint;
    return { kind: 'searched', name: 'rand_r', distanceTo };
  }
}
