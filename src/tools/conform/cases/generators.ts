/** The parts `random`, `state`, `reentrant` and `rand48`. A question is a row of calls, which driver/generators.h makes. */
import { GlibcRandom } from '../../../glibc/glibc-random.js';
import * as rand48 from '../../../glibc/rand48-functions.js';
import { Drand48Data } from '../../../glibc/rand48-state.js';
import {
  initstate_r,
  RandomData,
  rand_r,
  random_r,
  setstate_r,
  srandom_r,
} from '../../../glibc/reentrant.js';
import { LAYOUTS, TYPES, typeForSize } from '../../../glibc/types.js';
import { explainDraws, SEEDS } from '../draws.js';
import { listOf } from './choose.js';
import type { Answered, Case, Part } from './part.js';
import { bitsOf, bytesOf, inHex } from './words.js';

const shortsOf = (value: number): number[] => [0, 1, 2].map((i) => Math.floor(value / 65536 ** i) % 65536);
const joined = ([low, middle, high]: Uint16Array): number => low + 65536 * (middle + 65536 * high);

/** A call, with its results and its C. */
type Step = (...numbers: number[]) => readonly [results: readonly unknown[], inC: string];

function loop(call: string, count: number, skip = 0): string {
  return count + skip === 1 ? `${call};` : `for (int i = ${-skip || 0}; i < ${count}; i++) ${call};`;
}

/** The calls of a new process, or with `_r` their reentrant forms on zeroed structures. The two give the same values. */
function newProcess(): (call: string) => ReturnType<Step> {
  const [data, data48, whole, fraction] = [
    new RandomData(),
    new Drand48Data(),
    new Int32Array(1),
    new Float64Array(1),
  ];
  const builtIn = new Uint8Array(128);
  let [buffer, r] = [builtIn as Uint8Array, ''];
  initstate_r(1, builtIn, builtIn.length, data);
  const c = (name: string, args: unknown[], ...more: string[]): string =>
    `${name}${r}(${[...args, ...(r ? more : [])].join(', ')})`;
  const draws = (draw: () => unknown, count: number, skip = 0): unknown[] =>
    listOf(skip + count, draw).slice(skip);
  const random = (): number => random_r(data, whole) || whole[0];
  const seeding =
    (name: string): Step =>
    (seed) => [srandom_r(seed, data) ? ['refused'] : [], `${c(name, [seed], '&data')};`];
  const drawing48 =
    (name: string, hasOwn: boolean): Step =>
    (...numbers) => {
      const x = hasOwn ? [Uint16Array.from(shortsOf(numbers.shift() as number))] : [];
      const start = x.map((shorts) => `unsigned short x[] = {${shorts.join(', ')}}; `).join('');
      const cell = /^[de]/.test(name) ? fraction : whole;
      const draw = (): unknown =>
        Reflect.get(rand48, `${name}_r`)(...x, data48, cell) || (cell === whole ? cell[0] : bitsOf(cell[0]));
      const [count, skip] = numbers;
      return [
        [...draws(draw, count, skip), ...x.map(joined)],
        start + loop(c(name, hasOwn ? ['x'] : [], '&data', '&value'), count, skip),
      ];
    };
  const steps: Record<string, Step> = {
    srand: seeding('srand'),
    srandom: seeding('srandom'),
    random: (count, skip) => [
      draws(random, count, skip),
      loop(c('random', [], '&data', '&value'), count, skip),
    ],
    rand(first, second) {
      if (!r) return [draws(random, first, second), loop('rand()', first, second)];
      const cell = Uint32Array.of(first);
      return [
        [...draws(() => rand_r(cell), second), cell[0]],
        `unsigned cell = ${first}; ${loop('rand_r(&cell)', second)}`,
      ];
    },
    initstate(seed, size) {
      buffer = new Uint8Array(size).fill(0xaa);
      return [
        initstate_r(seed, buffer, size, data) ? ['refused'] : [],
        `${c('initstate', [seed, 'buffer', size], '&data')};`,
      ];
    },
    setstate: () => [
      setstate_r(buffer, data) ? ['refused'] : [],
      `${c('setstate', [`(char[]){${buffer.join(', ')}}`], '&data')};`,
    ],
    save: () => [
      [setstate_r(buffer, data) || inHex(buffer)],
      `${c('setstate', ['buffer'], '&data')}; fwrite(buffer, 1, ${buffer.length}, stdout);`,
    ],
    restore: () => [setstate_r(builtIn, data) ? ['refused'] : [], 'setstate(previous);'],
    srand48: (seed) => [
      rand48.srand48_r(seed, data48) ? ['refused'] : [],
      `${c('srand48', [seed], '&data')};`,
    ],
    seed48(state) {
      const previous = r ? [] : [data48.lcg.state];
      rand48.seed48_r(Uint16Array.from(shortsOf(state)), data48);
      return [previous, `${c('seed48', [`(unsigned short[]){${shortsOf(state).join(', ')}}`], '&data')};`];
    },
    lcong48(state, multiplier, increment) {
      const shorts = [...shortsOf(state), ...shortsOf(multiplier), increment];
      rand48.lcong48_r(Uint16Array.from(shorts), data48);
      return [[], `${c('lcong48', [`(unsigned short[]){${shorts.join(', ')}}`], '&data')};`];
    },
    ...Object.fromEntries(
      [...'dlmenj'].map((letter, i) => [`${letter}rand48`, drawing48(`${letter}rand48`, i >= 3)]),
    ),
  };
  return (call) => {
    const [name, ...words] = call.split(' ');
    r = name.endsWith('_r') ? '_r' : '';
    if (name.startsWith('setstate')) buffer = bytesOf(words[0]);
    return steps[name.replace(/_r$/, '')](...words.map(Number));
  };
}

