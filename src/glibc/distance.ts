/** Tells which draw a state is at, from the state alone. */
import { checkEngine } from '../core/checks.js';
import type { Engine, Integer } from '../core/engine.js';
import type { LagRule } from '../kernels/lagged.js';
import { type Model, modelOf } from '../unrank/model.js';
import { affineRank, laggedRank } from '../unrank/rank.js';
import { engineAt, GlibcRandom } from './glibc-random.js';
import { globalSnapshot, lastGlobalSeed } from './global.js';

function isAdditive({ op }: LagRule): boolean {
  return op === 'add' || op === 'sub';
}

function rankedModel(name: string, engine: Engine): Model {
  checkEngine(name, engine);
  const model = modelOf(engine);
  if (model !== undefined && (model.kind !== 'lagged' || isAdditive(model.rule))) return model;
  throw new TypeError(
    `${name} must be a congruential or an additive generator, or a Mersenne Twister, got ${engine.constructor.name}`,
  );
}

/** Equal for two engines exactly when they run the same recurrence and give the same outputs from it. */
function signature(model: Model): string {
  if (model.kind === 'searched') return model.name;
  const recurrence =
    model.kind === 'affine'
      ? [model.map.multiplier, model.map.increment, model.map.modulus]
      : [model.rule.op, model.rule.lags];
  return `${recurrence} ${model.unit}`;
}

/**
 * The least n >= 0 for which `from.jump(n)` gives the outputs of `to`, or null if they lie on different
 * cycles. Neither engine moves. It serves `GlibcRandom`, `Rand48`, `PlatformRand`, congruential generators modulo
 * a power of two or below 2^34, lagged ones that add or subtract, and Mersenne Twisters that are less than 2^38
 * draws apart.
 *
 * @throws TypeError for any other engine; RangeError for two states on one cycle that are too far apart to search
 * @example
 * distance(new GlibcRandom(42), new GlibcRandom(42).jump(10n ** 18n)); // 1000000000000000000n
 */
export function distance(from: Engine, to: Engine): bigint | null {
  const start = rankedModel('from', from);
  const end = rankedModel('to', to);
  if (signature(start) !== signature(end)) return null;
  if (start.kind === 'searched') return start.distanceTo(to);
  // No draw leads back to a state that is on no cycle.
  if (end.kind === 'affine' && end.isOffCycle && !(start as typeof end).isOffCycle) return null;
  return start.kind === 'affine'
    ? affineRank(start.map, start.state, (end as typeof start).state)
    : laggedRank(start.rule, start.upcoming, (end as typeof start).upcoming);
}

/**
 * How many draws lead from `srandom(seed)` to the global state, or null if none do.
 *
 * @param seed by default the last one given to `srandom` or `initstate`
 */
export function rankRand(seed: Integer = lastGlobalSeed()): bigint | null {
  const current = engineAt(globalSnapshot());
  return distance(new GlibcRandom(seed, { type: current.type }), current);
}
