/** Names the likely cause of the first difference between a dump and its stream. */
import { distance } from '../glibc/distance.js';
import { engineAt, type GlibcRandom } from '../glibc/glibc-random.js';
import { Rand48 } from '../glibc/rand48.js';
import { rand_r } from '../glibc/reentrant.js';
import { SEEDINGS, type Seeding, seededSnapshot, WARM_UP_TURNS } from '../glibc/seeding.js';
import { type GlibcType, LAYOUTS, TYPES } from '../glibc/types.js';
import { scan } from './locate.js';
import { tryRecover } from './recover.js';

/** A likely cause: `kind` and the details for programs, `message` for people. */
export type Cause = { readonly message: string } & (
  | { readonly kind: 'skipped' | 'repeated'; readonly draws: bigint }
  | { readonly kind: 'swapped'; readonly values: number }
  | { readonly kind: 'type' | 'seeding' | 'unsigned-seed'; readonly type: GlibcType }
  | { readonly kind: 'seed'; readonly seed: number }
  | { readonly kind: 'generator' | 'altered' | 'inserted' | 'unknown' }
);

/** A dump that has left its stream. */
export interface Evidence {
  readonly seed: number;
  readonly seeding: Seeding;
  /** The freshly seeded generator. */
  readonly start: GlibcRandom;
  /** How many values matched. */
  readonly index: number;
  /** The dump from the first wrong value on. */
  readonly rest: Int32Array;
}

/** Within this many draws, a single matching value is evidence: chance gives one in 16,000. */
const NEAR = 0x10000;

/** How far to scan for a few values that are not near. */
const FAR = 1e8;

/** The longest run of arguments that is tried in reverse. */
const MAX_ARGUMENTS = 8;

/** Whether the first few values agree, as far as the dump goes. */
function startsWith(values: Int32Array, draw: () => number): boolean {
  return values.subarray(0, 3).every((value) => value === draw());
}

function describeVariant({ start, seeding }: Evidence, type: GlibcType, rule: Seeding | 'unsigned'): Cause {
  const ofType = `type ${type}, which initstate gives a buffer of ${LAYOUTS[type].bytes} bytes`;
  if (rule === seeding) return { kind: 'type', type, message: `another type: these values are ${ofType}` };
  const also = type === start.type ? '' : `, on ${ofType}`;
  if (rule === 'unsigned') {
    const message = `the seed was read as unsigned${also}; glibc reads a seed from 2^31 up as negative`;
    return { kind: 'unsigned-seed', type, message };
  }
  const message = `the state was seeded by ${rule === 'bsd' ? 'the older BSD rule' : "glibc's rule"}${also}`;
  return { kind: 'seeding', type, message };
}

/** The same seed, put through another generator. */
function otherGenerator(evidence: Evidence): Cause | undefined {
  const { seed, seeding, index, rest } = evidence;
  if (index > 0) return undefined;
  for (const rule of [seeding, ...SEEDINGS, 'unsigned'] as const) {
    for (const type of TYPES) {
      const engine = engineAt(seededSnapshot(type, seed, rule));
      if (startsWith(rest, () => engine.next())) return describeVariant(evidence, type, rule);
    }
  }
  const rand48 = new Rand48(seed);
  const cell = Uint32Array.of(seed);
  const others = Object.entries({ lrand48: () => rand48.next(), rand_r: () => rand_r(cell) });
  const name = others.find(([, draw]) => startsWith(rest, draw))?.[0];
  return name ? { kind: 'generator', message: `these values come from ${name}(), not random()` } : undefined;
}

/** The right values in the wrong order. */
function reversedRun({ start, index, rest }: Evidence): Cause | undefined {
  const expected = start.clone().jump(index).fill(new Int32Array(MAX_ARGUMENTS));
  for (let values = 2; values <= Math.min(MAX_ARGUMENTS, rest.length); values++) {
    if (rest.subarray(0, values).every((value, i) => value === expected[values - 1 - i])) {
      const what =
        values === 2 ? 'two neighbours are swapped' : `${values} neighbours are swapped end to end`;
      const message = `${what}; check the argument order, as gcc on x86-64 draws f(rand(), rand()) right to left`;
      return { kind: 'swapped', values, message };
    }
  }
  return undefined;
}

