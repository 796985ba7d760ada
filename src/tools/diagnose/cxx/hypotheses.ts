/** The ways in which one of C++'s engines may have made some values. Each seed is tried on its first outputs. */
import type { Engine, OutputRange } from '../../../core/engine.js';
import type { Generator } from '../../../runtime/std/generator.js';
import { type Numbers, sliceOf } from '../../dumps/numbers.js';
import { evaluate } from '../expression.js';
import { type Catalog, type Family, isCxx, seeded } from '../families.js';
import type { Hypothesis } from '../hypotheses.js';
import { chanceOf, isShown, preimagesOf } from '../preimage.js';
import { boundsOf, couldFill, Line, type Scaling } from '../scaling.js';
import { trySeed } from '../seed-search.js';
import { firstDifference, streamOn } from '../stream.js';
import { EARLY, LANES } from './twister.js';
import { distributionOf } from './variates.js';

/** Writes the first outputs of some seeds, as `earlyOutputs` does. */
export type EarlyOutputs = (first: number, out: Uint32Array) => void;

/** The outputs of one seed after another. Beyond the early ones it asks a real engine. */
class Outputs implements Generator {
  readonly range: OutputRange;
  private readonly early = new Uint32Array(LANES * EARLY);
  private first = Number.NEGATIVE_INFINITY;
  private seed = 0;
  private skip = 0;
  private at = 0;
  private end = 0;
  private late: Engine | undefined;

  constructor(
    private readonly family: Family,
    private readonly fill: EarlyOutputs,
  ) {
    this.range = seeded(family, 1).range as OutputRange;
  }

  load(seed: number, skip: number): void {
    if (seed < this.first || seed >= this.first + LANES) {
      this.first = seed;
      this.fill(seed, this.early);
    }
    this.seed = seed;
    this.skip = skip;
    this.end = (seed - this.first + 1) * EARLY;
    this.restart();
  }

  restart(): void {
    this.at = this.end - EARLY + Math.min(this.skip, EARLY);
    this.late = undefined;
  }

  next(): number {
    if (this.at < this.end) return this.early[this.at++];
    this.late ??= seeded(this.family, this.seed).jump(Math.max(this.skip, EARLY));
    return this.late.next();
  }

  /** Nearly what `generate_canonical` gives, from two outputs for a double or one for a float. */
  fraction(isFloat: boolean): number {
    const { min, count } = this.range;
    const low = (this.next() - min) / count;
    return isFloat ? low : (this.next() - min + low) / count;
  }
}

/** Whether the values lie on a line over a seed's fractions, or over its normal values by the polar method. */
function liesOn(
  line: Line,
  outputs: Outputs,
  slopes: Float64Array,
  isFloat: boolean,
  isNormal: boolean,
): boolean {
  outputs.restart();
  for (let i = 0, first = 0, saved = 0; i < line.depth; i++) {
    let unit = isNormal ? saved : outputs.fraction(isFloat);
    for (let square = 2; isNormal && i % 2 === 0 && square > 1; ) {
      const x = 2 * outputs.fraction(isFloat) - 1;
      const y = 2 * outputs.fraction(isFloat) - 1;
      square = x * x + y * y;
      const factor = square > 1 ? 0 : Math.sqrt((-2 * Math.log(square)) / square);
      unit = y * factor;
      saved = x * factor;
    }
    if (i === 0) first = unit;
    else if (!line.narrows(slopes, 0, i, unit - first)) return false;
  }
  return true;
}

/** No dump is long enough for its normal values to spread over more standard deviations. */
const NORMAL_REACH = 16;

function realScalings(name: string, second: (a: number, b: number) => number): Scaling[] {
  return ['', '<float>'].map((type) => ({
    unit: `${name}${type}(0, 1)`,
    isFloat: type !== '',
    text: (a, b) => `${name}${type}(${a}, ${second(a, b)})`,
  }));
}

