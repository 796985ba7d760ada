/** The distributions that count events. They work in doubles, and their integer type is `int`. */
import { toInteger } from '../../core/checks.js';
import { log } from '../math/index.js';
import { binomialCounts, type Counts, poissonCounts } from './devroye.js';
import { Distribution, INT_MAX } from './distribution.js';
import { type Generator, radixOf } from './generator.js';
import { DOUBLE, refuse, toPositive, toProbability } from './reals.js';
import { exponential, Gammas, Normals } from './variates.js';

/** Beyond it, C++ would reject every count for ever, as too large for an `int`. */
function checkMean(name: string, mean: number): void {
  if (mean > INT_MAX) refuse(name, `at most ${INT_MAX}, the largest int`, mean);
}

/** The number of events in a time in which `mean` are expected. */
export class poisson_distribution extends Distribution<number> {
  private readonly expected: number = 0;
  private readonly counts: Counts;
  private readonly normals = new Normals();

  /** @throws RangeError unless 0 < mean < 2^31 */
  constructor(mean = 1) {
    super();
    if (mean === 0)
      throw new RangeError(
        'mean must be positive, got 0; Number.MIN_VALUE draws as g++ does with a mean of 0',
      );
    this.expected = toPositive('mean', mean, DOUBLE);
    checkMean('mean', mean);
    this.counts = poissonCounts(mean);
  }

  mean(): number {
    return this.expected;
  }

  draw(gen: Generator, other?: this): number {
    return this.parameters(other).counts.next(gen, this.normals);
  }
}

/** The number of successes in `t` trials, each with the probability `p`. */
export class binomial_distribution extends Distribution<number> {
  private readonly trials: number = 0;
  private readonly chance: number = 0;
  private readonly counts: Counts;
  private readonly normals = new Normals();

  /** @throws RangeError unless 0 <= t <= 2^52 and 0 <= p <= 1 */
  constructor(t = 1, p = 0.5) {
    super();
    this.trials = toInteger('t', t, 0, 2 ** 52);
    this.chance = toProbability('p', p);
    this.counts = binomialCounts(this.trials, p > 0.5 ? 1 - p : p);
  }

  t(): number {
    return this.trials;
  }

  p(): number {
    return this.chance;
  }

  draw(gen: Generator, other?: this): number {
    const from = this.parameters(other);
    const { trials, chance } = from;
    // No trial means no draw, which would have checked the engine.
    if (trials === 0) radixOf(gen);
    const rarer = from.counts.next(gen, this.normals);
    return chance > 0.5 ? trials - rarer : rarer;
  }
}

/** The number of failures before the first success, whose probability is `p`. */
export class geometric_distribution extends Distribution<number> {
  private readonly chance: number = 0;
  private readonly rate: number = 0;

  /** @throws RangeError unless 0 < p < 1, also after rounding 1 - p */
  constructor(p = 0.5) {
    super();
    this.chance = toProbability('p', p);
    if (p === 1 || 1 - p === 1) refuse('p', 'above 2^-54 and below 1', p);
    this.rate = -log(1 - p);
  }

  p(): number {
    return this.chance;
  }

  draw(gen: Generator, other?: this): number {
    const rate = this.parameters(other).rate;
    for (;;) {
      const count = Math.floor(exponential(gen, DOUBLE) / rate);
      if (count <= INT_MAX) return count | 0;
    }
  }
}

/** The number of failures before success number `k`, each with the probability `p`. */
export class negative_binomial_distribution extends Distribution<number> {
  private readonly chance: number = 0;
  private readonly gammas: Gammas;
  private readonly normals = new Normals();

  /** @throws RangeError unless k > 0 and 0 < p <= 1, and the mean fits an `int` */
  constructor(k = 1, p = 0.5) {
    super();
    this.chance = toProbability('p', p);
    if (p === 0) refuse('p', 'above 0', p);
    this.gammas = new Gammas(toInteger('k', k, 1, INT_MAX), (1 - p) / p, DOUBLE);
    checkMean('the mean, k (1 - p) / p,', this.gammas.shape * this.gammas.scale);
  }

  k(): number {
    return this.gammas.shape;
  }

  p(): number {
    return this.chance;
  }

  /** @throws RangeError where C++ would never return, as the count has no room in an `int` */
  draw(gen: Generator, other?: this): number {
    const mean = this.parameters(other).gammas.next(gen, DOUBLE, this.normals);
    checkMean('the Poisson mean that was drawn', mean);
    return poissonCounts(mean).next(gen, new Normals());
  }
}
