/** This library's answers to the questions of std-questions.ts. The caller gives the library, so that a test can try the built one. */
import type { Engine } from '../../../core/engine.js';
import type { createEngine } from '../../../engines/named.js';
import type * as Std from '../../../runtime/std/index.js';
import { listOf } from './choose.js';
import type { CXX_ENGINES, Drawing, Numbers, OrderQuestion, RandomQuestion } from './std-questions.js';
import { Hash, hashOf, hashOfText, inHex, type Word } from './words.js';

/** The two entries that answer. */
export interface Library {
  readonly std: typeof Std;
  readonly engines: { readonly createEngine: typeof createEngine };
}

type Variate = Std.Distribution<number | bigint | boolean> & {
  draw(gen: Engine, other?: Variate): number | bigint | boolean;
};

function distributionOf(std: typeof Std, kind: string, given: Numbers, type: string): Variate {
  const half = kind === 'piecewise_constant' ? (given.length + 1) >> 1 : given.length >> 1;
  const lists = kind === 'discrete' ? [given] : [given.slice(0, half), given.slice(half)];
  const arity = /exponential|chi_squared|student_t/.test(kind) ? 1 : 2;
  const parameters = /discrete|piecewise/.test(kind) ? lists : listOf(arity, (i) => given[i]);
  const name = `${kind.replace(/long|unsigned/, 'int')}_distribution`;
  return Reflect.construct(Reflect.get(std, name), [...parameters, ...(type === 'float' ? [{ type }] : [])]);
}

/** All the values that go into the hash. */
function drawAll(std: typeof Std, gen: Engine, [kind, type, count, own, others]: Drawing): number[] {
  if (kind === 'discard') return gen.jump(count) && [];
  if (kind === 'canonical')
    return listOf(count, () => std.generate_canonical(gen, { type } as Std.RealOptions));
  if (kind === 'shuffle' || kind === 'sample') {
    const items = listOf(count, (i) => i);
    if (kind === 'sample') return std.sample(items, Number(own[0]), gen);
    std.shuffle(items, gen, { first: Number(own[0]) });
    return items;
  }
  const distribution = distributionOf(std, kind, own, type);
  if (kind === 'binomial' && own[0] >= 2 ** 26)
    return listOf(Math.min(count, 50), () => Number(distribution.draw(gen)));
  const other = others.length === 0 ? undefined : distributionOf(std, kind, others, type);
  const values: number[] = [];
  for (let i = 0; i < count; i++) {
    if (i % 101 === 50) distribution.reset();
    if (i % 101 === 75) values.push(Number(distribution.clone().draw(gen)));
    const value = distribution.draw(gen, i % 3 === 2 ? other : undefined);
    values.push(Number(value));
    if (/long|unsigned/.test(kind)) values.push(Number(BigInt.asUintN(32, BigInt(value))));
  }
  return values;
}

/** @param gcc the release of GCC to answer as */
export function answerRandom(
  { std, engines }: Library,
  [engine, how, seeds, ...drawing]: RandomQuestion,
  gcc?: number,
): string {
  if (engine === 'windows') {
    const gen = Object.assign(engines.createEngine(engine, { seed: seeds[0] }), { gcc });
    return `${hashOf(drawAll(std, gen, drawing))} ${gen.next()} 0`;
  }
  const Class = std[engine as (typeof CXX_ENGINES)[number]];
  const gen =
    how === 'text'
      ? Class.fromString(seeds.join(' '), { gcc })
      : new Class(how === 'sequence' ? new std.seed_seq(seeds) : seeds[0], { gcc });
  const values = hashOf(drawAll(std, gen, drawing));
  const state = hashOfText(String(gen));
  return `${values} ${gen.draw()} ${state}`;
}

/** Half of them are answered on a typed array. */
export function answerOrder(
  { std }: Library,
  [algorithm, comparator, first, place, last, keys]: OrderQuestion,
): string {
  const items = keys.length % 2 === 0 ? keys.map((_, i) => i) : Int32Array.from(keys, (_, i) => i);
  const [calls, order] = [new Hash(), new Hash()];
  let coin = keys.length;
  const less = (a: number, b: number): boolean => {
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
    } else
      Reflect.get(std, algorithm)(items, ...(/nth|partial/.test(algorithm) ? [place] : []), less, {
        first,
        last,
      });
  } catch (error) {
    if (!(error as Error).message.includes('ran off')) throw error;
    return items.every((item, i) => item === i) ? 'ran off' : 'ran off, and moved items';
  }
  return `${hashOf(items, order)} ${calls.sum}`;
}

function plain(word: Word): unknown {
  return typeof word === 'object' && 'text' in word ? word.text : word;
}

function printed(std: typeof Std, words: readonly Word[]): string {
  const manipulator = (name: string): unknown => Reflect.get(std, name);
  const makers = {
    ...std,
    double: Number,
    long: BigInt,
    unsignedLong: std.unsigned,
    bool: Boolean,
    text: String,
    manipulator,
  };
  const items = listOf(words.length / 2, (i) =>
    Reflect.get(makers, String(words[2 * i]))(plain(words[2 * i + 1])),
  );
  return inHex(
    new std.ostringstream()
      .print(...items.slice(0, 11))
      .print(...items.slice(11))
      .str(),
  );
}

/** What is printed, or each value that is read, with a `$` once the end has been met. */
export function answerStreams({ std }: Library, [what, ...words]: readonly Word[]): string {
  if (what === 'print') return printed(std, words);
  const stream = new std.istringstream(String(plain(words[0])));
  const shown = (value: unknown = ''): unknown => (typeof value === 'number' ? hashOf([value]) : value);
  const results = words.slice(1).map((read) => {
    const value: unknown = Reflect.get(stream, String(read)).call(stream);
    return `${typeof value === 'string' ? inHex(value) : shown(value)}${stream.eof() ? '$' : ''}`;
  });
  return `${results.join(' ')} `;
}
