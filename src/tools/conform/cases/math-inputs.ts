/** Seeded inputs for each maths function. They use nothing inexact, so they are the same in every runtime. */
import { seededWords } from './choose.js';

const cell = new DataView(new ArrayBuffer(8));

/** Gives one input of some kind. */
type Kind = () => number;

/** A function's inputs. */
interface Inputs {
  /** The types of its arguments, or which of its two results is meant. */
  readonly shape: string;
  /** Each gives the arguments of a call. They take turns, and the first is the ordinary one. */
  readonly kinds: readonly (() => number[])[];
}

function fromWords(high: number, low: number): number {
  cell.setUint32(0, high);
  cell.setUint32(4, low);
  return cell.getFloat64(0);
}

/** `value`, moved by a number of last places. */
function moved(value: number, places: number, isFloat = false): number {
  if (isFloat) {
    cell.setFloat32(0, value);
    cell.setInt32(0, cell.getInt32(0) + places);
    return cell.getFloat32(0);
  }
  cell.setFloat64(0, value);
  const low = cell.getUint32(4) + places;
  return fromWords(cell.getUint32(0) + Math.floor(low / 4294967296), low);
}

const twoTo = (n: number): number =>
  n < -1022 ? twoTo(n + 100) * twoTo(-100) : fromWords((n + 1023) << 20, 0);

/** The values at which functions have special cases. */
export const SPECIALS: readonly number[] = [
  0,
  1,
  2,
  3,
  0.5,
  1.5,
  2.5,
  0.49999999999999994,
  1024,
  1075,
  2 ** 52 - 0.5,
  2 ** 53,
  2 ** 53 - 1,
  2 ** 64,
  1e22,
  1e300,
  1e-300,
  5e-324,
  2.2250738585072014e-308,
  Number.MAX_VALUE,
  3.4028234663852886e38,
  1e-45,
  Number.POSITIVE_INFINITY,
  Number.NaN,
].flatMap((value) => [value, -value]);

/** Where the functions change method, as their descriptions give it. */
const EXP_EDGES = [
  2 ** -54,
  500,
  512,
  708.3964185322641,
  709.782712893384,
  745.1332191019411,
  928,
  1022,
  1024,
  1074,
  1075,
];
const LOG_EDGES = [
  1, 0.9375, 1.064697265625, 0.9576029777526855, 1.0442743301391602, 0.6875, 1.375, 0.7057290077209473,
  0.69921875, 2.2250738585072014e-308,
];
const ANGLE_EDGES = [
  2 ** -27,
  2 ** -26,
  2 ** -12,
  0.126,
  0.85546875,
  2.4262638092041016,
  105414336,
  1.6762650767948966,
  120,
  1.2589993048095494e-8,
  0.060799986124038696,
  0.7869997024536133,
  25,
  1e8,
  5.319372648326541e255,
];
const ARC_EDGES = [
  2 ** -55,
  2 ** -26,
  1 / 8,
  31 / 32,
  1,
  1 / 16,
  16,
  1.2904777690891933e-8,
  5805361265115136,
];
const GROWTH_EDGES = [
  2 ** -55,
  2 ** -54,
  2 ** -28,
  0.25,
  0.5,
  1,
  22,
  0.3465735912322998,
  38.81622314453125,
  709.782712893384,
  709.7822265625,
  710.4758600739439,
];
const LOG1P_EDGES = [
  2 ** -29,
  0.2928934097290039,
  0.4142136573791504,
  1.4142131805419922 - 1,
  2.8284263610839844 - 1,
  1 - 0.7071065902709961,
  1,
  2 ** 53,
  1 + 2 ** -19,
  3 - 3 * 2 ** -19,
  0.5,
];
const GAMMA_EDGES = [
  2 ** -70,
  0.23163998126983643,
  0.7315998077392578,
  0.9000000953674316,
  1,
  1.2316322326660156,
  1.7316312789916992,
  2,
  8,
  28,
  2 ** 52,
  2 ** 58,
];
const FLOAT_EXP_EDGES = [88.72283172607422, 103.97207641601562, 126 * Math.LN2, 149 * Math.LN2];

