/**
 * Poisson and binomial counts. Small ones are counted out, and large ones are drawn by Devroye's rejection methods
 * (Non-Uniform Random Variate Generation, X.3 and X.4). Those cover the density with a _hat_ in several pieces: a
 * uniform value picks a piece by its area, the piece gives an offset from the mode, and a test may reject it.
 */
import { exp, lgamma, log, round } from '../math/index.js';
import { doubleFraction } from './canonical.js';
import { INT_MAX } from './distribution.js';
import type { Generator } from './generator.js';
import { DOUBLE } from './reals.js';
import { exponential, type Normals } from './variates.js';

const QUARTER_PI = Math.PI / 4;

/** The area under half of a normal curve of height 1: the root of pi / 2, correctly rounded. */
const HALF_NORMAL_AREA = 1.2533141373155003;

/** e^(1/78), the height of the Poisson hat just above the mode. */
const AREA_AT_ONE = 1.0129030479320018;

/** A way to draw counts with fixed parameters. */
export interface Counts {
  next(gen: Generator, normals: Normals): number;
}

function logFactorial(n: number): number {
  return lgamma(n + 1);
}

/** Multiplies fractions until their product falls to e^-mean. */
class SmallPoisson implements Counts {
  private readonly threshold: number = 0;

  constructor(mean: number) {
    this.threshold = exp(-mean);
  }

  next(gen: Generator): number {
    let count = 0;
    for (let product = doubleFraction(gen); product > this.threshold; count++) product *= doubleFraction(gen);
    return count;
  }
}

class LargePoisson implements Counts {
  private readonly mode: number;
  private readonly logMean: number;
  private readonly logAtMode: number;
  /** Where the right half of the hat gives way to an exponential tail, and twice that half's variance. */
  private readonly reach: number;
  private readonly breadth: number;
  /** The running areas: the left half, the right half, the offsets -1, 0 and 1, and the tail. */
  private readonly areas: readonly number[];

  constructor(mean: number) {
    const mode = Math.floor(mean);
    const reach = round(Math.max(6, Math.min(mode, Math.sqrt(2 * mode * log((32 * mode) / QUARTER_PI)))));
    const breadth = 2 * mode + reach;
    const left = Math.sqrt(mode) * HALF_NORMAL_AREA;
    const halves = Math.sqrt(QUARTER_PI * breadth) * exp(1 / breadth) + left;
    const body = halves + 1 + 1 + AREA_AT_ONE;
    const tail = (2 * breadth * exp(-reach * (1 / breadth) * (1 + reach / 2))) / reach;
    this.mode = mode;
    this.logMean = log(mean);
    this.logAtMode = logFactorial(mode);
    this.reach = reach;
    this.breadth = breadth;
    this.areas = [left, halves, halves + 1, halves + 1 + 1, body, tail + body];
  }

  next(gen: Generator, normals: Normals): number {
    const { mode, reach, breadth, areas } = this;
    for (;;) {
      const u = areas[5] * doubleFraction(gen);
      const slack = exponential(gen, DOUBLE);
      let offset: number;
      let logHat = 0;
      if (u <= areas[0]) {
        const z = normals.next(gen, DOUBLE);
        offset = Math.floor(-Math.abs(z) * Math.sqrt(mode) - 1);
        logHat = (-z * z) / 2;
        if (offset < -mode) continue;
      } else if (u <= areas[1]) {
        const y = 1 + Math.abs(normals.next(gen, DOUBLE)) * Math.sqrt(breadth / 2);
        offset = Math.ceil(y);
        logHat = y * (2 - y) * (1 / breadth);
        if (offset > reach) continue;
      } else if (u <= areas[3]) {
        offset = u <= areas[2] ? -1 : 0;
      } else if (u <= areas[4]) {
        offset = 1;
        logHat = 1 / 78;
      } else {
        const y = reach + (exponential(gen, DOUBLE) * (2 * breadth)) / reach;
        offset = Math.ceil(y);
        logHat = -reach * (1 / breadth) * (1 + y / 2);
      }
      const count = mode + offset;
      if (logHat - slack - offset * this.logMean <= this.logAtMode - logFactorial(count) && count <= INT_MAX)
        return count;
    }
  }
}

/** Poisson counts with this mean, which is from 0 to the largest `int`. */
export function poissonCounts(mean: number): Counts {
  return mean < 12 ? new SmallPoisson(mean) : new LargePoisson(mean);
}

