/** The real distributions that are made from normal values, and so may hold a saved one. */
import { Distribution } from './distribution.js';
import type { Generator } from './generator.js';
import { type Real, type RealOptions, toFinite, toPositive } from './reals.js';
import { Gammas, Normals } from './variates.js';

/**
 * Gauss's distribution. Every second value is a saved one, and takes no draw.
 *
 * @example
 * new normal_distribution(0, 1).draw(new mt19937(42)); // -0.5502344944204935
 */
export class normal_distribution extends Distribution<number> {
  private readonly centre: number = 0;
  private readonly spread: number = 0;
  private readonly normals = new Normals();

  constructor(mean = 0, stddev = 1, options?: RealOptions) {
    super(options);
    this.centre = toFinite('mean', mean, this.real);
    this.spread = toPositive('stddev', stddev, this.real);
  }

  mean(): number {
    return this.centre;
  }

  stddev(): number {
    return this.spread;
  }

  draw(gen: Generator, other?: this): number {
    const { real, centre, spread } = this.parameters(other);
    return real.round(real.round(this.normals.next(gen, real) * spread) + centre);
  }
}

/** Values whose logarithm is normal, with the mean `m` and the standard deviation `s`. */
export class lognormal_distribution extends Distribution<number> {
  private readonly centre: number = 0;
  private readonly spread: number = 0;
  private readonly normals = new Normals();

  constructor(m = 0, s = 1, options?: RealOptions) {
    super(options);
    this.centre = toFinite('m', m, this.real);
    this.spread = toPositive('s', s, this.real);
  }

  m(): number {
    return this.centre;
  }

  s(): number {
    return this.spread;
  }

  draw(gen: Generator, other?: this): number {
    const { real, centre, spread } = this.parameters(other);
    return real.exp(real.round(real.round(spread * this.normals.next(gen, real)) + centre));
  }
}

/** The gamma distribution, with the shape `alpha` and the scale `beta`. */
export class gamma_distribution extends Distribution<number> {
  private readonly gammas: Gammas;
  private readonly normals = new Normals();

  constructor(alpha = 1, beta = 1, options?: RealOptions) {
    super(options);
    const { real } = this;
    this.gammas = new Gammas(toPositive('alpha', alpha, real), toPositive('beta', beta, real), real);
  }

  alpha(): number {
    return this.gammas.shape;
  }

  beta(): number {
    return this.gammas.scale;
  }

  draw(gen: Generator, other?: this): number {
    return this.parameters(other).gammas.next(gen, this.real, this.normals);
  }
}

/** The gamma values behind `freedom` degrees of freedom, which are twice their shape. */
function gammasOf(name: string, freedom: number, scale: number, real: Real): Gammas {
  return new Gammas(real.round(toPositive(name, freedom, real) / 2), scale, real);
}

/** The sum of `n` squared normal values. */
export class chi_squared_distribution extends Distribution<number> {
  private readonly gammas: Gammas;
  private readonly normals = new Normals();

  constructor(n = 1, options?: RealOptions) {
    super(options);
    this.gammas = gammasOf('n', n, 1, this.real);
  }

  n(): number {
    return 2 * this.gammas.shape;
  }

  draw(gen: Generator, other?: this): number {
    return this.real.round(2 * this.parameters(other).gammas.next(gen, this.real, this.normals));
  }
}

/** Fisher's F, with `m` and `n` degrees of freedom. */
export class fisher_f_distribution extends Distribution<number> {
  private readonly upper: Gammas;
  private readonly lower: Gammas;
  private readonly upperNormals = new Normals();
  private readonly lowerNormals = new Normals();

  constructor(m = 1, n = 1, options?: RealOptions) {
    super(options);
    this.upper = gammasOf('m', m, 1, this.real);
    this.lower = gammasOf('n', n, 1, this.real);
  }

  m(): number {
    return 2 * this.upper.shape;
  }

  n(): number {
    return 2 * this.lower.shape;
  }

  /** As in libstdc++, `other` gives only the two shapes, and the factors stay this distribution's own. */
  draw(gen: Generator, other?: this): number {
    const { real, upper, lower } = this.parameters(other);
    const numerator = real.round(upper.next(gen, real, this.upperNormals) * this.n());
    return real.round(numerator / real.round(lower.next(gen, real, this.lowerNormals) * this.m()));
  }
}

/** Student's t, with `n` degrees of freedom. */
export class student_t_distribution extends Distribution<number> {
  private readonly gammas: Gammas;
  private readonly normals = new Normals();
  private readonly gammaNormals = new Normals();

  constructor(n = 1, options?: RealOptions) {
    super(options);
    this.gammas = gammasOf('n', n, 2, this.real);
  }

  n(): number {
    return 2 * this.gammas.shape;
  }

  /** As in libstdc++, the normal value is drawn first, but with `other` last. */
  draw(gen: Generator, other?: this): number {
    const { real, gammas } = this.parameters(other);
    let z = other === undefined ? this.normals.next(gen, real) : 0;
    const squares = gammas.next(gen, real, this.gammaNormals);
    if (other !== undefined) z = this.normals.next(gen, real);
    // Adding 0 turns -0 into 0, as a normal distribution's mean does.
    return real.round((z + 0) * real.round(Math.sqrt(real.round((2 * gammas.shape) / squares))));
  }
}
