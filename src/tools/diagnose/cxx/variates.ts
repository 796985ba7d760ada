/** C++'s distributions as expressions: their values in turn, and how likely each value is. */
import { toChoice } from '../../../core/checks.js';
import type { Engine, EngineState, Integer, OutputArray, OutputRange } from '../../../core/engine.js';
import { Mt19937 } from '../../../engines/twister.js';
import type { Distribution } from '../../../runtime/std/distribution.js';
import * as distributions from '../../../runtime/std/distributions.js';
import type { Generator } from '../../../runtime/std/generator.js';
import { shows } from '../../dumps/numbers.js';
import { type Expression, evaluate, type Variate } from '../expression.js';

type Drawer = Distribution<number | bigint | boolean>;

/** How many parameters the distributions take, where that is not two. */
const ONE_PARAMETER = /^(bernoulli|poisson|geometric|discrete|exponential|chi_squared|student_t)_/;

/** A new distribution as it was written. @throws RangeError for an unknown name, or parameters that it does not take */
export function distributionOf({ name, parameters, isFloat }: Variate): Drawer {
  const classes: Record<string, unknown> = distributions;
  const Class = classes[toChoice('a distribution', name, Object.keys(classes))] as new (
    ...parts: unknown[]
  ) => Drawer;
  const count = ONE_PARAMETER.test(name) ? 1 : 2;
  const given = name.startsWith('discrete') ? [parameters.flat()] : parameters;
  if (given.length > count)
    throw new RangeError(
      `${name} takes ${count === 1 ? 'one parameter' : 'two parameters'}, got ${given.length}`,
    );
  return new Class(
    ...Array.from({ length: count }, (_, i) => given[i]),
    isFloat ? { type: 'float' } : undefined,
  );
}

/** An engine whose outputs are the values of some distributions in turn. It can only go forward, one value at a time. */
export class Variates implements Engine {
  /** Its values are not those of a `rand()`. */
  readonly randMax: number = Number.POSITIVE_INFINITY;
  readonly range: OutputRange | undefined = undefined;
  /** How many draws the values so far took. */
  draws = 0;
  private turn = 0;
  private readonly counted: Generator;

  /** @param drawers undefined for the engine's own output */
  constructor(
    readonly engine: Engine,
    private readonly drawers: readonly (Drawer | undefined)[],
  ) {
    const { range, gcc } = engine;
    const next = (): number => {
      this.draws++;
      return engine.next();
    };
    const _nextHalves = (halves: Int32Array): void => {
      this.draws++;
      engine._nextHalves?.(halves);
    };
    this.counted = { range, gcc, next, _nextHalves } as Generator;
  }

  next(): number {
    const drawer = this.drawers[this.turn];
    this.turn = (this.turn + 1) % this.drawers.length;
    return drawer === undefined ? this.counted.next() : Number(drawer.draw(this.counted));
  }

  nextDouble(): number {
    return this.next();
  }

  fill<T extends OutputArray>(out: T): T {
    for (let i = 0; i < out.length; i++) out[i] = this.next();
    return out;
  }

  fillDouble(out: Float64Array): Float64Array {
    return this.fill(out);
  }

  jump(stride: Integer): this {
    for (let left = Number(stride); left > 0; left--) this.next();
    return this;
  }

  clone(): this {
    const copy = new Variates(
      this.engine.clone(),
      this.drawers.map((drawer) => drawer?.clone()),
    );
    return Object.assign(copy, { draws: this.draws, turn: this.turn }) as this;
  }

  /** The engine's state. As in C++, a saved normal value is no part of it. */
  toJSON(): EngineState {
    return this.engine.toJSON();
  }
}

/** How many values are sampled, and over how many on either side their density is taken. */
const [SAMPLES, NEIGHBOURS] = [4096, 32];

/** The share of a distribution's values that print as a number, put high rather than low. */
function chancesOf({ steps, type }: Expression, variate: Variate): NonNullable<Expression['chanceOf']> {
  let sample: Float64Array | undefined;
  const [least = 0, most = type.bits > 0 ? 2 ** 31 : 1] = variate.name.startsWith('uniform')
    ? variate.parameters.flat()
    : [];
  const isBounded = steps.length === 0 && /^(uniform|bernoulli)/.test(variate.name);
  return (value, margin) => {
    if (
      (type.bits > 0 && !Number.isInteger(value)) ||
      (isBounded && !(value + margin >= least && value - margin <= most))
    )
      return 0;
    sample ??= new Variates(new Mt19937(), [distributionOf(variate)])
      .fill(new Float64Array(SAMPLES))
      .map((one) => Number(evaluate(steps, one)))
      .sort();
    const place = sample.findLastIndex((one) => one < value);
    const spread =
      sample[Math.min(place + NEIGHBOURS, SAMPLES - 1)] - sample[Math.max(place - NEIGHBOURS, 0)];
    const hits = sample.filter((one) => shows(value, margin, one)).length;
    return Math.min(
      1,
      (hits > 1 ? hits / SAMPLES : 0) + ((4 * NEIGHBOURS) / SAMPLES) * (margin / (spread + 2 * margin)),
    );
  };
}

/** See `Catalog`. */
export function variatesOf(engine: Engine, expressions: readonly Expression[]): [Engine, Expression[]] {
  const start = new Variates(
    engine,
    expressions.map(({ variate }) => variate && distributionOf(variate)),
  );
  return [
    start,
    expressions.map((one) => (one.variate ? { ...one, chanceOf: chancesOf(one, one.variate) } : one)),
  ];
}
