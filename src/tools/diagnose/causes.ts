/** Names the likely cause of the first difference between a dump and its stream. */
import type { Engine } from '../../core/engine.js';
import { distance } from '../../glibc/distance.js';
import { GlibcRandom } from '../../glibc/glibc-random.js';
import { seededSnapshot, WARM_UP_TURNS } from '../../glibc/seeding.js';
import { LAYOUTS } from '../../glibc/types.js';
import { type Numbers, sliceOf } from '../dumps/numbers.js';
import type { Cause } from './cause.js';
import { otherSource } from './other-source.js';
import { chanceOf, isShown, MAX_CHANCE, preimagesOf } from './preimage.js';
import { tryRecover } from './recover.js';
import { scan } from './scan.js';
import { hasVariates, type Stream, type StreamOptions, streamFrom, turned, valuesOf } from './stream.js';

/** A dump that has left its stream. */
export interface Evidence {
  readonly stream: Stream;
  readonly options: StreamOptions;
  /** How many values matched. */
  readonly index: number;
  /** The dump from its start, and from the first wrong value on. */
  readonly head: Numbers;
  readonly rest: Numbers;
}

/** A shift by up to this many draws is looked for first. */
const NEAR = 0x10000;

/** How far to scan for a few values that are not near. */
const FAR = 1e8;

/** The longest run of arguments that is tried in reverse. */
const MAX_ARGUMENTS = 8;

/** The fewest of these numbers that would not fit by chance in so many tries; undefined if all are too few. */
function telling(stream: Stream, numbers: Numbers, tries: number): Numbers | undefined {
  const preimages = preimagesOf(stream, numbers);
  const last = preimages.findIndex((_, i) => chanceOf(preimages.slice(0, i + 1)) * tries < MAX_CHANCE);
  return last < 0 ? undefined : sliceOf(numbers, 0, last + 1);
}

/** Whether each number is the value at its place in `expected`. */
function standsAt(
  numbers: Numbers | undefined,
  expected: Float64Array,
  place: (i: number) => number,
): boolean {
  return numbers?.values.every((_, i) => isShown(numbers, i, expected[place(i)])) ?? false;
}

/** The values that were due, from `behind` before the first wrong one on. */
function due({ stream, index }: Evidence, count: number, behind = 0): Float64Array {
  const from = streamFrom(stream, index - behind);
  return valuesOf(from, from.start, count);
}

/** Another generator, expression or seed, unless more values have matched than chance explains. */
function wrongSource({ stream, options, index, head }: Evidence): Cause | undefined {
  const isChance = chanceOf(preimagesOf(stream, sliceOf(head, 0, index))) > MAX_CHANCE ** 2;
  return isChance ? otherSource(stream, options, head) : undefined;
}

/** The right values in the wrong order, once or in every group. */
function reversedRun(evidence: Evidence): Cause | undefined {
  const { rest } = evidence;
  const stream = turned(evidence.stream, evidence.index);
  const expected = due(evidence, 256);
  const enough = telling(stream, rest, 2 * MAX_ARGUMENTS)?.values.length ?? Number.POSITIVE_INFINITY;
  for (let values = 2; values <= MAX_ARGUMENTS && Math.max(values, enough) <= rest.values.length; values++) {
    const shown = sliceOf(rest, 0, Math.max(values, enough));
    const mirrored = (i: number): number => i + values - 1 - 2 * (i % values);
    if (
      standsAt(shown, expected, mirrored) ||
      standsAt(shown, expected, (i) => (i < values ? mirrored(i) : i))
    ) {
      const what =
        values === 2 ? 'two neighbours are swapped' : `${values} neighbours are swapped end to end`;
      const message = `${what}; check the argument order, as gcc on x86-64 draws f(rand(), rand()) right to left`;
      return { kind: 'swapped', values, message };
    }
  }
  return undefined;
}

