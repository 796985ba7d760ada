/** Seeded questions for the C++ files of driver/, each of which says what the words of its own mean. */
import { type Chooser, chooser, listOf } from './choose.js';
import type { Word } from './words.js';

/** Numbers that may need 64 bits. */
export type Numbers = readonly (number | bigint)[];

/** What is drawn. */
export type Drawing = readonly [kind: string, type: string, count: number, own: Numbers, others: Numbers];

/** A question for random.cc. */
export type RandomQuestion = readonly [engine: string, how: string, seeds: Numbers, ...Drawing];

/** One for order.cc. */
export type OrderQuestion = readonly [
  algorithm: string,
  comparator: string,
  first: number,
  place: number,
  last: number,
  keys: readonly number[],
];

/** For each distribution, parameters from each of its branches. */
function parameterMakers({ whole, between, pick, big }: Chooser): Record<string, () => Numbers> {
  const place = () => pick(0, 1, between(-100, 100));
  const size = () => pick(1, 2, between(0.01, 1), between(1, 3), between(3, 300));
  const chance = () => pick(0.5, between(0, 1), between(0, 1), between(0, 0.01));
  const span = (low: number, count: number) => [low, low + count];
  const longSpan = (low: bigint, count: bigint) => [low, low + count];
  const weights = (count: number) => listOf(count, (i) => (i === 0 ? size() : pick(0, 1, size(), size())));
  const bounds = (count: number) =>
    count === 2 && pick(0, 1) ? [0, 1] : listOf(count, (i) => i - 2 + between(0, 0.9));
  const piecewise = (fewer: number, count: number) => [...bounds(count), ...weights(count - fewer)];
  return {
    uniform_int: () =>
      span(
        whole(-5, 0),
        pick(0, 1, 5, whole(0, 999), 32767, 32768, whole(0, 2 ** 31 - 1), 2 ** 31 - 3, 2 ** 31 - 2),
      ),
    uniform_long: () =>
      pick(
        span(-7, pick(2 ** 32 - 2, 2 ** 32 - 1, 2 ** 32, 3e9, Number(big(whole(31, 53))))),
        [-Number.MAX_SAFE_INTEGER, Number(big(53))],
        longSpan(-(2n ** 63n), pick(5n, big(64), 2n ** 64n - 1n)),
      ),
    uniform_unsigned: () => longSpan(0n, pick(big(whole(1, 64)), 2n ** 63n, 2n ** 64n - 1n)),
    bernoulli: () => [pick(0, 1, chance(), chance())],
    geometric: () => [pick(chance(), chance(), 1e-9)],
    poisson: () => [
      pick(size(), between(0, 12), 12, between(12, 40), between(40, 1e4), between(1e6, 2.1e9), 2 ** 31 - 2),
    ],
    binomial: () => [
      pick(0, 1, whole(2, 20), whole(16, 100), whole(100, 1e5), 2 ** 26 - 1, whole(2 ** 26, 2 ** 31 - 1)),
      pick(0, 1, chance(), chance(), chance(), chance()),
    ],
    negative_binomial: () => [
      pick(1, whole(1, 9), whole(10, 999)),
      pick(1, between(0.01, 1), between(0.01, 1)),
    ],
    discrete: () => weights(whole(1, 12)),
    cauchy: () => [place(), size()],
    uniform_real: () => span(place(), pick(0, size(), size())),
    exponential: () => [size()],
    weibull: () => [size(), size()],
    extreme_value: () => [place(), size()],
    normal: () => [place(), size()],
    lognormal: () => [place() / 10, size()],
    gamma: () => [size(), size()],
    chi_squared: () => [size()],
    fisher_f: () => [size(), size()],
    student_t: () => [size()],
    piecewise_constant: () => piecewise(1, whole(1, 7)),
    piecewise_linear: () => piecewise(0, whole(1, 7)),
    canonical: () => [],
  };
}

/** The distributions. */
export const KINDS: readonly string[] = Object.keys(parameterMakers(chooser(0)));
const REAL_KINDS = KINDS.slice(KINDS.indexOf('cauchy'));

/** The engines. */
export const CXX_ENGINES = ['mt19937', 'mt19937_64', 'minstd_rand', 'default_random_engine'] as const;

