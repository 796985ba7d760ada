// Seeded questions for the programs in cxx/, and the library's answers to them. It needs nothing of Node.
// A question is a list of words, in which a list stands for its length and its items.
import { seededWords } from './math-inputs.js';

const cell = new DataView(new ArrayBuffer(8));

export class Hash {
  sum = 0;
  add(value) {
    cell.setFloat64(0, Number.isNaN(value) ? Number.MIN_VALUE : value);
    for (const at of [0, 4])
      this.sum = Math.imul((this.sum ^ cell.getInt32(at)) + (this.sum >>> 15), 0x9e3779b1) >>> 0;
    return this;
  }
}

const listOf = (count, make) => Array.from({ length: count }, (_, i) => make(i));

export const inHex = (text) =>
  `x${Array.from(new TextEncoder().encode(text), (byte) => byte.toString(16).padStart(2, '0')).join('')}`;

function wordOf(part) {
  if (Array.isArray(part)) return [part.length, ...part.map(wordOf)].join(' ');
  if (typeof part === 'object') return inHex(part.text);
  return Object.is(part, -0) ? '-0' : String(part);
}

export const lineOf = (question) => question.map(wordOf).join(' ');

export function chooser(seed) {
  const word = seededWords(seed);
  const whole = (low, high) => low + (word() % (high - low + 1));
  const between = (low, high) => low + ((high - low) * word()) / 2 ** 32;
  const pick = (...choices) => choices[word() % choices.length];
  const big = (bits) => BigInt.asUintN(bits, (BigInt(word()) << 32n) | BigInt(word()));
  return { whole, between, pick, big };
}

// For each distribution, parameters from each of its branches.
function parameterMakers({ whole, between, pick, big }) {
  const place = () => pick(0, 1, between(-100, 100));
  const size = () => pick(1, 2, between(0.01, 1), between(1, 3), between(3, 300));
  const chance = () => pick(0.5, between(0, 1), between(0, 1), between(0, 0.01));
  const span = (low, count) => [low, low + count];
  const weights = (count) => listOf(count, (i) => (i === 0 ? size() : pick(0, 1, size(), size())));
  const bounds = (count) =>
    count === 2 && pick(0, 1) ? [0, 1] : listOf(count, (i) => i - 2 + between(0, 0.9));
  const piecewise = (fewer, count) => [...bounds(count), ...weights(count - fewer)];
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
        span(-(2n ** 63n), pick(5n, big(64), 2n ** 64n - 1n)),
      ),
    uniform_unsigned: () => span(0n, pick(big(whole(1, 64)), 2n ** 63n, 2n ** 64n - 1n)),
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

export const KINDS = Object.keys(parameterMakers({}));
export const REAL_KINDS = KINDS.slice(KINDS.indexOf('uniform_real'));
export const CXX_ENGINES = ['mt19937', 'mt19937_64', 'minstd_rand', 'default_random_engine'];

// Twister values whose outputs are all ones, so that a fraction rounds to 1.
const ALL_ONES = { mt19937: 0x12dd9bb3n, mt19937_64: 0x3a9803feaa40155n };

