/** The real distributions that put one uniform value through a formula. */
import { tan, tanf } from '../math/index.js';
import { Distribution } from './distribution.js';
import type { Generator } from './generator.js';
import { DOUBLE, type RealOptions, toFinite, toPositive } from './reals.js';
import { exponential } from './variates.js';

/** Waiting times between events that come at the rate `lambda`. */
export class exponential_distribution extends Distribution<number> {
  private readonly rate: number = 0;

  constructor(lambda = 1, options?: RealOptions) {
    super(options);
    this.rate = toPositive('lambda', lambda, this.real);
  }

  lambda(): number {
    return this.rate;
  }

  draw(gen: Generator, other?: this): number {
    const { real, rate } = this.parameters(other);
    return real.round(exponential(gen, real) / rate);
  }
}

/** A distribution with a first parameter `a`, and a positive scale `b`. */
abstract class Scaled extends Distribution<number> {
  /** @internal */
  protected readonly first: number = 0;
  /** @internal */
  protected readonly scale: number = 0;

  /** @internal */
  protected constructor(toFirst: typeof toFinite, a: number, b: number, options: RealOptions | undefined) {
    super(options);
    this.first = toFirst('a', a, this.real);
    this.scale = toPositive('b', b, this.real);
  }

  a(): number {
    return this.first;
  }

  b(): number {
    return this.scale;
  }
}

/** Weibull's distribution, with the shape `a` and the scale `b`. */
export class weibull_distribution extends Scaled {
  constructor(a = 1, b = 1, options?: RealOptions) {
    super(toPositive, a, b, options);
  }

  draw(gen: Generator, other?: this): number {
    const { real, first: shape, scale } = this.parameters(other);
    return real.round(scale * real.pow(exponential(gen, real), real.round(1 / shape)));
  }
}

/** Gumbel's distribution, with the location `a` and the scale `b`. */
export class extreme_value_distribution extends Scaled {
  constructor(a = 0, b = 1, options?: RealOptions) {
    super(toFinite, a, b, options);
  }

  draw(gen: Generator, other?: this): number {
    const { real, first: location, scale } = this.parameters(other);
    return real.round(location - real.round(scale * real.log(exponential(gen, real))));
  }
}

/** Cauchy's distribution, with the location `a` and the scale `b`. */
export class cauchy_distribution extends Scaled {
  constructor(a = 0, b = 1, options?: RealOptions) {
    super(toFinite, a, b, options);
  }

  draw(gen: Generator, other?: this): number {
    const { real, first: location, scale } = this.parameters(other);
    let u = 0.5;
    while (u === 0.5) u = real.fraction(gen);
    const tangent = real === DOUBLE ? tan(Math.PI * u) : tanf(Math.fround(Math.PI) * u);
    return real.round(location + real.round(scale * tangent));
  }
}
