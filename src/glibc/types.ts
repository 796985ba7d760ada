/** glibc's five generator types. */
import { toChoice } from '../core/checks.js';
import type { LagRule } from '../kernels/lagged.js';

/** Type 0 is a congruential generator; types 1 to 4 are additive, on rings of 7, 15, 31 and 63 words. */
export type GlibcType = 0 | 1 | 2 | 3 | 4;

/** The largest value of `random()` and `rand()`: 2^31 - 1. */
export const RAND_MAX = 2147483647;

/** The congruential type, for a buffer of 8 bytes or more. */
export const TYPE_0 = 0;

/** The type with a ring of 7 words, from 32 bytes. */
export const TYPE_1 = 1;

/** The type with a ring of 15 words, from 64 bytes. */
export const TYPE_2 = 2;

/** The type with a ring of 31 words, from 128 bytes, which `rand()` has by default. */
export const TYPE_3 = 3;

/** The type with a ring of 63 words, from 256 bytes. */
export const TYPE_4 = 4;

/** Every type. */
export const TYPES: readonly GlibcType[] = [0, 1, 2, 3, 4];

/** The type of a program that never calls `initstate`. */
export const DEFAULT_TYPE = 3;

/** The shape of one type. Type 0's single word counts as a ring of one. */
export interface Layout extends LagRule {
  readonly degree: number;
  /** How far the front index is ahead of the rear. */
  readonly separation: number;
  /** The least buffer that holds the header and the ring, and the least that `initstate` gives this type. */
  readonly bytes: number;
}

function layout(degree: number, separation: number): Layout {
  return { degree, separation, bytes: 4 * (degree + 1), lags: [degree, separation], op: 'add' };
}

/** The shapes, by type. */
export const LAYOUTS: readonly Layout[] = [
  /* @__PURE__ */ layout(1, 0),
  /* @__PURE__ */ layout(7, 3),
  /* @__PURE__ */ layout(15, 1),
  /* @__PURE__ */ layout(31, 3),
  /* @__PURE__ */ layout(63, 1),
];

/** The type that `initstate` picks for `size` bytes; undefined if they are too few for any. */
export function typeForSize(size: number): GlibcType | undefined {
  return TYPES.findLast((type) => LAYOUTS[type].bytes <= size);
}

/** A checked type, the default if there is none. */
export function toType(value: unknown = DEFAULT_TYPE): GlibcType {
  return toChoice('type', value, TYPES);
}

/** A state apart from any buffer: the ring's words oldest first, which is from the front index on. */
export interface Snapshot {
  readonly type: GlibcType;
  readonly rear: number;
  readonly window: Int32Array;
}

const windows: Int32Array[] = [];

/** Room for a type's window, for a moment's use. A new array would cost as much as seeding it. */
export function spareWindow(type: GlibcType): Int32Array {
  windows[type] ??= new Int32Array(LAYOUTS[type].degree);
  return windows[type];
}