/** What to try: the given expression, or else raw values, and `uniform_int`, `uniform_real` and `normal` with any parameters. */
export function cxxHypotheses(
  catalog: Catalog,
  family: Family,
  early: EarlyOutputs,
  numbers: Numbers,
  as: string | undefined,
): Hypothesis[] {
  const outputs = new Outputs(family, early);
  const { min, count } = outputs.range;
  const hypothesis = (
    chance: number,
    chanceAValue: number,
    mayFit: () => boolean,
    explain: Hypothesis['explain'],
  ): Hypothesis[] => {
    const search: Hypothesis['search'] = (first, end, skip) => {
      for (let seed = first; seed < end; seed++) {
        outputs.load(seed, skip);
        const fit = mayFit() ? trySeed({ family, explain }, seed, skip) : undefined;
        if (fit !== undefined) return fit;
      }
      return undefined;
    };
    return chance > 0 ? [{ family, chance, chanceAValue, streams: [], isRare: true, explain, search }] : [];
  };
  const streamFor = (engine: Engine) => (text: string) => streamOn(catalog, engine.clone(), text, family);
  const fixed = (text: string): Hypothesis[] => {
    const { expressions } = streamFor(seeded(family, 1))(text);
    const preimages = preimagesOf({ expressions }, numbers);
    const drawers = expressions.map(({ variate }) => variate && distributionOf(variate));
    const mayFit = (): boolean => {
      for (let i = 0; i < preimages.length; i++) {
        const turn = i % drawers.length;
        if (i === turn) drawers[turn]?.reset();
        const draw = Number(drawers[turn]?.draw(outputs) ?? outputs.next());
        if (!isShown(numbers, i, evaluate(expressions[turn].steps, draw))) return false;
      }
      return true;
    };
    const explain = (engine: Engine): string | undefined => {
      const stream = streamFor(engine)(text);
      return firstDifference(stream, stream.start, sliceOf(numbers, 0, preimages.length)) < 0
        ? text
        : undefined;
    };
    if (!expressions.every(({ call }) => isCxx(call)))
      throw new RangeError(`on ${family.engine}, write gen() for the engine's output`);
    return hypothesis(chanceOf(preimages), chanceOf(preimages) ** (1 / preimages.length), mayFit, explain);
  };
  if (as !== undefined) return fixed(as);
  const { values } = numbers;
  const [lowest, highest] = boundsOf(values);
  const raw =
    values.every(Number.isInteger) && lowest >= 0 && couldFill(values, (highest + 1) / count)
      ? fixed('gen()')
      : [];
  const [flat, bell, slopes] = [
    Line.through(numbers),
    Line.through(numbers, NORMAL_REACH),
    new Float64Array(2),
  ];
  if (flat === undefined) return raw;
  if (flat.isWhole) {
    const scaling: Scaling = {
      unit: `(gen() - ${min}) / ${count}.0`,
      text: (a, b) => `uniform_int_distribution(${a}, ${a + b - 1})`,
    };
    const mayFit = (): boolean => liesOn(flat, outputs, slopes, true, false);
    return [
      ...raw,
      ...hypothesis(flat.chance, flat.chanceAValue, mayFit, (engine) =>
        flat.explain([scaling], streamFor(engine)),
      ),
    ];
  }
  const uniform = realScalings('uniform_real_distribution', (a, b) =>
    b === 2 * -a ? -a : a === 0 ? b : Number((a + b).toPrecision(15)),
  );
  const normal = realScalings('normal_distribution', (_a, b) => b);
  const fits = (line: Line | undefined, isNormal: boolean): boolean =>
    line !== undefined &&
    (liesOn(line, outputs, slopes, false, isNormal) || liesOn(line, outputs, slopes, true, isNormal));
  return hypothesis(
    2 * (flat.chance + (bell?.chance ?? 0)),
    (bell ?? flat).chanceAValue,
    () => fits(flat, false) || fits(bell, true),
    (engine) => flat.explain(uniform, streamFor(engine)) ?? bell?.explain(normal, streamFor(engine)),
  );
}