/** Twister values whose outputs are all ones, so that a fraction rounds to 1. */
const ALL_ONES: Readonly<Record<string, bigint>> = { mt19937: 0x12dd9bb3n, mt19937_64: 0x3a9803feaa40155n };

/** Each distribution on each engine in each type, `rounds` times. The first round has the default parameters. */
export function distributionQuestions(
  seed: number,
  rounds: number,
  count: number,
  kinds = KINDS,
  floatKinds = REAL_KINDS,
): RandomQuestion[] {
  const choose = chooser(seed);
  const makers = parameterMakers(choose);
  return kinds.flatMap((kind) =>
    [...CXX_ENGINES, 'windows'].flatMap((engine) =>
      (floatKinds.includes(kind) ? ['double', 'float'] : ['double']).flatMap((type) =>
        listOf(rounds, (round): RandomQuestion => {
          const own = round === 0 && !/long|unsigned/.test(kind) ? [] : makers[kind]();
          const others = round % 2 === 0 ? [] : makers[kind]();
          // The C++ side draws the largest binomials from an object of another type.
          const fitting = kind === 'binomial' && others[0] >= 2 ** 26 ? [] : others;
          return [engine, 'seed', [choose.whole(0, 1e9)], kind, type, count, own, fitting];
        }),
      ),
    ),
  );
}

/** Seeding, discard, state text, shuffle and sample. */
export function engineQuestions(seed: number, rounds: number): RandomQuestion[] {
  const { whole, pick, big } = chooser(seed);
  const stateOf = (engine: string): Numbers => {
    if (!(engine in ALL_ONES)) return [whole(1, 2 ** 31 - 2)];
    const length = engine === 'mt19937' ? 624 : 312;
    const value = () => pick(ALL_ONES[engine], 0n, big(19968 / length), big(19968 / length));
    return [...listOf(length, value), pick(0, 1, whole(0, length), length)];
  };
  return CXX_ENGINES.flatMap((engine) =>
    listOf(rounds, (): RandomQuestion[] => {
      const start = (): [string, string, Numbers] => [
        engine,
        ...pick<[string, Numbers][]>(
          ['default', []],
          ['seed', [pick(0, -1, 2 ** 31 - 1, 2 ** 32, whole(-1e9, 1e9), big(64))]],
          ['sequence', listOf(pick(0, 1, 4, 5, 700), () => pick(whole(-9, 9), big(40)))],
          ['text', stateOf(engine)],
        ),
      ];
      const length = pick(0, 1, 2, 3, whole(4, 60), whole(4, 60), 46340, 46341, 65535, 65536);
      return [
        [
          ...start(),
          'discard',
          'double',
          pick(0, 1, 311, 312, 624, 625, whole(0, 1e5), whole(1e7, 2e7)),
          [],
          [],
        ],
        [...start(), 'shuffle', 'double', length, [pick(0, 0, whole(0, length))], []],
        [...start(), 'sample', 'double', length, [pick(0, 1, length, length + 1, whole(0, length))], []],
        [engine, 'text', stateOf(engine), 'canonical', pick('float', 'double'), 400, [], []],
      ];
    }).flat(),
  );
}

/** Sorts and heaps, also with comparators that are no order. */
export function orderQuestions(seed: number, count: number): OrderQuestion[] {
  const { whole, pick, between } = chooser(seed);
  return listOf(count, () => {
    const algorithm = pick(
      'sort',
      'sort',
      'nth_element',
      'nth_element',
      'partial_sort',
      'stable_sort',
      'heap',
      'queue',
    );
    const length = pick(whole(0, 5), whole(15, 18), whole(0, 100), whole(0, 100), whole(500, 1500));
    const ties = pick(1, 3, 20, 1e6);
    const isOrder = algorithm === 'stable_sort' || whole(0, 2) > 0;
    // Keys that rise and fall exhaust the depth of the splits.
    const key = pick(
      () => whole(0, ties),
      () => whole(0, ties),
      (i: number) => Math.min(i, length - i),
      (i: number) => -i,
      () => (isOrder || whole(0, 9) ? between(0, 1) : Number.NaN),
    );
    const first = pick(0, 0, whole(0, length));
    const last = pick(length, length, whole(first, length));
    return [
      algorithm,
      isOrder ? 'less' : pick('less', 'orEqual', 'coin'),
      first,
      whole(first, last),
      last,
      listOf(length, key),
    ];
  });
}