function strayValue({ start, index, rest }: Evidence): Cause | undefined {
  const here = start.clone().jump(index);
  if (rest[1] === here.next()) return { kind: 'inserted', message: 'a value that is no draw was inserted' };
  if (rest[1] === here.next())
    return { kind: 'altered', message: 'one value was altered; the next is right' };
  return undefined;
}

function describeShift(offset: bigint, index: number): Cause {
  const draws = offset < 0n ? -offset : offset;
  const amount = draws === 1n ? '1 draw was' : `${draws} draws were`;
  const where = `before value ${index + 1}`;
  if (offset > 0n) return { kind: 'skipped', draws, message: `${amount} skipped ${where}` };
  const restart = draws === BigInt(index) ? ': the stream starts over, as after seeding again' : '';
  return { kind: 'repeated', draws, message: `${amount} repeated ${where}${restart}` };
}

/** The dump goes on from a nearby draw. One value is enough, so a second fault right after does not hide it. */
function nearShift({ start, index, rest }: Evidence): Cause | undefined {
  const behind = Math.min(index, NEAR);
  const around = start.clone().jump(index - behind);
  const draws = around.fill(new Int32Array(behind + NEAR));
  for (let gap = 1; gap < NEAR; gap++) {
    if (draws[behind + gap] === rest[0]) return describeShift(BigInt(gap), index);
    if (draws[behind - gap] === rest[0]) return describeShift(BigInt(-gap), index);
  }
  return undefined;
}

/** The seed that gives `engine`, if it is freshly seeded: ring word 0 before the warm-up. */
function seedOf(engine: GlibcRandom, seeding: Seeding): number | undefined {
  const { degree, separation } = LAYOUTS[engine.type];
  const { window } = engine
    .clone()
    .jump(-WARM_UP_TURNS * degree)
    ._snapshot();
  const seed = window[degree - separation] >>> 0;
  const seeded = seededSnapshot(engine.type, seed, seeding).window;
  return engine._snapshot().window.every((word, i) => word === seeded[i]) ? seed : undefined;
}

/** The dump goes on from anywhere in the period, or from another seed. */
function farShift({ start, seeding, index, rest }: Evidence): Cause | undefined {
  // One value alone matches somewhere, whatever it is.
  if (rest.length < 2) return undefined;
  const engine = tryRecover(rest, start.type);
  if (typeof engine === 'string') {
    const found = scan(start, rest.subarray(0, 3), index + FAR);
    return found < 0 ? undefined : describeShift(BigInt(found - index), index);
  }
  const position = distance(start, engine);
  // Type 0 has a single cycle, on which every other seed is also a skip.
  const seed = start.type === 0 || position === 0n ? undefined : seedOf(engine, seeding);
  if (seed !== undefined)
    return { kind: 'seed', seed, message: `from here on, this is the stream of seed ${seed}` };
  if (position === null) {
    return {
      kind: 'generator',
      message: `this is a type ${start.type} sequence, but from another state or seed`,
    };
  }
  const offset = position - BigInt(index);
  return describeShift(
    offset > start.period / 2n && start.type !== 0 ? offset - start.period : offset,
    index,
  );
}

/** The first explanation that fits, the most specific first. */
export function diagnose(evidence: Evidence): Cause {
  for (const explain of [otherGenerator, reversedRun, nearShift, strayValue, farShift]) {
    const cause = explain(evidence);
    if (cause !== undefined) return cause;
  }
  return {
    kind: 'unknown',
    message: 'none found; check the seed, and that the dump holds unscaled rand() values',
  };
}
