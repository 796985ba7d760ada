/** The figures of the report. */
import type { Engine } from '../../core/engine.js';
import { independentStream } from '../../engines/independent-stream.js';
import { LaggedFibonacci } from '../../engines/lagged-fibonacci.js';
import { LAGS } from '../../engines/lags.js';
import { extendWords, type LagRule } from '../../kernels/lagged.js';
import { modelOf } from '../../unrank/model.js';
import { sample } from './empirical.js';
import { type Axis, boxes, chart, dots, escapeText } from './svg.js';

function figure(title: string, caption: string, x: Axis, y: Axis, draw: Parameters<typeof chart>[3]): string {
  return `<figure><h3>${escapeText(title)}</h3>${chart(title, x, y, draw)}<figcaption>${escapeText(caption)}</figcaption></figure>`;
}

function unitAxis(label: string): Axis {
  return { label, min: 0, max: 1, ticks: [0, 0.25, 0.5, 0.75, 1] };
}

const POINTS = 3000;

/** Successive pairs whose triple passes `keep`, from a sample in which some POINTS should. */
function pairsWhere(
  engine: Engine,
  share: number,
  keep: (values: Float64Array, i: number) => boolean,
): number[][] {
  const values = sample(engine.clone(), POINTS / share + 2);
  const points: number[][] = [];
  for (let i = 0; i + 2 < values.length && points.length < 2 * POINTS; i++) {
    if (keep(values, i)) points.push([values[i], values[i + 1]]);
  }
  return points;
}

/** Pairs in a thin strip, stretched: at full size even a coarse lattice is too fine to see. */
export function pairsPlot(engine: Engine): string {
  const width = 0.001;
  const points = pairsWhere(engine, width, (values, i) => values[i] < width);
  const x = { label: 'u(n), magnified 1000 times', min: 0, max: width, ticks: [0, width / 2, width] };
  const caption = 'Pairs that start with a small value. Good: an even cloud. Bad: lines.';
  return figure('Successive pairs', caption, x, unitAxis('u(n + 1)'), (place) => dots(place, points));
}

/** A thin slice of the cube, in which planes show as lines. */
export function triplesPlot(engine: Engine): string {
  const points = pairsWhere(engine, 0.01, (values, i) => values[i + 2] < 0.01);
  const caption =
    'The slice of the cube where u(n + 2) is below 0.01. Good: an even cloud. Bad: lines, which are planes cut through.';
  return figure('Successive triples', caption, unitAxis('u(n)'), unitAxis('u(n + 1)'), (place) =>
    dots(place, points),
  );
}

function describeRule({ lags, op }: LagRule): string {
  if (lags.length > 2) return `${op} of ${lags.length} earlier draws`;
  if (op === 'add' || op === 'sub')
    return `(u(n - ${lags[0]}) ${op === 'add' ? '+' : '-'} u(n - ${lags[1]})) mod 1`;
  return `${op === 'mul' ? 'product' : 'xor'} of draws n - ${lags[0]} and n - ${lags[1]}`;
}

/** Each draw against what the earlier draws predict; none unless the generator is lagged. Pairs and triples miss this. */
export function relationPlots(engine: Engine): string[] {
  const model = modelOf(engine);
  if (model?.kind !== 'lagged') return [];
  const { rule, unit } = model;
  const [degree] = rule.lags;
  const words = Int32Array.from(
    engine.clone().fill(new Float64Array(degree + POINTS / 10)),
    (value) => value * unit,
  );
  const points = Array.from(words.slice(degree), (drawn, i) => {
    const n = degree + i;
    extendWords(rule, words, n, n + 1);
    const predicted = words[n];
    words[n] = drawn;
    return [predicted, drawn].map((word) => (word >>> 0) / 2 ** 32);
  });
  const caption = `Unrelated draws would fill the square. The line shows that each follows from earlier ones, up to ${degree} back. A simulation can feel that if one result depends on more than ${degree} successive draws, and the shorter that lag, the more tests fail.`;
  return [
    figure('The lagged relation', caption, unitAxis(describeRule(rule)), unitAxis('u(n)'), (place) =>
      dots(place, points),
    ),
  ];
}

/** The lowest bit of each draw, a row at a time. */
export function lowBitsPlot(engine: Engine): string {
  const side = 64;
  const values = Array.from(engine.clone().fill(new Float64Array(side * side)));
  const ones = values.flatMap((value, n) => {
    const [column, row] = [n % side, Math.floor(n / side)];
    return value % 2 === 1 ? [[column, row, column + 1, row + 1]] : [];
  });
  const axis = (label: string): Axis => ({ label, min: 0, max: side, ticks: [0, 16, 32, 48, 64] });
  const caption = `The lowest bit of the first ${side * side} draws, dark for 1. Good: noise. Bad: stripes, a pattern or one colour.`;
  return figure('Low bits', caption, axis(`n mod ${side}`), axis(`n / ${side}`), (place) =>
    boxes(place, ones),
  );
}

/** One bar for each dimension from 2. */
export function spectralPlot(title: string, caption: string, scores: readonly number[]): string {
  const dimensions = scores.map((_, i) => i + 2);
  const x = { label: 'dimension', min: 1.4, max: scores.length + 1.6, ticks: dimensions };
  return figure(title, caption, x, unitAxis('spectral score (1 is the best possible)'), (place) => {
    const labels = scores.map((score, i) => {
      const [left, top] = place(i + 2, score);
      return `<text x="${left}" y="${Math.max(top - 5, 10)}" text-anchor="middle">${score.toFixed(2)}</text>`;
    });
    const bars = scores.map((score, i) => [i + 1.65, 0, i + 2.35, score]);
    return boxes(place, bars) + labels.join('');
  });
}

/** The start of one generator, with its state numbered by counting and by `independentStream`. */
export function flatSpotPlots(): string[] {
  const lags = LAGS.lag55_24;
  const draws = 2400;
  // Stream 1 by counting: the canonical state with its filler taken out.
  const bare = independentStream({ lags, stream: 1, runUp: false }).toJSON().words as number[];
  const counted = LaggedFibonacci.fromWords(
    { lags },
    bare.map((word, i) => (i === 1 ? word : word & 1)),
  );
  const x = { label: 'draw n', min: 0, max: draws, ticks: [0, 600, 1200, 1800, 2400] };
  const plot = (title: string, caption: string, engine: Engine): string => {
    const points = Array.from(sample(engine, draws), (value, n) => [n, value]);
    return figure(title, caption, x, unitAxis('u(n)'), (place) => dots(place, points));
  };
  return [
    plot(
      'Stream 1, numbered naively',
      'Lags (55, 24), with the stream number as the whole state: the draws start with a flat spot.',
      counted,
    ),
    plot(
      'Stream 1, from independentStream',
      'The same lags and number, properly seeded: even from the first draw.',
      independentStream({ lags, stream: 1 }),
    ),
  ];
}
