/** Rank: how many steps lead from one state to another. A "lap" is one period of the lowest bits; see lag-cycles.ts. */
import type { LagRule } from '../kernels/lagged.js';
import { type AffineMap, affinePower, applyAffine } from './affine.js';
import { binaryLogOf } from './binary-field.js';
import { gcd } from './integers.js';
import { frobenius, lapOf } from './lag-cycles.js';
import { lowestPlane } from './lag-jump.js';
import { type LagRing, type Polynomial, ringOf } from './lag-ring.js';

/** An invertible map on states whose low bits never depend on their high bits. */
interface Tower<State, Step> {
  readonly bits: number;
  apply(step: Step, state: State): State;
  square(step: Step): Step;
  /** Whether two states agree in their lowest `bits` bits. */
  agree(a: State, b: State, bits: number): boolean;
}

/**
 * The least number of times that `first` takes `from` to `to`, a bit at a time. The invariant: `step` is
 * `first` done `stride` times, and is the shortest move that leaves the bits settled so far alone.
 */
function climb<State, Step>(tower: Tower<State, Step>, first: Step, from: State, to: State): bigint | null {
  let [state, step, stride, rank] = [from, first, 1n, 0n];
  for (let bits = 1; bits <= tower.bits; bits++) {
    const moved = tower.apply(step, state);
    const flips = !tower.agree(moved, state, bits);
    if (!tower.agree(state, to, bits)) {
      if (!tower.agree(moved, to, bits)) return null;
      state = moved;
      rank += stride;
    }
    if (flips) {
      step = tower.square(step);
      stride *= 2n;
    }
  }
  return rank;
}

/** The largest modulus, other than a power of two, that is searched. */
const MAX_SEARCHED = 1n << 34n;

/** By baby steps from `to` and giant steps from `from`, for an invertible map. */
function searchedRank(map: AffineMap, from: bigint, to: bigint): bigint | null {
  if (from === to) return 0n;
  const steps = Math.ceil(Math.sqrt(Number(map.modulus)));
  const beyond = new Map<number, number>();
  for (let baby = 0, state = to; baby < steps; baby++, state = applyAffine(map, state))
    beyond.set(Number(state), baby);
  const leap = affinePower(map, BigInt(steps));
  for (let giant = 1, state = from; giant <= steps; giant++) {
    state = applyAffine(leap, state);
    const baby = beyond.get(Number(state));
    if (baby !== undefined) return BigInt(giant * steps - baby);
  }
  return null;
}

/** The least n with `map`^n (`from`) = `to`, or null. @throws RangeError for a large modulus that is no power of two */
export function affineRank(map: AffineMap, from: bigint, to: bigint): bigint | null {
  const bits = map.modulus.toString(2).length - 1;
  if (map.modulus !== 1n << BigInt(bits)) {
    if (map.modulus < MAX_SEARCHED && gcd(map.modulus, map.multiplier) === 1n)
      return searchedRank(map, from, to);
    throw new RangeError(
      `distance needs a modulus that is a power of two, or is below 2^34 and coprime to the multiplier, got ${map.modulus}`,
    );
  }
  if (map.multiplier % 2n === 0n) {
    // Each step forgets a bit, so the state stands still after `bits` of them.
    for (let rank = 0n, state = from; rank <= bits; rank++, state = applyAffine(map, state)) {
      if (state === to) return rank;
    }
    return null;
  }
  const tower: Tower<bigint, AffineMap> = {
    bits,
    apply: applyAffine,
    square: (step) => affinePower(step, 2n),
    agree: (a, b, count) => BigInt.asUintN(count, a - b) === 0n,
  };
  return climb(tower, map, from, to);
}

function ringTower(ring: LagRing, bits: number): Tower<Polynomial, Polynomial> {
  return {
    bits,
    apply: (step, state) => ring.multiply(step, state),
    square: (step) => ring.multiply(step, step),
    agree: (a, b, count) => a.every((word, i) => (word - b[i]) << (32 - count) === 0),
  };
}

/**
 * The least n that takes the window `from` to `to` under an additive rule, or null.
 *
 * @throws RangeError if they may share a cycle but the logarithm in the lowest bit plane is out of reach
 */
export function laggedRank(rule: LagRule, from: Int32Array, to: Int32Array): bigint | null {
  if (from.every((word, i) => word === to[i])) return 0n;
  const plane = lowestPlane(from);
  if (plane !== lowestPlane(to)) return null;
  const ring = ringOf(rule);
  const [start, end] = [from, to].map((window) => ring.fromWindow(window.map((word) => word >>> plane)));
  const tower = ringTower(ring, 32 - plane);
  const lap = lapOf(ring);
  if (lap === null)
    throw new RangeError(`distance needs lags with a primitive polynomial, got ${rule.lags.join(', ')}`);
  const binaryLog = binaryLogOf(ring);
  if (binaryLog !== null) {
    const withinLap = binaryLog(start, end);
    const laps = climb(tower, lap, ring.shift(start, withinLap), end);
    return laps === null ? null : withinLap + laps * ((1n << BigInt(ring.degree)) - 1n);
  }
  // B = A z^n gives B^(2^l) A = A^(2^l) B lap^n, which tells cycles apart with no logarithm.
  const crossed = [ring.multiply(frobenius(ring, start), end), ring.multiply(frobenius(ring, end), start)];
  if (climb(tower, lap, crossed[0], crossed[1]) === null) return null;
  throw new RangeError(`the distance within a cycle is out of reach for lags ${rule.lags.join(', ')}`);
}