// Each distribution on each engine in each type, `rounds` times. The first round has the default parameters.
export function distributionQuestions(seed, rounds, count, kinds = KINDS) {
  const choose = chooser(seed);
  const makers = parameterMakers(choose);
  return kinds.flatMap((kind) =>
    [...CXX_ENGINES, 'windows'].flatMap((engine) =>
      (REAL_KINDS.includes(kind) ? ['double', 'float'] : ['double']).flatMap((type) =>
        listOf(rounds, (round) => {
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

// Seeding, discard, state text, shuffle and sample.
export function engineQuestions(seed, rounds) {
  const { whole, pick, big } = chooser(seed);
  const stateOf = (engine) => {
    if (!(engine in ALL_ONES)) return [whole(1, 2 ** 31 - 2)];
    const length = engine === 'mt19937' ? 624 : 312;
    const value = () => pick(ALL_ONES[engine], 0n, big(19968 / length), big(19968 / length));
    return [...listOf(length, value), pick(0, 1, whole(0, length), length)];
  };
  return CXX_ENGINES.flatMap((engine) =>
    listOf(rounds, () => {
      const start = () => [
        engine,
        ...pick(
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

function distributionOf(std, kind, given, type) {
  const Class = std[`${kind.replace(/long|unsigned/, 'int')}_distribution`];
  const half = kind === 'piecewise_constant' ? (given.length + 1) >> 1 : given.length >> 1;
  const lists = kind === 'discrete' ? [given] : [given.slice(0, half), given.slice(half)];
  const arity = /exponential|chi_squared|student_t/.test(kind) ? 1 : 2;
  const parameters = /discrete|piecewise/.test(kind) ? lists : listOf(arity, (i) => given[i]);
  return new Class(...parameters, ...(type === 'float' ? [{ type }] : []));
}

function drawAll(std, gen, hash, [kind, type, count, own, others]) {
  if (kind === 'discard') return gen.discard(count);
  if (kind === 'canonical') return listOf(count, () => hash.add(std.generate_canonical(gen, { type })));
  if (kind === 'shuffle' || kind === 'sample') {
    const items = listOf(count, (i) => i);
    if (kind === 'shuffle') std.shuffle(items, gen, { first: own[0] });
    return (kind === 'shuffle' ? items : std.sample(items, own[0], gen)).map((item) => hash.add(item));
  }
  const distribution = distributionOf(std, kind, own, type);
  if (kind === 'binomial' && own[0] >= 2 ** 26)
    return listOf(Math.min(count, 50), () => hash.add(distribution.draw(gen)));
  const other = others.length === 0 ? undefined : distributionOf(std, kind, others, type);
  for (let i = 0; i < count; i++) {
    if (i % 101 === 50) distribution.reset();
    if (i % 101 === 75) hash.add(Number(distribution.clone().draw(gen)));
    const value = distribution.draw(gen, i % 3 === 2 ? other : undefined);
    hash.add(Number(value));
    if (/long|unsigned/.test(kind)) hash.add(Number(BigInt.asUintN(32, BigInt(value))));
  }
}

export function answerRandom({ std, engines }, [engine, how, seeds, ...rest], gcc = undefined) {
  let gen;
  if (engine === 'windows')
    gen = Object.assign(engines.createEngine(engine, { seed: seeds[0] }), { gcc, toString: () => '' });
  else if (how === 'text') gen = std[engine].fromString(seeds.join(' '), { gcc });
  else gen = new std[engine](how === 'sequence' ? new std.seed_seq(seeds) : seeds[0], { gcc });
  const [values, state] = [new Hash(), new Hash()];
  drawAll(std, gen, values, rest);
  for (const character of String(gen)) state.add(character.charCodeAt(0));
  return `${values.sum} ${gen.draw?.() ?? gen.next()} ${state.sum}`;
}

export function orderQuestions(seed, count) {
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
      (i) => Math.min(i, length - i),
      (i) => -i,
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

export function answerOrder({ std }, [algorithm, comparator, first, place, last, keys]) {
  const items = keys.length % 2 === 0 ? keys.map((_, i) => i) : Int32Array.from(keys, (_, i) => i);
  const [calls, order] = [new Hash(), new Hash()];
  let coin = keys.length;
  const less = (a, b) => {
    if (algorithm !== 'stable_sort') calls.add(a).add(b);
    coin = Math.imul(coin, 69069) + 1;
    if (comparator === 'coin') return coin >>> 30 === 0;
    return comparator === 'orEqual' ? keys[a] <= keys[b] : keys[a] < keys[b];
  };
  try {
    if (algorithm === 'heap') {
      std.make_heap(items, less, { first, last: place });
      for (let end = place; end < last; ) std.push_heap(items, less, { first, last: ++end });
      for (let end = last; end > place; end--) std.pop_heap(items, less, { first, last: end });
      std.sort_heap(items, less, { first, last: place });
    } else if (algorithm === 'queue') {
      const queue = new std.priority_queue(less, items.slice(0, place));
      for (let i = place; i < last; i++) {
        queue.push(i);
        if (i % 3 === 0) order.add(queue.pop());
      }
      for (; !queue.empty(); queue.pop()) order.add(queue.top());
    } else {
      std[algorithm](items, ...(/nth|partial/.test(algorithm) ? [place] : []), less, { first, last });
    }
  } catch (error) {
    if (!error.message.includes('ran off')) throw error;
    return items.every((item, i) => item === i) ? 'ran off' : 'ran off, and moved items';
  }
  for (const item of items) order.add(item);
  return `${order.sum} ${calls.sum}`;
}

const MANIPULATORS =
  `endl flush fixed scientific defaultfloat showpoint noshowpoint showpos noshowpos uppercase nouppercase
  boolalpha noboolalpha left right internal hex oct dec`.split(/\s+/);

// Texts that are numbers, nearly numbers, or ties between two floats or two doubles.
export function numberText({ whole, pick, between }) {
  const digits = (most) => listOf(whole(0, most), () => pick(0, 9, whole(0, 9), whole(0, 9))).join('');
  const sign = () => pick('', '', '', '-', '+');
  const tie = (bits) => {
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

export function streamQuestions(seed, count) {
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
  const item = () =>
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

export function answerStreams({ std }, [what, ...rest]) {
  if (what === 'print') {
    const makers = {
      double: Number,
      long: BigInt,
      unsignedLong: std.unsigned,
      bool: Boolean,
      text: String,
      manipulator: (name) => std[name],
    };
    const items = listOf(rest.length / 2, (i) =>
      (makers[rest[2 * i]] ?? std[rest[2 * i]])(rest[2 * i + 1].text ?? rest[2 * i + 1]),
    );
    return inHex(
      new std.ostringstream()
        .print(...items.slice(0, 11))
        .print(...items.slice(11))
        .str(),
    );
  }
  const stream = new std.istringstream(rest[0].text);
  const shown = (value) =>
    typeof value === 'number'
      ? new Hash().add(value).sum
      : typeof value === 'string'
        ? inHex(value)
        : value === undefined
          ? ''
          : value;
  return rest
    .slice(1)
    .map((read) => `${shown(stream[read]())}${stream.eof() ? '$' : ''} `)
    .join('');
}

// std.json holds answers of compilers that are seldom at hand, so a new distribution must not change the questions.
const RECORDED_KINDS = `uniform_int uniform_long uniform_unsigned bernoulli geometric poisson binomial
  negative_binomial discrete cauchy uniform_real exponential weibull extreme_value
  normal lognormal gamma chi_squared fisher_f student_t piecewise_constant
  piecewise_linear canonical`.split(/\s+/);

// The questions whose answers are recorded, by the program that answers them.
export const RECORDED = {
  random: () => [...distributionQuestions(1, 3, 110, RECORDED_KINDS), ...engineQuestions(1, 4)],
  order: () => orderQuestions(1, 150),
  streams: () => streamQuestions(1, 200),
};

export const ANSWERS = { random: answerRandom, order: answerOrder, streams: answerStreams };

// A short hash of an answer, which is what is recorded.
export const digestOf = (answer) =>
  [...answer].reduce((hash, character) => hash.add(character.charCodeAt(0)), new Hash()).sum.toString(36);
