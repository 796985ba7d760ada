/** What a watched port gets for `glibc-random`: the same exports, and a report of each seed and draw. */
import type { Engine, Integer } from '../../core/engine.js';
import * as real from '../../entries/index.js';
import { DRAWS, KINDS } from '../protocol.js';
import { claimRecorder, telling, type Wrapped } from './shared.js';

export * from '../../entries/index.js';

const recorder = claimRecorder();
const [RANDOM, RAND48] = [0, 1];

/** The seed to use. One that is no seed goes on as it is, to be refused. */
function seedFor(stream: number, given: unknown, callee: Wrapped): unknown {
  const whole = typeof given === 'number' ? Math.trunc(given) : given;
  if (typeof whole !== 'bigint' && !Number.isSafeInteger(whole))
    return given === undefined && recorder.plan.forced >= 0 ? recorder.plan.forced : given;
  return recorder.seeded(stream, Number(BigInt.asUintN(32, BigInt(whole as Integer))), callee);
}

function seeding<Real extends Wrapped>(stream: number, seed: Real): Real {
  const wrapper = (given: unknown, ...rest: unknown[]): unknown =>
    seed(...([seedFor(stream, given, wrapper), ...rest] as never[]));
  return wrapper as unknown as Real;
}

function seedingClass<Class extends object>(stream: number, engine: Class): Class {
  const construct = (target: Class, [given, ...rest]: unknown[], newTarget: Class): object =>
    Reflect.construct(target as Wrapped, [seedFor(stream, given, construct), ...rest], newTarget as Wrapped);
  return new Proxy(engine, { construct: construct as ProxyHandler<Class>['construct'] });
}

/** In the run that only compares the outputs, a draw is the library's own function, at its own speed. */
const watched: typeof telling = (call, tell) => (recorder.isTracing ? telling(call, tell) : call);

function drawing<Real extends Wrapped>(kind: (typeof DRAWS)[number], draw: Real): Real {
  const index = DRAWS.indexOf(kind);
  return watched(draw, (value, _args, callee) => recorder.drawn(index, value as number, callee));
}

/** For the `_r` forms, whose last argument takes the value. */
function delivering<Real extends Wrapped>(kind: (typeof DRAWS)[number], draw: Real): Real {
  const index = DRAWS.indexOf(kind);
  return watched(
    draw,
    (status, args, callee) =>
      status === 0 && recorder.drawn(index, (args.at(-1) as unknown as Float64Array)[0], callee),
  );
}

function givingState<Real extends Wrapped>(give: Real): Real {
  return watched(give, (_result, [shorts], callee) =>
    recorder.event(KINDS.SEED | RAND48, callee, shorts[0] + 65536 * (shorts[1] + 65536 * shorts[2])),
  );
}

function jumping<Real extends Wrapped>(jump: Real): Real {
  return watched(jump, (_result, [stride]) => recorder.jumped(Number(stride)));
}

/** A fill stands for as many draws, none with a stack of its own. */
function filling<Real extends Wrapped>(kind: (typeof DRAWS)[number], fill: Real, scale = 1): Real {
  return watched(fill, (out) => {
    for (const value of out as Float64Array) recorder.drawn(DRAWS.indexOf(kind), value * scale);
  });
}

function watchEngines(): void {
  const [glibc, rand48] = [real.GlibcRandom.prototype, real.Rand48.prototype];
  const global: Engine = Object.getPrototypeOf(real.globalRandom);
  glibc.next = drawing('rand', glibc.next);
  glibc.fill = filling('rand', glibc.fill);
  glibc.fillDouble = filling('rand', glibc.fillDouble, 2 ** 31);
  global.next = drawing('rand', global.next);
  global.nextDouble = glibc.nextDouble;
  rand48.next = drawing('lrand48', rand48.next);
  rand48.nextDouble = drawing('drand48', rand48.nextDouble);
  rand48.nextSigned = drawing('mrand48', rand48.nextSigned);
  rand48.fill = filling('lrand48', rand48.fill);
  rand48.fillDouble = filling('drand48', rand48.fillDouble);
  for (const engine of [glibc, rand48, global] as Engine[]) engine.jump = jumping(engine.jump);
}

if (recorder.isTracing) watchEngines();
if (recorder.plan.forced >= 0) for (const seed of [real.srandom, real.srand48]) seed(recorder.plan.forced);

export const GlibcRandom = seedingClass(RANDOM, real.GlibcRandom);
export const Rand48 = seedingClass(RAND48, real.Rand48);
export const srandom = seeding(RANDOM, real.srandom);
export const srand = srandom;
export const initstate = seeding(RANDOM, real.initstate);
export const srandom_r = seeding(RANDOM, real.srandom_r);
export const initstate_r = seeding(RANDOM, real.initstate_r);
export const srand48 = seeding(RAND48, real.srand48);
export const srand48_r = seeding(RAND48, real.srand48_r);
export const seed48 = givingState(real.seed48);
export const seed48_r = givingState(real.seed48_r);
export const lcong48 = givingState(real.lcong48);
export const lcong48_r = givingState(real.lcong48_r);
export const unrankRand = jumping(real.unrankRand);
export const random = drawing('rand', real.random);
export const rand = random;
export const rand_r = drawing('rand_r', real.rand_r);
export const random_r = delivering('rand', real.random_r);
export const drand48 = drawing('drand48', real.drand48);
export const erand48 = drawing('drand48', real.erand48);
export const lrand48 = drawing('lrand48', real.lrand48);
export const nrand48 = drawing('lrand48', real.nrand48);
export const mrand48 = drawing('mrand48', real.mrand48);
export const jrand48 = drawing('mrand48', real.jrand48);
export const drand48_r = delivering('drand48', real.drand48_r);
export const erand48_r = delivering('drand48', real.erand48_r);
export const lrand48_r = delivering('lrand48', real.lrand48_r);
export const nrand48_r = delivering('lrand48', real.nrand48_r);
export const mrand48_r = delivering('mrand48', real.mrand48_r);
export const jrand48_r = delivering('mrand48', real.jrand48_r);
