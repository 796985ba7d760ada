/** What a watched port gets for `glibc-random/std`: the same exports, and a report of its seeds, draws and output. */
import * as real from '../../../entries/std.js';
import { toEnds } from '../../../runtime/std/ranges.js';
import { CALLS, DISTRIBUTIONS } from './calls.js';
import { drawing, filling, jumping, recorder, report } from './draws.js';
import { ANYWHERE, type DrawKind } from './protocol.js';
import { constructing, telling } from './shared.js';
import './stdio.js';

export * from '../../../entries/std.js';

type CxxEngine = real.mt19937 | real.mt19937_64 | real.minstd_rand0;

/** The class, with its seeds and jumps watched. */
function watchedEngine<Class extends { prototype: CxxEngine }>(kind: DrawKind, Real: Class): Class {
  if (!recorder.plan.engines) return Real;
  const { prototype } = Real;
  const { seed } = prototype;
  const seedFor = (given: unknown): unknown => {
    recorder.tellOnce('engines');
    // A sequence is known by the one word that it gives alone.
    if (given instanceof real.seed_seq) recorder.seeded(kind, BigInt(given.generate(1)[0]), true);
    return recorder.seedFor(kind, given, kind === 'mt19937' ? 32 : 64);
  };
  prototype.jump = jumping(prototype.jump as () => never);
  prototype.seed = function watchedSeed(this: CxxEngine, given?: real.Seed): void {
    seed.call(this, seedFor(given) as real.Seed);
  };
  // A Twister's constructor calls `seed`, and that of a minstd engine does not.
  return kind.startsWith('mt') ? Real : constructing(Real, ([given, ...rest]) => [seedFor(given), ...rest]);
}

function watchDraws(): void {
  const [short, long] = [real.mt19937.prototype, real.mt19937_64.prototype];
  const engines = { mt19937: real.mt19937, minstd_rand0: real.minstd_rand0, minstd_rand: real.minstd_rand };
  for (const [kind, { prototype }] of Object.entries(engines))
    prototype.next = drawing(kind as DrawKind, prototype.next);
  short.fill = filling('mt19937', short.fill);
  short.fillDouble = filling('mt19937', short.fillDouble, 2 ** 32);
  short._tryFraction = function inTwoDraws(this: real.mt19937): number {
    return this.next() * 2 ** -64 + this.next() * 2 ** -32;
  };
  // Every draw of the 64-bit Twister takes one output.
  const take = long._take;
  long._take = function watchedTake(this: real.mt19937_64, width: number): number {
    const at = take.call(this, width);
    if (width === 2) report('mt19937_64', this._outputs[at]);
    return at;
  };
  long._tryFraction = function inOneDraw(this: real.mt19937_64): number {
    const at = this._take(2);
    return (this._outputs[at] >>> 0) * 2 ** -64 + (this._outputs[at + 1] >>> 0) * 2 ** -32;
  };
  for (const name of ['fill', 'fillDouble'] as const) {
    const fill = telling(long[name], (out) => {
      recorder.tellOnce('ahead');
      recorder.jumped(out.length);
    });
    Reflect.set(long, name, fill);
  }
}

function watchDevice(): void {
  const { prototype } = real.random_device;
  const { draw } = prototype;
  let count = 0;
  prototype.draw = (): number => {
    recorder.tellOnce('device');
    return recorder.plan.forced >= 0 ? (recorder.plan.forced + count++) >>> 0 : draw();
  };
}

function watchStreams(): void {
  const prototype: real.ostream = Object.getPrototypeOf(real.cout);
  const { print } = prototype;
  prototype.print = function watchedPrint(this: real.ostream, ...items): real.ostream {
    for (const item of items) if (typeof item === 'number') recorder.formatted(ANYWHERE, item);
    return print.apply(this, items);
  };
}

function watchDistributions(): void {
  for (const [name, getters] of Object.entries(DISTRIBUTIONS)) {
    const { prototype } = Reflect.get(real, `${name}_distribution`);
    const [number, { draw }] = [CALLS.indexOf(name), prototype];
    const [first, second] = [0, 1].map((i): (() => unknown) => prototype[getters[i]] ?? (() => 0));
    prototype.draw = function watchedDraw(this: object, gen: unknown, other?: unknown): unknown {
      const given = other instanceof prototype.constructor ? other : this;
      const holdsValue = Object.values(this).some((part) => Number.isFinite(part?.saved));
      recorder.called(number, Number(first.call(given)), Number(second.call(given)), holdsValue);
      return draw.call(this, gen, other);
    };
  }
}

/** An algorithm, whose range is its last argument if it has one. Nothing is told of arguments that it will refuse. */
function ordering<Real extends (...args: never) => void>(name: string, algorithm: Real): Real {
  if (!recorder.isTracing) return algorithm;
  return ((...args: never[]) => {
    try {
      const { first, last } = toEnds(
        args[0],
        args.slice(name === 'shuffle' ? 2 : 1).find((arg) => typeof arg === 'object'),
      );
      recorder.called(CALLS.indexOf(name), last - first, 0, false);
    } catch {}
    Reflect.apply(algorithm, undefined, args);
  }) as unknown as Real;
}

function watchedQueue(): typeof real.priority_queue {
  const { prototype } = real.priority_queue;
  const tell = (name: string, length: number): void => recorder.called(CALLS.indexOf(name), length, 0, false);
  prototype.push = telling(prototype.push, (_none, _item, queue) =>
    tell('push_heap', prototype.size.call(queue)),
  );
  prototype.pop = telling(prototype.pop, (_item, _none, queue) =>
    tell('pop_heap', prototype.size.call(queue) + 1),
  );
  return constructing(real.priority_queue, (args) => {
    tell('make_heap', (args[1] as ArrayLike<unknown> | undefined)?.length ?? 0);
    return args;
  });
}

if (recorder.isTracing) watchDistributions();
if (recorder.plan.engines) watchDraws();
if (recorder.plan.numbers) watchStreams();
watchDevice();

export const mt19937 = watchedEngine('mt19937', real.mt19937);
export const mt19937_64 = watchedEngine('mt19937_64', real.mt19937_64);
export const minstd_rand0 = watchedEngine('minstd_rand0', real.minstd_rand0);
export const minstd_rand = watchedEngine('minstd_rand', real.minstd_rand);
export const default_random_engine = minstd_rand0;
export const sort = ordering('sort', real.sort);
export const stable_sort = ordering('stable_sort', real.stable_sort);
export const nth_element = ordering('nth_element', real.nth_element);
export const partial_sort = ordering('partial_sort', real.partial_sort);
export const make_heap = ordering('make_heap', real.make_heap);
export const sort_heap = ordering('sort_heap', real.sort_heap);
export const push_heap = ordering('push_heap', real.push_heap);
export const pop_heap = ordering('pop_heap', real.pop_heap);
export const shuffle = ordering('shuffle', real.shuffle);
export const priority_queue = recorder.isTracing ? watchedQueue() : real.priority_queue;
export const to_string = telling(
  real.to_string,
  (_text, [value]) => typeof value === 'number' && recorder.formatted(ANYWHERE, value),
);