function kindsWith(word: () => number): Record<string, Inputs> {
  const unit = () => (word() * 2097152 + (word() >>> 11)) / 9007199254740992;
  const between = (low: number, high: number) => () => low + (high - low) * unit();
  const whole = (low: number, high: number) => low + (word() % (high - low + 1));
  const sign = () => 1 - 2 * (word() & 1);
  const bits = () => fromWords(word(), word());
  const floatBits = () => moved(0, word(), true);
  const octaves = (low: number, high: number) => () => (1 + unit()) * twoTo(whole(low, high));
  const signed = (kind: Kind) => () => sign() * kind();
  const near = (value: number, isFloat = false) =>
    moved(value, whole(-8, 8) * (word() & 1 ? 1 : 1 << whole(0, isFloat ? 12 : 27)), isFloat);
  const edges =
    (list: number[], isFloat = false) =>
    () =>
      sign() * near(list[word() % list.length], isFloat);
  const grid =
    (step: number, count: number, isFloat = false) =>
    () =>
      sign() * near(step * whole(1, count), isFloat);
  const nearOne = () => 1 + sign() * octaves(-53, -4)();
  const short = () => whole(-4096, 4096) / 8;
  const errors = [
    between(-3, 3),
    between(-7, 29),
    signed(octaves(-70, 0)),
    signed(octaves(-1074, -1000)),
    edges([2 ** -56, 2 ** -28, 0.25, 0.84375, 1.25, 2.8571434020996094, 2.8571414947509766, 6, 28]),
  ];
  const one = (shape: string, ...kinds: Kind[]): Inputs => ({
    shape,
    kinds: [...kinds, shape === 'f' ? floatBits : bits].map((kind) => () => [kind()]),
  });
  const both =
    (first: Kind, second = first) =>
    () => [first(), second()];
  const exps = [
    between(-20, 20),
    between(-1100, 1100),
    signed(octaves(-60, 3)),
    edges(EXP_EDGES),
    grid(Math.LN2 / 256, 270000),
    grid(1 / 256, 270000),
  ];
  const logs = [
    between(0, 10),
    between(0.9, 1.1),
    nearOne,
    octaves(-1074, 1023),
    edges(LOG_EDGES),
    grid(1 / 256, 512),
  ];
  const angles = [
    between(-10, 10),
    between(-1, 1),
    between(-1e6, 1e6),
    signed(octaves(-30, 40)),
    edges(ANGLE_EDGES),
    grid(Math.PI / 4, 40),
    grid(Math.PI / 4, 1e8),
    grid(1 / 256, 700),
    () => Math.PI / 2 + whole(-220, 220) / 256,
  ];
  const arcs = [
    between(-1, 1),
    signed(octaves(-60, -1)),
    signed(nearOne),
    edges(ARC_EDGES),
    grid(1 / 512, 512),
  ];
  const growths = [
    between(-3, 3),
    between(-45, 45),
    between(-720, 720),
    signed(octaves(-60, 3)),
    edges(GROWTH_EDGES),
    grid(Math.LN2 / 2, 130),
  ];
  const floatAngles = [
    between(-10, 10),
    between(-200, 200),
    edges(ANGLE_EDGES, true),
    grid(Math.PI / 4, 200, true),
  ];
  const floatArcs = [between(-1, 1), signed(octaves(-35, -1)), edges([2 ** -27, 0.5, 0.975, 1], true)];
  const floatPairs = [both(between(-10, 10)), both(floatBits), both(short), both(signed(octaves(-40, 40)))];
  const wholes = [between(-10, 10), grid(0.5, 20), signed(octaves(40, 60))];
  const ratio = (kind: Kind) => () => {
    const x = signed(octaves(-1040, 1000))();
    return word() & 1 ? [x, x * kind()] : [x * kind(), x];
  };
  const pairs = [
    both(between(-10, 10)),
    both(bits),
    both(short),
    ratio(signed(octaves(-60, 1))),
    ratio(edges([1, 1 / 16, 2 ** -54, 2 ** -56, Math.sqrt(3)])),
    ratio(grid(1 / 512, 512)),
  ];
  // A base with an exponent that takes the power to about 2^octave.
  const reaching = (octave: Kind, precision: number) => () => {
    if (word() & 1) {
      const n = sign() * whole(1, 100);
      return [twoTo(n) * (word() & 1 ? 1 : 1 + unit() / 8), octave() / n];
    }
    const step = sign() * octaves(-precision, -4)();
    return [1 + step, (octave() * Math.LN2) / step];
  };
  const powers = (limit: number, precision: number, any: Kind) => [
    both(between(0, 10), between(-10, 10)),
    reaching(between(-limit, limit), precision),
    both(short),
    both(between(-3, 3), () => whole(-300, 300)),
    both(any),
    both(any, between(-2, 2)),
    both(edges(LOG_EDGES), between(-100, 100)),
  ];
  const cancelling = (kind: Kind) => () => {
    const [a, b] = [kind(), kind()];
    return [a, b, near(-a * b)];
  };
  // Short factors and an addend whose last place is just above theirs make exact ties and near ones.
  const tying = (low: number, high: number) => () => {
    const size = twoTo(whole(low, high));
    const factor = () => 1 + whole(-2, 2) * twoTo(-whole(26, 52));
    return [sign() * factor() * size, factor() * twoTo(-whole(52, 55)), moved(size, whole(-2, 2))];
  };
  const triple = (kind: Kind) => () => [kind(), kind(), kind()];
  return {
    exp: one('d', ...exps),
    exp2: one('d', ...exps),
    expm1: one('d', ...growths),
    log: one('d', ...logs),
    log2: one('d', ...logs),
    log10: one('d', ...logs),
    log1p: one(
      'd',
      between(-1, 3),
      signed(octaves(-60, 60)),
      edges(LOG1P_EDGES),
      () => near(twoTo(whole(-10, 60))) - 1,
    ),
    pow: {
      shape: 'dd',
      kinds: [
        ...powers(1100, 52, bits),
        reaching(edges([1024, 1022, 1074, 1075, 500 / Math.LN2, 512 / Math.LN2]), 52),
      ],
    },
    sin: one('d', ...angles),
    cos: one('d', ...angles),
    sincos0: one('sincos0', ...angles),
    sincos1: one('sincos1', ...angles),
    tan: one('d', ...angles),
    asin: one('d', ...arcs),
    acos: one('d', ...arcs),
    atan: one('d', between(-10, 10), signed(octaves(-60, 60)), () => 1 / grid(1 / 512, 512)(), ...arcs),
    atan2: { shape: 'dd', kinds: pairs },
    sinh: one('d', ...growths),
    cosh: one('d', ...growths),
    tanh: one('d', ...growths),
    lgamma: one(
      'd',
      between(0, 10),
      between(-2, 2),
      between(-60, 60),
      () => whole(1, 1e6),
      signed(octaves(-80, 70)),
      edges(GAMMA_EDGES),
      grid(1 / 4, 200),
    ),
    erf: one('d', ...errors),
    erfc: one('d', ...errors),
    cbrt: one('d', between(-100, 100), octaves(-1074, -1000), short),
    hypot: { shape: 'dd', kinds: pairs },
    tanhf: one(
      'f',
      between(-2, 2),
      between(-23, 23),
      signed(octaves(-40, 5)),
      edges([2 ** -26, 0.1732868, 0.5198604, 1, 22], true),
    ),
    asinh: one(
      'd',
      between(-10, 10),
      signed(octaves(-40, 40)),
      edges([2 ** -28, 2, 2 + 2 ** -19, 2 ** 28 + 256]),
    ),
    acosh: one('d', between(1, 10), nearOne, octaves(0, 40), edges([1, 2, 2 ** 28])),
    atanh: one('d', ...arcs, edges([2 ** -28, 0.5])),
    tgamma: one(
      'd',
      between(0, 20),
      between(-20, 20),
      between(-190, 175),
      signed(octaves(-80, 8)),
      edges([2 ** -54, 0.5, 1.5, 6.5, 12, 171.62, 184, 16 * Math.SQRT2]),
      grid(1 / 4, 100),
      short,
    ),
    atanf: one(
      'f',
      between(-10, 10),
      signed(octaves(-35, 30)),
      edges([2 ** -29, 0.4375, 0.6875, 1.1875, 2.4375, 2 ** 25], true),
    ),
    atan2f: { shape: 'ff', kinds: floatPairs },
    hypotf: { shape: 'ff', kinds: floatPairs },
    asinf: one('f', ...floatArcs),
    acosf: one('f', ...floatArcs),
    tanf: one('f', ...floatAngles, edges([2 ** -13, 0.6743354797363281], true)),
    log2f: one('f', between(0, 100), edges(LOG_EDGES, true)),
    log10f: one('f', between(0, 100), edges(LOG_EDGES, true)),
    exp2f: one(
      'f',
      between(-10, 10),
      between(-160, 160),
      edges([126, 128, 149, 150], true),
      grid(1 / 64, 9000, true),
    ),
    erff: one(
      'f',
      between(-3, 3),
      between(-7, 7),
      edges([2 ** -119, 2 ** -28, 0.84375, 1.25, 2.857142925262451, 6], true),
    ),
    fabsf: one('f', between(-10, 10)),
    lround: one('long', ...wholes, edges([2 ** 63])),
    lrint: one('long', ...wholes, edges([2 ** 63])),
    modf0: one('modf0', ...wholes),
    modf1: one('modf1', ...wholes),
    expf: one('f', between(-20, 20), between(-110, 110), edges(FLOAT_EXP_EDGES, true)),
    logf: one('f', between(0, 10), edges(LOG_EDGES, true)),
    powf: {
      shape: 'ff',
      kinds: [...powers(160, 23, floatBits), reaching(edges([126, 128, 149, 150], true), 23)],
    },
    sinf: one('f', ...floatAngles),
    cosf: one('f', ...floatAngles),
    round: one('d', ...wholes),
    rint: one('d', ...wholes),
    floor: one('d', ...wholes),
    ceil: one('d', ...wholes),
    trunc: one('d', ...wholes),
    fabs: one('d', ...wholes),
    sqrt: one('d', between(0, 10)),
    sqrtf: one('f', between(0, 10)),
    frexp0: one('frexp0', octaves(-1074, 1023)),
    frexp1: one('frexp1', octaves(-1074, 1023)),
    ldexp: {
      shape: 'di',
      kinds: [
        both(between(-10, 10), () => whole(-60, 60)),
        both(bits, () => whole(-2200, 2200)),
        both(short, () => whole(-1090, -1060)),
      ],
    },
    fmod: { shape: 'dd', kinds: pairs },
    fmin: { shape: 'dd', kinds: pairs },
    fmax: { shape: 'dd', kinds: pairs },
    copysign: { shape: 'dd', kinds: pairs },
    fma: {
      shape: 'ddd',
      kinds: [
        triple(between(-10, 10)),
        triple(bits),
        triple(signed(octaves(-60, 60))),
        triple(signed(octaves(-1074, -300))),
        cancelling(between(-10, 10)),
        cancelling(octaves(-560, 520)),
        tying(-10, 10),
        tying(-1060, -960),
        tying(1000, 1023),
      ],
    },
  };
}

