/** Explains values that are not the expected stream's at all: they have another generator, expression or seed. */
import { toSeed } from '../../core/checks.js';
import { engineAt } from '../../glibc/glibc-random.js';
import { SEEDINGS, type Seeding, seededSnapshot } from '../../glibc/seeding.js';
import { DEFAULT_TYPE, type GlibcType, LAYOUTS, TYPES } from '../../glibc/types.js';
import { type Numbers, sliceOf } from '../dumps/numbers.js';
import type { Cause } from './cause.js';
import { type Catalog, type Family, familyIn } from './families.js';
import { Inquiry, type Provenance, streamOf } from './inquiry.js';
import { chanceOf, MAX_CHANCE, preimagesOf } from './preimage.js';
import { SMALL_SEEDS } from './search-plan.js';
import { firstDifference, type Stream, type StreamOptions } from './stream.js';

function describeVariant(options: StreamOptions, type: GlibcType, rule: Seeding | 'unsigned'): Cause {
  const ofType = `type ${type}, which initstate gives a buffer of ${LAYOUTS[type].bytes} bytes`;
  if (rule === (options.seeding ?? 'glibc')) {
    return { kind: 'type', type, message: `another type: these values are ${ofType}; give --type ${type}` };
  }
  const also = type === (options.type ?? DEFAULT_TYPE) ? '' : `, on ${ofType}`;
  if (rule === 'unsigned') {
    const message = `the seed was read as unsigned${also}; glibc reads a seed from 2^31 up as negative`;
    return { kind: 'unsigned-seed', type, message };
  }
  const message = `the state was seeded by ${rule === 'bsd' ? 'the older BSD rule' : "glibc's rule"}${also}; give --seeding ${rule}`;
  return { kind: 'seeding', type, message };
}

/** The same seed and expression, on another of glibc's generators. */
function glibcVariant(stream: Stream, options: StreamOptions, numbers: Numbers): Cause | undefined {
  const seed = toSeed(options.seed ?? 1);
  const head = sliceOf(numbers, 0, stream.isRaw ? 3 : 64);
  const expected = firstDifference(stream, stream.start.clone(), head);
  if (
    stream.family?.type === undefined ||
    expected < 0 ||
    chanceOf(preimagesOf(stream, head)) > MAX_CHANCE / 100
  )
    return undefined;
  for (const rule of [options.seeding ?? 'glibc', ...SEEDINGS, 'unsigned'] as const) {
    const type = TYPES.find(
      (one) => firstDifference(stream, engineAt(seededSnapshot(one, seed, rule)), head) < 0,
    );
    if (type !== undefined) return describeVariant(options, type, rule);
  }
  return undefined;
}

/** How a source differs from what was asked for, and the flags that would match it; undefined if only in where it starts. */
function describeSource(
  source: Provenance,
  stream: Stream,
  options: StreamOptions,
  numbers: Numbers,
): Cause | undefined {
  const { engine, type, as, seed, skipped } = source;
  const { catalog } = stream;
  const { where, ownCalls, irregular } = familyIn(catalog, engine) as Family;
  const found = streamOf(catalog, source);
  const [{ call, steps, scale, first, variate }] = found.expressions;
  const asked = toSeed(options.seed ?? 1);
  const head = sliceOf(numbers, 0, 64);
  const fits = (seeded: number | null): boolean =>
    firstDifference(found, streamOf(catalog, { ...source, seed: seeded }).start, head) < 0;
  const isNewSeed = !fits(options.seed === undefined ? null : asked);
  const isNewEngine = engine !== stream.family?.engine;
  const isNewType = type !== undefined && type !== (options.type ?? DEFAULT_TYPE);
  const isBare =
    steps.length === 0 &&
    scale === 1 &&
    first === 0 &&
    variate === undefined &&
    found.expressions.length === 1;
  const isNewExpression = stream.isRaw ? !isBare : as !== options.as;
  const flags = [
    isNewEngine &&
      !(isNewExpression && ownCalls?.includes(call) && options.engine === undefined) &&
      `--engine ${engine}`,
    isNewType && `--type ${type}`,
    isNewExpression && `--as '${as}'`,
    isNewSeed && (seed === null ? 'no --seed' : `--seed ${seed}`),
  ].filter(Boolean);
  if (source.state !== undefined)
    return {
      kind: 'generator',
      source,
      message: `these values come from ${engine}, in a state that no integer seed was found for`,
    };
  if (flags.length === 0) return undefined;
  const origin =
    seed === null
      ? 'unseeded'
      : seed === 1 && !irregular.includes(null) && ownCalls === undefined
        ? 'unseeded or with seed 1'
        : `with seed ${seed}`;
  const message = `these values are ${as}${where === undefined ? '' : ` on ${where}`}, ${origin}${skipped > 0 ? `, after ${skipped} draws` : ''}; give ${flags.join(' ')}`;
  if (isNewEngine || isNewType) return { kind: 'generator', source, message };
  return isNewExpression || seed === null
    ? { kind: 'expression', source, message }
    : { kind: 'seed', seed, source, message };
}

/** The source of these numbers among the likely ones: the given seed, a recovered state, or a small seed. */
export function likelySource(
  catalog: Catalog,
  numbers: Numbers,
  options: StreamOptions,
  lastSeed = SMALL_SEEDS - 1,
  rareSeeds = SMALL_SEEDS,
): Provenance | undefined {
  const seeds = [toSeed(options.seed ?? 1), null];
  for (const as of new Set([options.as, undefined])) {
    const inquiry = new Inquiry(catalog, numbers, { as }, { rareSeeds });
    const source =
      inquiry.trySeeds(seeds) ??
      inquiry.shortCut() ??
      new Inquiry(catalog, numbers, { as, seeds: [0, lastSeed] }, { rareSeeds }).solve();
    if (source !== undefined) return source;
  }
  return undefined;
}

/** What else gives the first numbers of a dump. */
export function otherSource(stream: Stream, options: StreamOptions, numbers: Numbers): Cause | undefined {
  const variant = glibcVariant(stream, options, numbers);
  const source = variant === undefined ? likelySource(stream.catalog, numbers, options) : undefined;
  return variant ?? (source && describeSource(source, stream, options, numbers));
}
