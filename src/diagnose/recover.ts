/** From outputs back to the state that made them. */
import { checkList, checkObject, toInteger } from '../core/checks.js';
import type { Engine } from '../core/engine.js';
import { engineAt, type GlibcRandom } from '../glibc/glibc-random.js';
import { type GlibcType, LAYOUTS, RAND_MAX, toType } from '../glibc/types.js';
import { hiddenBits } from './hidden-bits.js';

/** This many values settle the state of any type; further ones only confirm it. */
export const ENOUGH_VALUES = 2048;

/** A checked copy of values that `random()` could have returned. */
export function toValues(values: unknown): Int32Array {
  checkList('values', values);
  return Int32Array.from(values, (value, i) => toInteger(`values[${i}]`, value, 0, RAND_MAX));
}

/** The index of the first of `values` that `engine` does not draw, or -1. The engine draws as many in any case. */
export function firstDifference(engine: Engine, values: Int32Array): number {
  const expected = engine.fill(new Int32Array(values.length));
  for (let i = 0; i < values.length; i++) if (values[i] !== expected[i]) return i;
  return -1;
}

/** The engine just before `values`; 'many' if they are too few to tell, 'none' if no state gives them. */
export function tryRecover(values: Int32Array, type: GlibcType): GlibcRandom | 'many' | 'none' {
  const { degree } = LAYOUTS[type];
  if (values.length < degree) return 'many';
  let window = values.slice(0, degree);
  if (type !== 0) {
    const bits = hiddenBits(LAYOUTS[type], values.subarray(0, ENOUGH_VALUES));
    if (typeof bits === 'string') return bits;
    window = window.map((value, i) => (value << 1) | bits[i]);
  }
  const engine = engineAt({ type, rear: 0, window }).jump(-degree);
  return firstDifference(engine.clone(), values) < 0 ? engine : 'none';
}

/**
 * The generator that gave these consecutive outputs, placed before the first. Type 3 takes about 100 values.
 * Outputs say nothing of the rear index, so it is 0.
 *
 * @throws RangeError if more values are needed, or if they are no sequence of this type
 */
export function recoverState(
  values: ArrayLike<number>,
  options: { readonly type?: GlibcType } = {},
): GlibcRandom {
  checkObject('options', options);
  const type = toType(options.type);
  const engine = tryRecover(toValues(values), type);
  if (engine === 'many') {
    throw new RangeError(`more values are needed: ${values.length} do not settle a type ${type} state`);
  }
  if (engine === 'none') {
    throw new RangeError(`the values are no such sequence: no type ${type} state gives them in this order`);
  }
  return engine;
}