function strayValue(evidence: Evidence): Cause | undefined {
  const after = telling(turned(evidence.stream, evidence.index + 1), sliceOf(evidence.rest, 1), 2);
  const expected = due(evidence, 256);
  if (standsAt(after, expected, (i) => i))
    return { kind: 'inserted', message: 'a value that is no draw was inserted' };
  return standsAt(after, expected, (i) => i + 1)
    ? { kind: 'altered', message: 'one value was altered; the next is right' }
    : undefined;
}

function describeShift(offset: bigint, index: number): Cause {
  const draws = offset < 0n ? -offset : offset;
  const amount = draws === 1n ? '1 draw was' : `${draws} draws were`;
  const where = `before value ${index + 1}`;
  if (offset > 0n) return { kind: 'skipped', draws, message: `${amount} skipped ${where}` };
  const restart = draws === BigInt(index) ? ': the stream starts over, as after seeding again' : '';
  return { kind: 'repeated', draws, message: `${amount} repeated ${where}${restart}` };
}

/** The dump goes on from a nearby draw. As few values as will do are used, so that a second fault does not hide it. */
function nearShift(evidence: Evidence): Cause | undefined {
  const { stream, index, rest } = evidence;
  const behind = Math.min(index, NEAR);
  const expected = due(evidence, behind + NEAR + 256, behind);
  for (const reach of [16, NEAR]) {
    const shown = telling(turned(stream, index), rest, 2 * reach);
    for (let gap = 1; gap < reach && shown !== undefined; gap++) {
      const offset = [gap, -gap].find((by) => standsAt(shown, expected, (i) => behind + by + i));
      if (offset !== undefined) return describeShift(BigInt(offset), index);
    }
  }
  return undefined;
}

/** The seed that gives `engine`, if it is freshly seeded: ring word 0 before the warm-up. */
function seedOf(engine: Engine, { seeding }: StreamOptions): number | undefined {
  // Type 0 has a single cycle, on which every other seed is also a skip.
  if (!(engine instanceof GlibcRandom) || engine.type === 0) return undefined;
  const { degree, separation } = LAYOUTS[engine.type];
  const seed =
    engine
      .clone()
      .jump(-WARM_UP_TURNS * degree)
      ._snapshot().window[degree - separation] >>> 0;
  const seeded = seededSnapshot(engine.type, seed, seeding).window;
  return engine._snapshot().window.every((word, i) => word === seeded[i]) ? seed : undefined;
}

/** The dump goes on from anywhere in the period, or from another seed. */
function farShift({ stream: whole, options, index, rest }: Evidence): Cause | undefined {
  const stream = turned(whole, index);
  const { start } = stream;
  if (hasVariates(stream)) return undefined;
  const shown = telling(stream, rest, index + FAR);
  if (shown === undefined) return undefined;
  const engine = tryRecover(stream, rest);
  if (typeof engine === 'string') {
    const found = scan(stream, sliceOf(rest, 0, shown.values.length + 1), index + FAR);
    return found < 0 ? undefined : describeShift(BigInt(found - index), index);
  }
  const position = distance(start, engine);
  const seed = position === 0n ? undefined : seedOf(engine, options);
  if (seed !== undefined)
    return { kind: 'seed', seed, message: `from here on, this is the stream of seed ${seed}` };
  if (position === null)
    return {
      kind: 'generator',
      message: 'this is a sequence of the same generator, but from another state or seed',
    };
  const offset = position - BigInt(index);
  const period = start instanceof GlibcRandom && start.type !== 0 ? start.period : undefined;
  return describeShift(period !== undefined && offset > period / 2n ? offset - period : offset, index);
}

/** The first explanation that fits, the most specific first. */
export function diagnose(evidence: Evidence): Cause {
  const far = evidence.stream.isLong ? [] : [wrongSource, farShift];
  for (const explain of [reversedRun, nearShift, strayValue, ...far]) {
    const cause = explain(evidence);
    if (cause !== undefined) return cause;
  }
  return {
    kind: 'unknown',
    message: 'none found; check the seed and the expression, or let identify search every seed',
  };
}
