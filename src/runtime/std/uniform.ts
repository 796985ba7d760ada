/** The uniform distributions, and the toss of a coin. */
import { checkWhole, toBigInt } from '../../core/checks.js';
import { doubleFraction } from './canonical.js';
import { Distribution, INT_MAX } from './distribution.js';
import type { Generator } from './generator.js';
import { below, belowBig } from './integers.js';
import { type RealOptions, refuse, toFinite, toProbability } from './reals.js';

/** Numbers for bounds that are numbers, and bigints if either is one. */
type IntegerLike<A, B> = A extends bigint ? bigint : B extends bigint ? bigint : number;

function checkBounds(a: unknown, b: unknown): void {
  checkWhole('a', a);
  checkWhole('b', b);
  if (a > b) throw new RangeError(`a must be at most b, got ${a} and ${b}`);
  const least = toBigInt('a', a, -(2n ** 63n), 2n ** 64n - 1n);
  toBigInt('b', b, least, least < 0n ? 2n ** 63n - 1n : 2n ** 64n - 1n);
}

/**
 * Integers from `a` to `b`, both included. With a bigint for a bound, the values are bigints.
 *
 * @example
 * new uniform_int_distribution(1, 6).draw(new mt19937(42)); // 3
 */
export class uniform_int_distribution<
  A extends number | bigint = number,
  B extends number | bigint = number,
> extends Distribution<IntegerLike<A, B>> {
  declare private readonly least: number | bigint;
  declare private readonly most: number | bigint;

  /** @throws RangeError unless a <= b, and both fit one 64-bit type; `b` is the largest `int` by default */
  constructor(a: A = 0 as A, b: B = INT_MAX as B) {
    super();
    if (!(Number.isSafeInteger(a) && Number.isSafeInteger(b) && a <= (b as number))) checkBounds(a, b);
    this.least = a;
    this.most = b;
  }

  a(): A {
    return this.least as A;
  }

  b(): B {
    return this.most as B;
  }

  draw(gen: Generator, other?: this): IntegerLike<A, B> {
    const { least, most } = this.parameters(other);
    const isSmall = typeof least === 'number' && typeof most === 'number' && most - least < 2 ** 53;
    return (isSmall ? least + below(gen, most - least + 1) : drawWide(gen, least, most)) as IntegerLike<A, B>;
  }
}

function drawWide(gen: Generator, least: number | bigint, most: number | bigint): number | bigint {
  const value = BigInt(least) + belowBig(gen, BigInt(most) - BigInt(least) + 1n);
  return typeof least === 'number' && typeof most === 'number' ? Number(value) : value;
}

/** Reals from `a` up to `b`. A value can round to `b`. */
export class uniform_real_distribution extends Distribution<number> {
  private readonly least: number = 0;
  private readonly most: number = 0;

  /** @throws RangeError unless a <= b */
  constructor(a = 0, b = 1, options?: RealOptions) {
    super(options);
    this.least = toFinite('a', a, this.real);
    this.most = toFinite('b', b, this.real);
    if (this.least > this.most) refuse('a', `at most b, which is ${b}`, a);
  }

  a(): number {
    return this.least;
  }

  b(): number {
    return this.most;
  }

  draw(gen: Generator, other?: this): number {
    const { real, least, most } = this.parameters(other);
    return real.round(real.round(real.fraction(gen) * real.round(most - least)) + least);
  }
}

/** True with the probability `p`. It always draws, also for 0 and 1. */
export class bernoulli_distribution extends Distribution<boolean> {
  private readonly chance: number = 0;

  constructor(p = 0.5) {
    super();
    this.chance = toProbability('p', p);
  }

  p(): number {
    return this.chance;
  }

  draw(gen: Generator, other?: this): boolean {
    const { chance } = this.parameters(other);
    return doubleFraction(gen) < chance;
  }
}
