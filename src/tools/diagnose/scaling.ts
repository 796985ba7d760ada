/** Values that are `a + b u` for an unknown a and b, where u is a fraction or a normal value; or the floor of that. */
import { type Numbers, sliceOf } from '../dumps/numbers.js';
import { MAX_WEIGHED, NEGLIGIBLE } from './preimage.js';
import { firstDifference, type Stream, valuesOf } from './stream.js';

/** One way in which programs scale. */
export interface Scaling {
  /** The expression that gives u. */
  readonly unit: string;
  readonly isFloat?: boolean;
  readonly text: (a: number, b: number) => string;
}

/** The least and the greatest value. */
export function boundsOf(values: Float64Array): [number, number] {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/** Values that all lie in a small share of an expression's range are not worth a search. */
export function couldFill({ length }: Float64Array, share: number): boolean {
  return share ** length > 1e-9 || length === 1;
}

/** " + 3", " - 3", or nothing for 0. */
export function signed(c: number): string {
  return c === 0 ? '' : ` ${c < 0 ? '-' : '+'} ${Math.abs(c)}`;
}

/** How many integers are worth weighing, and the chance that they fit some range of n from `least` up, that starts at any c. */
export function integerChance(least: number, available: number): { count: number; chance: number } {
  // Each n has n - least + 1 values of c, and each of those fits with the chance n^-count. The sum is below this bound.
  const count = Math.min(available, MAX_WEIGHED, Math.max(3, Math.ceil(100 / Math.log2(least))));
  return {
    count,
    chance: least ** -count * (1 + least / (count - 1) + least ** 2 / ((count - 1) * (count - 2))),
  };
}

/** How many of the first numbers it takes to tell one of so many seeds, under any scaling, far beyond chance. */
export function tellingLength(numbers: Numbers, seeds: number): number {
  const { length } = numbers.values;
  for (let count = 3; count < Math.min(length, MAX_WEIGHED); count++)
    if ((Line.through(sliceOf(numbers, 0, count))?.chance ?? 1) * seeds < 1e-7) return count;
  return length;
}

/** The numbers from `low` to `high` that people would write, the roundest first. */
function roundNumbers(low: number, high: number, isWhole: boolean): number[] {
  const middle = (low + high) / 2;
  const rounded = Array.from({ length: 16 }, (_, digits) => Number(middle.toPrecision(digits + 1)));
  const count = isWhole ? Math.min(Math.max(0, high - low + 1), 64) : 0;
  const each = Array.from({ length: count }, (_, i) => Math.ceil(low) + i);
  const all = [0, ...rounded.slice(0, 3), 2 * Math.PI, Math.PI, -Math.PI, ...rounded.slice(3), ...each];
  return [...new Set(all)].filter((one) => one >= low && one <= high && (!isWhole || Number.isInteger(one)));
}

/** How long a constant is to write. */
function digitsOf(value: number): number {
  return value !== 0 && value % Math.PI === 0 ? 'M_PI'.length : String(value).length;
}

/** What some values say of the line that they lie on. */
export class Line {
  readonly isWhole: boolean;
  /** How many values are worth weighing, and the chance that unrelated draws would lie on a line with them. */
  readonly depth: number;
  readonly chance: number;
  readonly chanceAValue: number;
  readonly leastSlope: number;
  private readonly values: Float64Array;
  /** How far each value may lie off the line, also if it was worked out in floats. */
  private readonly margins: Float64Array;
  private readonly size: number;

  /** @param reach how many times wider than a fraction's the spread of u may be */
  private constructor(
    private readonly numbers: Numbers,
    reach: number,
  ) {
    const { values, margins } = sliceOf(numbers, 0, MAX_WEIGHED);
    const [lowest, highest] = boundsOf(values);
    this.isWhole = numbers.values.every(Number.isInteger);
    this.size = Math.max(-lowest, highest);
    this.values = values;
    this.margins = margins.map((margin) => margin + this.size * (this.isWhole ? 2 ** -28 : 2 ** -21));
    const width = 2 * boundsOf(this.margins)[1];
    this.leastSlope = this.isWhole ? Math.max(2, highest - lowest + 1) : (highest - lowest - width) / reach;
    this.chanceAValue = this.isWhole ? 1 / this.leastSlope : width / this.leastSlope;
    // Two values are spent on the line, and any two may be those that fix it.
    const count = Math.min(values.length, 2 + Math.ceil(Math.log(NEGLIGIBLE) / Math.log(this.chanceAValue)));
    const odds = this.isWhole
      ? integerChance(this.leastSlope, values.length)
      : { count, chance: count ** 2 * this.chanceAValue ** (count - 2) };
    [this.depth, this.chance] = [odds.count, odds.chance];
  }

  /** Undefined if the values are too few, or too alike, to show a line. */
  static through(numbers: Numbers, reach = 1): Line | undefined {
    const line = numbers.values.length < 3 ? undefined : new Line(numbers, reach);
    return line !== undefined && line.chanceAValue > 0 && line.chanceAValue < 1 ? line : undefined;
  }

  /** Narrows the two slopes at `at` by value `i`, from 1 on, whose u is `gap` above the first's. Says if any are left. */
  narrows(slopes: Float64Array, at: number, i: number, gap: number): boolean {
    const rise = (this.values[i] - this.values[0]) / gap;
    const slack = (this.margins[i] + this.margins[0]) / Math.abs(gap);
    if (i === 1) {
      slopes[at] = this.leastSlope;
      slopes[at + 1] = Number.POSITIVE_INFINITY;
    }
    if (rise - slack > slopes[at]) slopes[at] = rise - slack;
    if (rise + slack < slopes[at + 1]) slopes[at + 1] = rise + slack;
    return slopes[at] <= slopes[at + 1];
  }

  /** The simplest expression of these kinds that gives all the numbers, or else their first. */
  explain(scalings: readonly Scaling[], streamFor: (text: string) => Stream): string | undefined {
    for (const shown of [this.numbers, sliceOf(this.numbers, 0, this.depth)]) {
      const fits = scalings.flatMap((scaling) => this.fit(scaling, shown, streamFor) ?? []);
      if (fits.length > 0) return fits.reduce((a, b) => (b.digits < a.digits ? b : a)).text;
    }
    return undefined;
  }

  private fit(
    { unit, isFloat, text }: Scaling,
    shown: Numbers,
    streamFor: (text: string) => Stream,
  ): { text: string; digits: number } | undefined {
    const { isWhole } = this;
    const { values, margins } = sliceOf(shown, 0, 2 * MAX_WEIGHED);
    const stream = streamFor(unit);
    const units = valuesOf(stream, stream.start, values.length);
    const slack = margins.map(
      (margin) => margin + this.size * (isWhole ? 2 ** -28 : isFloat ? 2 ** -22 : 2 ** -50),
    );
    let [low, high] = [this.leastSlope, Number.MAX_VALUE];
    for (let i = 1; i < values.length && low <= high; i++) {
      for (let j = 0; j < i; j++) {
        const [rise, gap] = [values[i] - values[j], units[i] - units[j]];
        if (gap === 0) continue;
        low = Math.max(low, rise / gap - (slack[i] + slack[j]) / Math.abs(gap));
        high = Math.min(high, rise / gap + (slack[i] + slack[j]) / Math.abs(gap));
      }
    }
    const pairs = roundNumbers(low, high, isWhole).flatMap((b) => {
      const ends = [-1, 1].map((side) =>
        boundsOf(values.map((value, i) => value + side * slack[i] - b * units[i])),
      );
      const starts = isWhole
        ? [values[0] - Math.floor(b * units[0])]
        : roundNumbers(ends[0][1], ends[1][0], false);
      return starts.map((a) => ({
        text: text(a, b),
        digits: isWhole ? +(a !== 0 && a !== 1) : digitsOf(a) + digitsOf(b),
      }));
    });
    return pairs
      .sort((a, b) => a.digits - b.digits)
      .find((pair) => {
        const scaled = streamFor(pair.text);
        return firstDifference(scaled, scaled.start, shown) < 0;
      });
  }
}