/** Adds up the waits for the first of so many trials to succeed, then the second, and counts those that are in time. */
class SmallBinomial implements Counts {
  private readonly deadline: number = 0;

  constructor(
    private readonly trials: number,
    chance: number,
  ) {
    this.deadline = -log(1 - chance);
  }

  next(gen: Generator): number {
    return this.among(gen, this.trials);
  }

  among(gen: Generator, trials: number): number {
    let count = 0;
    for (let time = 0; count < trials; count++) {
      time += exponential(gen, DOUBLE) / (trials - count);
      if (time > this.deadline) break;
    }
    return count;
  }
}

/** One side of the binomial hat: half a normal curve up to `reach`, and an exponential tail from there on. */
interface Side {
  readonly reach: number;
  readonly deviation: number;
  /** Twice the variance. */
  readonly breadth: number;
}

/** @param ratio the number whose logarithm sets the reach; @param widening what the reach is divided by to widen the curve */
function sideOf(variance: number, ratio: number, widening: number): Side {
  const reach = round(Math.max(1, Math.sqrt(variance * log(ratio)) || 1));
  const deviation = Math.sqrt(variance) * (1 + reach / widening);
  return { reach, deviation, breadth: 2 * (deviation * deviation) };
}

/** The hat is for the chance whose mean is a whole number. The rest of the chance is then tried on the failures. */
class LargeBinomial implements Counts {
  private readonly mode: number;
  private readonly right: Side;
  private readonly left: Side;
  private readonly logLift: number;
  private readonly logOdds: number;
  private readonly logAtMode: number;
  /** The running areas: the right half, the left half, the right tail and the left tail. */
  private readonly areas: readonly number[];
  private readonly rest: SmallBinomial;

  constructor(
    private readonly trials: number,
    chance: number,
  ) {
    const mode = Math.floor(trials * chance);
    const success = mode / trials;
    const failure = 1 - success;
    const right = sideOf(mode * failure, (32 * mode) / (81 * QUARTER_PI * failure), 4 * mode);
    const left = sideOf(
      mode * failure,
      (32 * trials * failure) / (QUARTER_PI * success),
      4 * trials * failure,
    );
    const fall = ({ reach, breadth }: Side): number => exp((-reach * reach) / breadth);
    this.logLift = (2 * right.reach) / mode;
    const half = exp(this.logLift) * right.deviation * HALF_NORMAL_AREA;
    const halves = half + left.deviation * HALF_NORMAL_AREA;
    const body =
      halves + ((exp(right.reach / (trials * failure)) * right.breadth) / right.reach) * fall(right);
    this.areas = [half, halves, body, body + (left.breadth / left.reach) * fall(left)];
    this.mode = mode;
    this.right = right;
    this.left = left;
    this.logOdds = log(success / failure);
    this.logAtMode = logFactorial(mode) + logFactorial(trials - mode);
    this.rest = new SmallBinomial(trials, (chance - success) / failure);
  }

  next(gen: Generator, normals: Normals): number {
    const { trials, mode, areas } = this;
    for (;;) {
      const u = areas[3] * doubleFraction(gen);
      const isRight = u <= areas[0] || (u > areas[1] && u <= areas[2]);
      const { reach, deviation, breadth } = isRight ? this.right : this.left;
      let y: number;
      let logHat: number;
      if (u <= areas[1]) {
        const z = normals.next(gen, DOUBLE);
        y = deviation * Math.abs(z);
        if (y >= reach) continue;
        logHat = -exponential(gen, DOUBLE) - (z * z) / 2 + (isRight ? this.logLift : 0);
      } else {
        y = reach + (breadth * exponential(gen, DOUBLE)) / reach;
        const logTail = isRight ? reach * (1 / (trials - mode) - y / breadth) : (-reach * y) / breadth;
        logHat = -exponential(gen, DOUBLE) + logTail;
      }
      const offset = Math.floor(isRight ? y : -y);
      const count = mode + offset;
      if (count < 0 || count > trials) continue;
      if (
        logHat <=
        this.logAtMode - (logFactorial(count) + logFactorial(trials - count)) + offset * this.logOdds
      )
        return count + this.rest.among(gen, trials - count);
    }
  }
}

/** The successes in so many trials, for a chance of at most 1/2. */
export function binomialCounts(trials: number, chance: number): Counts {
  return trials * chance < 8 ? new SmallBinomial(trials, chance) : new LargeBinomial(trials, chance);
}
