/** Leapfrog splitting: each rank takes every p-th draw of the serial stream. */
import { BaseEngine } from '../core/base-engine.js';
import { checkBits, checkEngine, checkFunction, MAX_BITS, toBigInt } from '../core/checks.js';
import type { Engine, EngineState, Integer, OutputRange } from '../core/engine.js';
import { openState, savedBigInt, saveState } from '../core/state.js';
import { GlibcRandom } from '../glibc/glibc-random.js';
import { Rand48 } from '../glibc/rand48.js';
import { modelOf } from '../unrank/model.js';
import { stridedReader } from '../unrank/strided.js';

type Draws = Pick<Engine, 'next' | 'nextDouble' | '_nextHalves'>;

/** Draws and skips. It serves any Engine, and is the quicker way for a lagged one while the stride is small. */
function skipping(engine: Engine, stride: bigint): Draws {
  const gap = stride <= Number.MAX_SAFE_INTEGER ? Number(stride) - 1 : stride - 1n;
  const thenSkip = <T>(value: T): T => {
    engine.jump(gap);
    return value;
  };
  return {
    next: () => thenSkip(engine.next()),
    nextDouble: () => thenSkip(engine.nextDouble()),
    _nextHalves: (halves) => thenSkip(engine._nextHalves?.(halves)),
  };
}

function stridedDraws(origin: Engine, stride: bigint): Draws {
  const model = modelOf(origin);
  if (
    model === undefined ||
    model.kind === 'searched' ||
    (model.kind === 'lagged' ? stride <= model.upcoming.length : model.isOffCycle)
  ) {
    return skipping(origin.clone(), stride);
  }
  const read = stridedReader(model, stride);
  const { unit, toDouble } = model;
  return { next: () => Math.floor(read() / unit), nextDouble: () => toDouble(read()) };
}

function reviveGlibc(state: unknown): Engine {
  return openState(state).engine === 'rand48' ? Rand48.fromJSON(state) : GlibcRandom.fromJSON(state);
}

/** A leapfrog of a leapfrog is saved as one, so only an engine of your own in between makes states nest. */
const MAX_NESTING = 100;

function checkNesting(saved: EngineState): void {
  let inner: EngineState | undefined = saved;
  for (
    let depth = 0;
    inner?.engine === 'leapfrog';
    depth++, inner = inner.source as EngineState | undefined
  ) {
    if (depth === MAX_NESTING)
      throw new RangeError(`state has leapfrogs nested too deeply: the limit is ${MAX_NESTING}`);
  }
}

/** Every `stride`-th draw of another engine. {@link leapfrog} makes one. */
export class Leapfrog extends BaseEngine implements Engine {
  /** The engine underneath, `#taken` of our draws ago. */
  #origin: Engine;
  #taken = 0;
  readonly #stride: bigint;
  #draws: Draws | null = null;

  /** Yields the next draw of `engine` and then every `stride`-th, and leaves `engine` alone. */
  constructor(engine: Engine, stride: Integer) {
    super();
    checkEngine('engine', engine);
    const nested = engine instanceof Leapfrog;
    this.#stride = toBigInt('stride', stride, 1n) * (nested ? engine.#stride : 1n);
    // Half the limit of a jump, which leaves room for its multiples.
    checkBits('stride', this.#stride, MAX_BITS / 2);
    this.#origin = nested ? engine.#ahead(0n) : engine.clone();
  }

  /**
   * Revives what {@link toJSON} saved.
   *
   * @param revive reads the engine underneath; by default a `GlibcRandom` or a `Rand48`. `engineFromJSON`
   * in `glibc-random/engines` revives a leapfrog of any engine.
   */
  static fromJSON(state: unknown, revive: (state: unknown) => Engine = reviveGlibc): Leapfrog {
    checkFunction('revive', revive);
    const saved = openState(state, 'leapfrog');
    checkNesting(saved);
    return new Leapfrog(revive(saved.source), savedBigInt(saved, 'stride'));
  }

  get range(): OutputRange | undefined {
    return this.#origin.range;
  }

  get randMax(): number | undefined {
    return this.#origin.randMax;
  }

  get gcc(): number | undefined {
    return this.#origin.gcc;
  }

  #take(): Draws {
    this.#draws ??= stridedDraws(this.#origin, this.#stride);
    this.#taken++;
    return this.#draws;
  }

  next(): number {
    return this.#take().next();
  }

  nextDouble(): number {
    return this.#take().nextDouble();
  }

  /** @internal */
  _nextHalves(halves: Int32Array): void {
    this.#take()._nextHalves?.(halves);
  }

  /** A copy of the engine underneath, placed for our draw `draws` from now. */
  #ahead(draws: bigint): Engine {
    return this.#origin.clone().jump((BigInt(this.#taken) + draws) * this.#stride);
  }

  jump(stride: Integer): this {
    this.#origin = this.#ahead(toBigInt('stride', stride));
    this.#taken = 0;
    this.#draws = null;
    return this;
  }

  clone(): this {
    return new Leapfrog(this, 1) as this;
  }

  toJSON(): EngineState {
    return saveState('leapfrog', { stride: String(this.#stride), source: this.#ahead(0n).toJSON() });
  }
}

/**
 * An engine that yields draws `me`, `me + p`, `me + 2p` and so on of `engine`, which stays where it is. A
 * draw's cost does not grow with `p`, except on a Mersenne Twister, where it grows to about a millisecond.
 * An even `p` freezes a congruential generator's low bits.
 *
 * @throws RangeError unless 0 <= me < p
 * @example
 * leapfrog(new GlibcRandom(42), 1, 2).next(); // 708592740, the second draw
 */
export function leapfrog(engine: Engine, me: Integer, p: Integer): Leapfrog {
  checkEngine('engine', engine);
  const size = toBigInt('p', p, 1n);
  return new Leapfrog(engine.clone().jump(toBigInt('me', me, 0n, size - 1n)), size);
}
