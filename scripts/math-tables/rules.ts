/** The tables of `glibc-random/math`, from their rules and the points that follow no rule. */
import { createHash } from 'node:crypto';
import {
  asin,
  atan,
  cos,
  double,
  exp,
  log,
  ONE,
  onGrid,
  over,
  type Real,
  real,
  sin,
  sqrt,
  times,
} from './fixed-point.js';
import { minimax, type Polynomial } from './minimax.js';
import POINTS from './points.json' with { type: 'json' };

/** A table, and what its rows hold. */
export interface Table {
  readonly about: string;
  readonly rows: number[][];
}

const LN2 = log(2n * ONE);

function fromHex(text: string): number {
  const [, sign, whole, fraction = '', exponent] = /^(-?)0x(\w)(?:\.(\w+))?p(.+)$/.exec(text) as string[];
  return Number(`${sign}1`) * Number(`0x${whole}${fraction}`) * 2 ** (Number(exponent) - 4 * fraction.length);
}

function cells<T>(first: number, last: number, row: (cell: number) => T): T[] {
  return Array.from({ length: last - first + 1 }, (_, i) => row(first + i));
}

/** `head`, and the double nearest to what it lacks of `value`. */
function withTail(value: Real, head = double(value)): number[] {
  return [head, double(value - real(head))];
}

function checked(name: keyof typeof POINTS.sha256, rows: number[][]): number[][] {
  const values = rows.flat();
  const bytes = Buffer.alloc(8 * values.length);
  for (const [i, value] of values.entries()) bytes.writeDoubleLE(value, 8 * i);
  const digest = createHash('sha256').update(bytes).digest('hex');
  if (digest !== POINTS.sha256[name]) throw new Error(`the ${name} table has the wrong digest, ${digest}`);
  return rows;
}

function powerOfTwoRow(cell: number): number[] {
  const power = exp((LN2 * BigInt(cell)) / 128n);
  return [double(power), double(over(power, real(double(power))) - ONE)];
}

/** Each point, and minus its logarithm in each of these units. */
function logRows(points: string[], ...units: Real[]): number[][] {
  return points
    .map(fromHex)
    .map((point) => [point, ...units.map((unit) => double(over(-log(real(point)), unit)))]);
}

function powRow(cell: number): number[] {
  // Cells are evenly spaced in the bits of a double, so they are half as wide below 1.
  const place = 2 * fromHex('0x1.69555p-1') - 2 + (cell + 0.5) / 128;
  const centre = place < 0 ? 1 + place / 2 : 1 + place;
  const point = double(onGrid(over(ONE, real(centre)), centre < 1 ? 128n : 256n));
  const logarithm = -log(real(point));
  return [point, ...withTail(logarithm, double(onGrid(logarithm, 1n << 43n)))];
}

function sineRow(node: number): number[] {
  const size = Math.abs(node);
  const pair = (value: Real, listed: Record<string, string>): number[] =>
    size in listed ? [double(value), fromHex(listed[size])] : withTail(value);
  const sine = pair(sin(real(size / 128)), POINTS.sinLow).map((part) => (node < 0 ? -part : part));
  return [...sine, ...pair(cos(real(size / 128)), POINTS.cosLow), -sine[0], -sine[1]];
}

/** The first `bits` bits of 2 / pi, as an integer. */
function twoOverPi(bits: number): bigint {
  const one = 1n << BigInt(bits + 64);
  return (one << BigInt(bits)) / (2n * atan(one, one));
}

const TAYLOR_TERMS = 40;

/** The polynomials are found in the variable 512 d, for the distance d from the node. */
const STRETCH = 9n;

/** A Taylor series, from its first two terms and the rule that gives term j + 2 from the two before. */
function taylor(terms: Real[], next: (j: bigint, older: Real, newer: Real) => Real): Polynomial {
  for (let j = 0; terms.length < TAYLOR_TERMS; j++) terms.push(next(BigInt(j), terms[j], terms[j + 1]));
  return terms.map((term, j) => term >> (STRETCH * BigInt(j)));
}

function unstretched(polynomial: Polynomial): Polynomial {
  return polynomial.map((term, j) => term << (STRETCH * BigInt(j)));
}

/** Rounds the coefficients, and moves the listed ones by their number of last places. */
function rounded(terms: Polynomial, offsets: Record<string, Record<string, number>>, cell: number): number[] {
  const values = Float64Array.from(terms, double);
  const bits = new BigInt64Array(values.buffer);
  for (const [j, places] of Object.entries(offsets[cell] ?? {})) {
    bits[Number(j)] += BigInt(places * Math.sign(values[Number(j)]));
  }
  return [...values];
}