const MANIPULATORS =
  `endl flush fixed scientific defaultfloat showpoint noshowpoint showpos noshowpos uppercase nouppercase
  boolalpha noboolalpha left right internal hex oct dec`.split(/\s+/);

/** A text that is a number, nearly a number, or a tie between two floats or two doubles. */
export function numberText({ whole, pick, between }: Chooser): string {
  const digits = (most: number) =>
    listOf(whole(0, most), () => pick(0, 9, whole(0, 9), whole(0, 9))).join('');
  const sign = () => pick('', '', '', '-', '+');
  const tie = (bits: number) => {
    const places = whole(0, 70);
    const exact = (2n ** BigInt(bits) + BigInt(2 * whole(0, 999) + 1)) * 5n ** BigInt(places);
    return pick(
      `${exact}e-${places}`,
      `${exact}.${'0'.repeat(pick(3, 900))}1e-${places}`,
      `${exact - 1n}.99999999999e-${places}`,
    );
  };
  return (
    sign() +
    pick(
      () => digits(11),
      () => String(between(0, 1000)),
      () =>
        `${digits(22)}${pick('', '.', '.')}${digits(22)}${pick('', `${pick('e', 'E')}${sign()}${digits(3)}`)}`,
      () => tie(pick(24, 53)),
      () => `${between(1, 10)}e${pick(whole(-326, -305), whole(305, 309), whole(-47, -36), 38)}`,
      () =>
        pick(
          '2147483647',
          '2147483648',
          '2147483649',
          '9223372036854775807',
          '9223372036854775808',
          '18446744073709551615',
          '18446744073709551616',
          '007',
          '0x1A',
          '1e',
          '1e+',
          '.',
          '.e1',
          '1.2.3',
          '1e999',
          '1e99999999999999999999',
          'inf',
          'nan',
          'é€',
          '1,5',
          '-',
        ),
    )()
  );
}

/** For streams.cc: chains of manipulators and values, and texts to read. */
export function streamQuestions(seed: number, count: number): Word[][] {
  const choose = chooser(seed);
  const { whole, pick, between, big } = choose;
  const double = () =>
    pick(1, -1) *
    pick(
      0,
      1,
      1e6,
      0.5,
      999999.5,
      Number.POSITIVE_INFINITY,
      whole(0, 999) / 8,
      Number(`${between(1, 10)}e${pick(whole(-8, 8), whole(-320, 300))}`),
    );
  const manipulator = () => ['manipulator', pick(...MANIPULATORS)];
  const item = (): Word[] =>
    pick(
      manipulator,
      manipulator,
      manipulator,
      () => ['setw', whole(-1, 20)],
      () => ['setprecision', whole(-1, 20)],
      () => ['setfill', { text: pick('0', '*', ' ') }],
      () => ['double', double()],
      () => ['double', pick(double(), double(), Number.NaN)],
      () => ['to_string', double()],
      () => [pick('int', 'unsigned'), pick(0, whole(-99, 99), whole(-(2 ** 31), 2 ** 31 - 1))],
      () => ['long', BigInt.asIntN(64, big(pick(8, 64)))],
      () => ['unsignedLong', big(pick(8, 64))],
      () => ['bool', whole(0, 1)],
      () => ['text', { text: pick('', 'a', '-1', 'naïve €', '😀') }],
    )();
  const text = () =>
    listOf(whole(0, 6), () => numberText(choose) + pick(' ', ' ', '\n', '\r\n', '\t \v', '\n\n', '')).join(
      '',
    );
  const read = () =>
    pick(
      'readInt',
      'readLong',
      'readFloat',
      'readDouble',
      'readDouble',
      'readWord',
      'getline',
      'clear',
      'clear',
    );
  return listOf(count, (i) =>
    i % 2 === 0 ? ['print', ...listOf(30, item).flat()] : ['read', { text: text() }, ...listOf(12, read)],
  );
}