/** The inputs of each function. Where it has two results, its name has a 0 or a 1 after it. */
export const CASES: Readonly<Record<string, Inputs>> = kindsWith(() => 0);

/** The calls' arguments, with one array for each. */
export function toColumns(name: string, rows: readonly number[][]): Float64Array[] {
  const columns = rows[0].map((_, argument) => Float64Array.from(rows, (row) => row[argument]));
  // A NaN's sign and payload are not promised, and C's int holds only so much.
  if (name === 'copysign') columns[1] = columns[1].map((y) => (Number.isNaN(y) ? 1 : y));
  // lgamma is not promised between -28 and -2.
  if (name === 'lgamma') columns[0] = columns[0].map((x) => (x > -28 && x < -2 && x % 1 !== 0 ? -x : x));
  if (name === 'ldexp') columns[1] = columns[1].map((y) => Math.max(-1e9, Math.min(y || 0, 1e9)));
  return columns.map((column) => column.map((value) => (Number.isNaN(value) ? Number.NaN : value)));
}

/** Inputs of each of the first kinds, in turn. */
export function seededInputs(
  name: string,
  count: number,
  seed: number,
  kindCount = Number.POSITIVE_INFINITY,
): Float64Array[] {
  const kinds = kindsWith(seededWords(seed))[name].kinds.slice(0, kindCount);
  return toColumns(
    name,
    Array.from({ length: count }, (_, i) => kinds[i % kinds.length]()),
  );
}

/** Every combination of the special values. */
export function specialInputs(name: string): Float64Array[] {
  let rows: number[][] = [[]];
  for (const _ of CASES[name].kinds[0]())
    rows = rows.flatMap((row) => SPECIALS.map((value) => [...row, value]));
  return toColumns(name, rows);
}
