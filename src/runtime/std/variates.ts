/** The standard exponential, normal and gamma values, from which most distributions are made. */
import type { Generator } from './generator.js';
import type { Real } from './reals.js';

/** An exponential value with mean 1. */
export function exponential(gen: Generator, real: Real): number {
  return -real.log(real.round(1 - real.fraction(gen)));
}

/** Marsaglia's polar method, which makes two normal values at a time and saves one for the next call. */
export class Normals {
  /** NaN for none. */
  saved = Number.NaN;

  next(gen: Generator, real: Real): number {
    const { saved } = this;
    this.saved = Number.NaN;
    if (!Number.isNaN(saved)) return saved;
    for (;;) {
      const x = real.round(2 * real.fraction(gen) - 1);
      const y = real.round(2 * real.fraction(gen) - 1);
      const square = real.round(real.round(x * x) + real.round(y * y));
      if (square > 1 || square === 0) continue;
      const factor = real.round(Math.sqrt(real.round((-2 * real.log(square)) / square)));
      this.saved = real.round(x * factor);
      return real.round(y * factor);
    }
  }
}

/** Marsaglia and Tsang's method. A shape below 1 is drawn as that shape plus 1, and then shrunk. */
export class Gammas {
  readonly shape: number = 0;
  readonly scale: number = 0;
  private readonly centre: number = 0;
  private readonly spread: number = 0;

  constructor(shape: number, scale: number, real: Real) {
    this.shape = shape;
    this.scale = scale;
    this.centre = real.round((shape < 1 ? real.round(shape + 1) : shape) - real.round(1 / 3));
    this.spread = real.round(1 / real.round(Math.sqrt(real.round(9 * this.centre))));
  }

  next(gen: Generator, real: Real, normals: Normals): number {
    const cube = this.acceptedCube(gen, real, normals);
    let shrinking = 1;
    if (this.shape < 1) {
      let u = 0;
      while (u === 0) u = real.fraction(gen);
      shrinking = real.pow(u, real.round(1 / this.shape));
    }
    return real.round(real.round(real.round(shrinking * this.centre) * cube) * this.scale);
  }

  private acceptedCube(gen: Generator, real: Real, normals: Normals): number {
    for (;;) {
      const z = normals.next(gen, real);
      const root = real.round(1 + real.round(this.spread * z));
      if (root <= 0) continue;
      const cube = real.round(real.round(root * root) * root);
      const u = real.fraction(gen);
      // Both bounds are worked out in doubles, whatever the type.
      if (u <= 1 - 0.0331 * z * z * z * z) return cube;
      if (real.log(u) <= 0.5 * z * z + this.centre * (1 - cube + real.log(cube))) return cube;
    }
  }
}