function asinRow(cell: number): number[] {
  const x = real((2 * cell + 1) / 512);
  const rest = ONE - times(x, x);
  const target = taylor([asin(x), over(ONE, sqrt(rest))], (j, older, newer) =>
    over((j + 1n) * (2n * j + 1n) * times(x, newer) + j * j * older, (j + 1n) * (j + 2n) * rest),
  );
  const degree = 6 + [128, 192, 236, 244].filter((first) => cell >= first).length;
  const terms = unstretched(minimax(target, [ONE], degree, [-ONE, ONE]));
  const head = onGrid(terms[0], 1n << 51n);
  return [double(head), ...rounded(terms.with(0, terms[0] - head), POINTS.asinOffsets, cell)];
}

function atanRow(node: number, cell: number): number[] {
  const x = real(node);
  const sum = ONE + times(x, x);
  const target = taylor([atan(x), over(ONE, sum)], (j, older, newer) =>
    over(-2n * (j + 1n) * times(x, newer) - j * older, (j + 2n) * sum),
  );
  const ends = [-1, 1].map((side) => {
    const end = real(Math.min(1, Math.max(1 / 16, (2 * cell + side) / 512)));
    return (onGrid(end, 10n ** 7n) + (BigInt(side) * ONE) / 10n ** 5n - x) << STRETCH;
  });
  return rounded(unstretched(minimax(target, target, 5, ends)), POINTS.atanOffsets, cell);
}

function tanRow(node: number): number[] {
  const [sine, cosine] = [sin(real(node)), cos(real(node))];
  return [double(over(sine, cosine)), double(over(cosine, sine))];
}

function rootRow(cell: number): number[] {
  const centre = cell < 64 ? (64.5 + cell) / 128 : (0.5 + cell) / 64;
  return [double(onGrid(over(ONE, sqrt(real(centre))), 10n ** 14n))];
}

/** Rows that start with their node. The digest covers the rest. */
function nodeRows(name: 'atan' | 'tan', row: (node: number, cell: number) => number[]): number[][] {
  const nodes = POINTS[`${name}Nodes`].map(fromHex);
  return checked(
    name,
    nodes.map((node, i) => row(node, 16 + i)),
  ).map((rest, i) => [nodes[i], ...rest]);
}

/** Every table, by name. @throws Error if one has the wrong digest */
export function computeTables(): Record<string, Table> {
  const longFraction = twoOverPi(24 * 47);
  return {
    EXP_TABLE: {
      about: 'For j from 0 to 127: 2^(j / 128), and its relative rounding error.',
      rows: cells(0, 127, powerOfTwoRow),
    },
    LOG_TABLE: {
      about: 'For each of 128 cells: a point near the reciprocal of its centre, and minus the log of that.',
      rows: logRows(POINTS.log, ONE),
    },
    LOG2_TABLE: {
      about: 'For each of 64 cells: a point near the reciprocal of its centre, and minus the log2 of that.',
      rows: logRows(POINTS.log2, LN2),
    },
    FLOAT_LOG_TABLE: {
      about:
        'For each of 16 cells: a point near the reciprocal of its centre, minus its log, and minus its log2.',
      rows: logRows(POINTS.float, ONE, LN2),
    },
    POW_TABLE: {
      about: 'For each of 128 cells: a point of at most 8 bits, and minus its log as a head and a tail.',
      rows: cells(0, 127, powRow),
    },
    SINE_TABLE: {
      about: 'For k from -109 to 109: sin, cos and -sin of k / 128, each as a head and a tail.',
      rows: cells(-109, 109, sineRow),
    },
    TWO_OVER_PI_DIGITS: {
      about: 'The digits of 2 / pi in base 2^24.',
      rows: [cells(0, 46, (j) => Number(BigInt.asUintN(24, longFraction >> BigInt(24 * (46 - j)))))],
    },
    TWO_OVER_PI_WINDOWS: {
      about:
        'For g from 0 to 15: the lowest six digits, in base 2^16 and lowest first, of 2^(8 g + 72) 2 / pi.',
      rows: cells(0, 15, (g) => twoOverPi(8 * g + 72)).map((window) =>
        cells(0, 5, (digit) => Number(BigInt.asUintN(16, window >> BigInt(16 * digit)))),
      ),
    },
    ASIN_TABLE: {
      about:
        'For the cells 32 to 247, each 1 / 256 wide: a degree, the head of asin, and 11 coefficients of the rest.',
      rows: checked('asin', cells(32, 247, asinRow)).map((row) => [
        row.length - 2,
        ...cells(0, 11, (j) => row[j] ?? 0),
      ]),
    },
    ROOT_TABLE: {
      about: 'Reciprocal square roots, for 64 cells from 1/2 to 1 and 64 from 1 to 2.',
      rows: checked('seed', cells(0, 127, rootRow)),
    },
    ATAN_TABLE: {
      about: 'For k from 16 to 256: a node near k / 256, and six coefficients of atan about it.',
      rows: nodeRows('atan', atanRow),
    },
    TAN_TABLE: {
      about: 'For k from 16 to 201: a node near k / 256, its tangent and its cotangent.',
      rows: nodeRows('tan', tanRow),
    },
  };
}
