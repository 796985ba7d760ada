/** The distributions that are given by weights. They work in doubles; only boundaries and results have the real type. */
import { checkList } from '../../core/checks.js';
import { doubleFraction } from './canonical.js';
import { Distribution } from './distribution.js';
import { type Generator, radixOf } from './generator.js';
import { type RealOptions, refuse, toFinite } from './reals.js';

function toWeights(weights: ArrayLike<number>): number[] {
  checkList('weights', weights);
  // From the start a list of doubles, so that V8 need not convert it later.
  const list = [0.5];
  list.length = weights.length;
  for (let i = 0; i < list.length; i++) {
    const weight = weights[i];
    list[i] =
      Number.isFinite(weight) && weight >= 0
        ? weight
        : refuse(`weights[${i}]`, 'finite and at least 0', weight);
  }
  return list;
}

function runningSums(terms: readonly number[]): number[] {
  const sums = terms.slice();
  for (let i = 1; i < sums.length; i++) sums[i] += sums[i - 1];
  return sums;
}

function checkTotal(total: number): number {
  return total > 0 && Number.isFinite(total)
    ? total
    : refuse('the sum of the weights', 'positive and finite', total);
}

/** Turns weights into shares of their sum, in place. */
function toShares(weights: number[]): number[] {
  if (weights.length === 0) return weights;
  let sum = 0;
  for (let i = 0; i < weights.length; i++) sum += weights[i];
  checkTotal(sum);
  for (let i = 0; i < weights.length; i++) weights[i] /= sum;
  return weights;
}

/** The first place whose running share reaches `u`. The last share counts as 1, whatever rounding made of it. */
function placeOf(running: readonly number[], u: number): number {
  let first = 0;
  for (let last = running.length - 1; first < last; ) {
    const middle = (first + last) >> 1;
    if (running[middle] < u) first = middle + 1;
    else last = middle;
  }
  return first;
}

/** An index into `weights`, each with a probability in proportion to its weight. */
export class discrete_distribution extends Distribution<number> {
  private readonly shares: readonly number[];
  private readonly running: readonly number[];

  /** With fewer than two weights, the value is 0 and takes no draw. */
  constructor(weights: ArrayLike<number> = []) {
    super();
    this.shares = toShares(toWeights(weights));
    this.running = runningSums(this.shares);
  }

  probabilities(): number[] {
    return this.shares.length === 0 ? [1] : [...this.shares];
  }

  draw(gen: Generator, other?: this): number {
    const running = this.parameters(other).running;
    if (running.length > 1) return placeOf(running, doubleFraction(gen));
    radixOf(gen);
    return 0;
  }
}

/** A density that is given on each interval between two boundaries. */
abstract class Piecewise extends Distribution<number> {
  /** @internal */
  protected readonly bounds: readonly number[];
  /** @internal */
  protected readonly widths: readonly number[];
  /** @internal */
  protected readonly weights: readonly number[];
  /** @internal The density at the start of each interval. */
  protected heights: readonly number[] = [];
  /** @internal The probability up to the end of each interval. */
  protected running: readonly number[] = [];

  /** @internal With fewer than two boundaries, the density is uniform from 0 to 1. */
  protected constructor(
    boundaries: ArrayLike<number>,
    weights: ArrayLike<number>,
    each: 'interval' | 'boundary',
    options?: RealOptions,
  ) {
    super(options);
    checkList('boundaries', boundaries);
    const given = Array.from(boundaries, (bound, i) => toFinite(`boundaries[${i}]`, bound, this.real));
    const fewer = each === 'interval' ? 1 : 0;
    const listed = toWeights(weights);
    const needed = Math.max(0, given.length - fewer);
    if (listed.length !== needed)
      throw new RangeError(
        `weights must hold one number for each ${each}, which is ${needed}, got ${listed.length}`,
      );
    this.bounds = given.length < 2 ? [0, 1] : given;
    this.weights = given.length < 2 ? [1, 1].slice(fewer) : listed;
    this.widths = this.bounds.slice(1).map((bound, i) => this.real.round(bound - this.bounds[i]));
    const flat = this.widths.findIndex((width) => width <= 0);
    if (flat >= 0) refuse(`boundaries[${flat + 1}]`, 'above the boundary before it', given[flat + 1]);
  }

  intervals(): number[] {
    return [...this.bounds];
  }

  densities(): number[] {
    return [...this.heights];
  }

  /** @internal How far into interval `i` one must go to cover `area`. */
  protected abstract step(i: number, area: number): number;

  draw(gen: Generator, other?: this): number {
    const from = this.parameters(other);
    const u = doubleFraction(gen);
    const i = placeOf(from.running, u);
    return this.real.round(from.bounds[i] + from.step(i, i === 0 ? u : u - from.running[i - 1]));
  }
}

/** Reals whose density is constant between two boundaries. Each interval has one weight. */
export class piecewise_constant_distribution extends Piecewise {
  constructor(boundaries: ArrayLike<number> = [], weights: ArrayLike<number> = [], options?: RealOptions) {
    super(boundaries, weights, 'interval', options);
    const shares = toShares([...this.weights]);
    this.running = runningSums(shares);
    this.heights = shares.map((share, i) => share / this.widths[i]);
  }

  /** @internal */
  protected step(i: number, area: number): number {
    return area / this.heights[i];
  }
}

/** Reals whose density runs in a straight line between two boundaries. Each boundary has one weight. */
export class piecewise_linear_distribution extends Piecewise {
  private readonly halfSlopes: readonly number[];

  constructor(boundaries: ArrayLike<number> = [], weights: ArrayLike<number> = [], options?: RealOptions) {
    super(boundaries, weights, 'boundary', options);
    const { weights: given, widths } = this;
    const areas = runningSums(widths.map((width, i) => 0.5 * (given[i + 1] + given[i]) * width));
    const total = checkTotal(areas[areas.length - 1]);
    this.running = areas.map((area) => area / total);
    this.heights = given.map((weight) => weight / total);
    this.halfSlopes = widths.map((width, i) => 0.5 * ((given[i + 1] - given[i]) / width / total));
  }

  /** @internal The step s solves half s^2 + height s = area. */
  protected step(i: number, area: number): number {
    const height = this.heights[i];
    const half = this.halfSlopes[i];
    return half === 0
      ? area / height
      : (0.5 * (Math.sqrt(height * height + 4 * half * area) - height)) / half;
  }
}