function caseOf(question: string): Case {
  const calls = question.split('; ');
  const made = calls.map(newProcess());
  return {
    question,
    answer: made.flatMap(([results]) => results).join(' '),
    subject: calls
      .map((call) => call.split(' ')[0])
      .findLast((name) => !/^(save|restore)/.test(name)) as string,
    inC: () => made.map(([, inC]) => inC).join(' '),
    isUnseeded: /^(rand|random|[dlm]rand48) /.test(question),
  };
}

const SIZES = LAYOUTS.map(({ bytes }) => bytes);

/** Enough draws to turn the longest ring twice, and some after a long run. */
const [TURNS, LONG] = ['130', '20 300000'];

const reseeded = (r: string): string[] =>
  SIZES.flatMap((size) => [
    ...SEEDS.map((seed) => `initstate${r} 5 ${size}; srandom${r} ${seed}; random${r} ${TURNS}`),
    `initstate${r} 5 ${size}; srandom${r} 2024; random${r} ${LONG}`,
  ]);

/** Each size at which the type changes, and a state saved at each place of the ring's ends. */
const states = (r: string): string[] => [
  ...[0, 7].map((size) => `initstate${r} 1 ${size}`),
  ...[...SIZES.flatMap((size) => [size, size + 3, size + (size > 8 ? -1 : 16)]), 300].flatMap((size) =>
    SEEDS.slice(0, 6).map(
      (seed) => `initstate${r} ${seed} ${size}; save${r}; random${r} 70; save${r}; random${r} 3`,
    ),
  ),
  ...TYPES.flatMap((type) =>
    listOf(LAYOUTS[type].degree + 1, (draws) => {
      const saved = inHex(new GlibcRandom(99, { type }).jump(draws).toBytes());
      return `setstate${r} ${saved}; random${r} 70; save${r}`;
    }),
  ),
];

const STATES_48 = [0, 1, 0x330e, 0xffff, 2 ** 32, 2 ** 47, 2 ** 48 - 1, 0x1234abcd330e];

const drawn48 = (r: string): string[] => [
  ...['d', 'l', 'm'].flatMap((letter) => {
    const draw = `${letter}rand48${r}`;
    return [
      `${draw} 5`,
      ...[...SEEDS, -1, 2 ** 32 + 5].map((seed) => `srand48${r} ${seed}; ${draw} 20`),
      `srand48${r} 2024; ${draw} ${LONG}`,
      ...STATES_48.map((state) => `lcong48${r} 9 ${state} 65535; ${draw} 5; seed48${r} ${state}; ${draw} 5`),
    ];
  }),
  ...['e', 'n', 'j'].flatMap((letter) =>
    STATES_48.flatMap((state) =>
      ['srand48 1', 'lcong48 1 140737488355333 7'].map(
        (start) => `${start.replace(' ', `${r} `)}; ${letter}rand48${r} ${state} 20`,
      ),
    ),
  ),
];

/** The answers to the plain draws of the first differing case's call and type. */
function explainRandom(answers: readonly Answered[]): string | undefined {
  const samples = answers.flatMap(([{ question, answer }, found]) => {
    const [, size = 128, seed, call, skip = 0] =
      /^(?:initstate 5 (\d+); )?(?:srand(?:om)? (\d+); )?(rand|random) \d+ ?(\d+)?$/.exec(question) ?? [];
    const sample = {
      seed: seed === undefined ? undefined : Number(seed),
      skip: Number(skip),
      values: found?.split(' ') ?? [],
    };
    return call === undefined
      ? []
      : [{ ...sample, call, type: typeForSize(Number(size)), isWrong: found !== answer }];
  });
  const first = samples.find(({ isWrong }) => isWrong);
  const alike = samples.filter(({ call, type }) => call === first?.call && type === first.type);
  return first && explainDraws(alike, { type: first.type });
}

const partOf = (questions: () => string[]): Part => ({ cases: () => questions().map(caseOf) });

/** The four parts. */
export const GENERATOR_PARTS: Readonly<Record<string, Part>> = {
  random: {
    ...partOf(() => [
      ...['rand', 'random'].flatMap((draw) => [
        `${draw} ${TURNS}`,
        ...SEEDS.map((seed) => `s${draw} ${seed}; ${draw} ${TURNS}`),
        `s${draw} 2024; ${draw} ${LONG}`,
      ]),
      'srand 42; rand 2; random 2; srandom 43; rand 2; random 2',
      ...reseeded(''),
    ]),
    explain: explainRandom,
  },
  state: partOf(() => [...states(''), 'srandom 3; random 2; initstate 4 64; random 2; restore; random 2']),
  reentrant: partOf(() => [
    ...SEEDS.map((seed) => `rand_r ${seed} 20`),
    ...reseeded('_r'),
    ...states('_r'),
    ...drawn48('_r'),
  ]),
  rand48: partOf(() => drawn48('')),
};
