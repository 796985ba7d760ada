/** What a watched port gets for `glibc-random`: the same exports, and a report of each seed and draw. */
import type { Engine } from '../../../core/engine.js';
import * as real from '../../../entries/index.js';
import { drawing, filling, jumping, recorder, report } from './draws.js';
import type { DrawKind } from './protocol.js';
import { constructing, telling, type Wrapped } from './shared.js';

export * from '../../../entries/index.js';

const { forced } = recorder.plan;

/** The arguments of a call whose first is a seed. */
function reseeded(kind: DrawKind, [given, ...rest]: unknown[]): unknown[] {
  return [given === undefined && forced >= 0 ? forced : recorder.seedFor(kind, given), ...rest];
}

function seeding<Real extends Wrapped>(kind: DrawKind, seed: Real): Real {
  return ((...args: unknown[]) => seed(...(reseeded(kind, args) as never[]))) as unknown as Real;
}

/** For the `_r` forms, whose last argument takes the value. */
function delivering<Real extends Wrapped>(kind: DrawKind, draw: Real): Real {
  return telling(
    draw,
    (status, args) => status === 0 && report(kind, (args.at(-1) as unknown as Float64Array)[0]),
  );
}

/** For the functions whose state the port keeps, and which no forced seed reaches. */
function onOwnState<Real extends Wrapped>(draw: Real): Real {
  return telling(draw, () => recorder.tellOnce('own'));
}

function givingState<Real extends Wrapped>(give: Real): Real {
  return telling(give, (_result, [shorts]) =>
    recorder.seeded('drand48', BigInt(shorts[0] + 65536 * (shorts[1] + 65536 * shorts[2])), true),
  );
}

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
if (forced >= 0) for (const seed of [real.srandom, real.srand48]) seed(forced);

export const GlibcRandom = constructing(real.GlibcRandom, (args) => reseeded('rand', args));
export const Rand48 = constructing(real.Rand48, (args) => reseeded('drand48', args));
export const srandom = seeding('rand', real.srandom);
export const srand = srandom;
export const initstate = seeding('rand', real.initstate);
export const srandom_r = seeding('rand', real.srandom_r);
export const initstate_r = seeding('rand', real.initstate_r);
export const srand48 = seeding('drand48', real.srand48);
export const srand48_r = seeding('drand48', real.srand48_r);
export const seed48 = givingState(real.seed48);
export const seed48_r = givingState(real.seed48_r);
export const lcong48 = givingState(real.lcong48);
export const lcong48_r = givingState(real.lcong48_r);
export const unrankRand = jumping(real.unrankRand);
export const random = drawing('rand', real.random);
export const rand = random;
export const rand_r = onOwnState(drawing('rand_r', real.rand_r));
export const random_r = delivering('rand', real.random_r);
export const drand48 = drawing('drand48', real.drand48);
export const erand48 = onOwnState(drawing('drand48', real.erand48));
export const lrand48 = drawing('lrand48', real.lrand48);
export const nrand48 = onOwnState(drawing('lrand48', real.nrand48));
export const mrand48 = drawing('mrand48', real.mrand48);
export const jrand48 = onOwnState(drawing('mrand48', real.jrand48));
export const drand48_r = delivering('drand48', real.drand48_r);
export const erand48_r = onOwnState(delivering('drand48', real.erand48_r));
export const lrand48_r = delivering('lrand48', real.lrand48_r);
export const nrand48_r = onOwnState(delivering('lrand48', real.nrand48_r));
export const mrand48_r = delivering('mrand48', real.mrand48_r);
export const jrand48_r = onOwnState(delivering('mrand48', real.jrand48_r));
